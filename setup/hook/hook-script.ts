// Writes the text of bbgen's git hooks: two shell functions, and then a line for each directory.

import path from 'node:path';
import { shellWord } from '../../generator/support/wording';

/** What runs the current copy of bbgen. */
export type Launcher = readonly [node: string, script: string];

const HEADER = '#!/bin/sh\n# Installed by "bbgen hook install".\n';

/** Every release has written `run` between these lines, with braces or with parentheses. */
const RUN_FUNCTION = /^run\(\) [{(]\n[^]*?^[})]\n/m;

/** Matches a line that checks a directory. A quoted name may hold a line break. */
const CHECK_LINE = /^check (?:'[^']*'|\\.|[^\n'\\])+$/gm;

const WATERFALLS = `$(git --literal-pathspecs ls-files -- "$1/waterfalls.yaml" "$1/waterfalls.yml" "$1/waterfalls.pyl")`;

const CHECK_FUNCTION = `# The directory may have moved, and a branch that never had it has nothing to check.
check() {
  dir=$1
  [ -n "${WATERFALLS}" ] ||
    dir=$(run hook locate --dir="$1") || exit 1
  [ -z "$dir" ] || run check --staged --quiet --dir="$dir" || exit 1
}
`;

/** Releases 0.1.0 and 0.2.0 wrote this, which passes any commit once the directory has moved. */
const OLD_CHECK_FUNCTION = `# A branch that does not have the directory has nothing to check.
check() {
  [ -z "${WATERFALLS}" ] ||
    run check --staged --quiet --dir="$1" || exit 1
}
`;

/**
 * The project's own bbgen comes first, since a shared hook may run where our paths do not exist.
 */
function runFunction([node, script]: Launcher): string {
  return `run() (
  # A graphical git client may have no node on its PATH, so use the one that installed this hook.
  PATH=${shellWord(path.dirname(node))}:$PATH
  node=$(command -v ${shellWord(node)} || command -v node) || {
    echo 'bbgen: this hook cannot find Node. Run "bbgen hook install" again.' >&2
    exit 1
  }
  if [ -x node_modules/.bin/bbgen ]; then node_modules/.bin/bbgen "$@"
  elif [ -f ${shellWord(script)} ]; then "$node" ${shellWord(script)} "$@"
  else bbgen "$@"
  fi
)
`;
}

export function isOurScript(script: string): boolean {
  return script.startsWith(HEADER);
}

export function checkLine(dir: string): string {
  return `check ${shellWord(dir)}`;
}

export function checkLinesOf(script: string): string[] {
  return script.match(CHECK_LINE) ?? [];
}

/** The directory that a line checks. */
export function directoryIn(line: string): string {
  return line.slice('check '.length).replace(/'([^']*)'|\\(.)/g, '$1$2');
}

/** The rest of an existing script stays, but for the `dropped` lines. */
export function hookScript(
  launcher: Launcher,
  lines: readonly string[],
  dropped: readonly string[],
  existing = `${HEADER}\n${runFunction(launcher)}\n${CHECK_FUNCTION}\n`,
): string {
  const script = dropped.reduce(
    (text, line) => text.replace(`\n${line}\n`, '\n'),
    (existing.endsWith('\n') ? existing : `${existing}\n`)
      .replace(RUN_FUNCTION, () => runFunction(launcher))
      .replace(OLD_CHECK_FUNCTION, () => CHECK_FUNCTION),
  );
  const present = [...checkLinesOf(script), ...dropped];
  const added = [...new Set(lines)].filter((line) => !present.includes(line));
  return script + added.map((line) => `${line}\n`).join('');
}
