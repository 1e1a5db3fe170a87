import fs from 'node:fs';
import { BBGEN, ENV, Sandbox } from './command';

type Shell = 'bash' | 'zsh';

/** Starts a shell in a pseudo-terminal, and types each argument once the line before has run. */
const TYPIST = `zmodload zsh/zpty
zpty shell "$1"; shift
for keys in "$@"; do
  zpty -w shell "$keys"
  zpty -r shell shown '*<<done>>*'
  print -rn -- "$shown"
done
zpty -d shell`;

/** Stands in for bbgen on PATH. It completes for real, and records the arguments of any other call. */
const RECORDER = `#!/bin/sh
case $1 in completion | __complete) exec "$NODE" "$BBGEN" "$@" ;; esac
for word; do printf '%s\\t' "$word"; done >>"$CALLS"
echo >>"$CALLS"
`;

const START = { bash: 'bash --norc --noprofile -i', zsh: 'zsh -f -i' };
const MARK = `printf '<<%s>>\\n' done`;
const SET_UP = {
  bash: `source <(bbgen completion bash); mark() { ${MARK}; }; PROMPT_COMMAND=mark`,
  zsh: `bindkey -e; autoload -Uz compinit; compinit -u -D; source <(bbgen completion zsh); precmd() { ${MARK} }`,
};

/** Types lines, Tabs included, into a real shell. `calls` has the arguments that each gave bbgen. */
export function typeInto(shell: Shell, box: Sandbox, lines: string[], setUp = SET_UP[shell]) {
  const tools = new Sandbox({ bbgen: RECORDER, calls: '', inputrc: '' });
  fs.chmodSync(tools.path('bbgen'), 0o755);
  const env = {
    ...ENV,
    ...{ NODE: process.execPath, BBGEN, CALLS: tools.path('calls'), HOME: box.dir },
    ...{ PATH: `${tools.dir}:${process.env.PATH}`, INPUTRC: tools.path('inputrc') },
    ...{ TERM: 'vt100', LC_ALL: 'C.UTF-8', HISTFILE: tools.path('history') },
  };
  const args = ['-f', '-c', TYPIST, 'typist', START[shell], setUp, ...lines];
  const { stdout } = box.exec('zsh', args, { env, timeout: 55_000 });
  const calls = tools.read('calls').split('\n').slice(0, -1);
  return { screen: stdout, calls: calls.map((call) => call.split('\t').slice(0, -1)) };
}
