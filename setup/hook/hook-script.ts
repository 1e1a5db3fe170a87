// Writes the text of bbgen's git hooks: two shell functions, and then a line for each directory.

import path from 'node:path';
import { shellWord } from '../../generator/support/wording';

/** This program and this script run the current copy of bbgen. */
export type Launcher = readonly [node: string, script: string];

const HEADER = '#!/bin/sh\n# Installed by "bbgen hook install".\n';

/** Every release has written `run` between these lines, with braces or with parentheses. */
const RUN_FUNCTION = /^run\(\) [{(]\n[^]*?^[})]\n/m;

/** Matches a line that checks a directory. A quoted name may hold a line break. */
const CHECK_LINE = /^check (?:'[^']*'|\\.|[^\n'\\])+$/gm;

const CHECK_FUNCTION = `# A branch that does not have the directory has nothing to check.
check() {
  [ -z "$(git --literal-pathspecs ls-files -- "$1/waterfalls.yaml" "$1/waterfalls.yml" "$1/waterfalls.pyl")" ] ||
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

/**
 * Makes a script that uses this launcher and has these lines. The rest of an existing one stays.
 */
export function hookScript(
  launcher: Launcher,
  lines: readonly string[],
  existing?: string,
): string {
  const run = runFunction(launcher);
  const script =
    existing?.replace(RUN_FUNCTION, () => run) ?? `${HEADER}\n${run}\n${CHECK_FUNCTION}\n`;
  const present = checkLinesOf(script);
  const added = [...new Set(lines)].filter((line) => !present.includes(line));
  const lastBreak = script.endsWith('\n') ? '' : '\n';
  return script + lastBreak + added.map((line) => `${line}\n`).join('');
}
