// The scripts know nothing of the commands, so an installed one never goes out of date. Each hands
// the line to the helper, and reads back the kind of answer and then one candidate a line. Neither
// uses `eval` or `compgen -W`, which would run what a name holds.

/** The hidden subcommand that the scripts call. */
export const HELPER = '__complete';

const BASH = `# Tab completion for bbgen, in bash 4 or later.
_bbgen() {
  local program=\${1/#\\~\\//$HOME/} kind candidate
  type -P -- "$program" >/dev/null || program=bbgen
  COMPREPLY=()
  {
    IFS= read -r kind
    while IFS= read -r candidate; do COMPREPLY+=("$candidate"); done
  } < <("$program" ${HELPER} bash "\${COMP_LINE:0:COMP_POINT}" "\${COMP_LINE:COMP_POINT}" \\
    "$2" "\${COMP_TYPE-}" 2>/dev/null </dev/null)
  case $kind in
    files) compopt -o default ;;
    folders) compopt -o dirnames ;;
  esac
}
complete -F _bbgen bbgen
`;

const ZSH = `#compdef bbgen
# Tab completion for bbgen, in zsh.
_bbgen() {
  local program=\${\${(Q)words[1]}/#\\~\\//$HOME/} kind expl
  local -a candidates
  whence -p -- "$program" >/dev/null || program=bbgen
  candidates=("\${(@f)$("$program" ${HELPER} zsh "\${(j: :)words[1,CURRENT]}" \\
    " \${(j: :)words[CURRENT+1,-1]}" 2>/dev/null </dev/null)}")
  kind=$candidates[1]
  shift candidates
  [[ $kind == *= ]] && compset -P 1 '*='
  case \${kind%=} in
    files) _files ;;
    folders) _files -/ ;;
    syntax) _describe 'command or flag' candidates ;;
    names) _wanted names expl name compadd -a candidates ;;
    *) return 1 ;;
  esac
}
if [[ \${funcstack[1]-} == _bbgen ]]; then
  _bbgen "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }
  compdef _bbgen bbgen
fi
`;

export const SCRIPTS: Readonly<Record<string, string>> = { bash: BASH, zsh: ZSH };
