// Prints a log piece by piece, so that no commit waits for the older ones.

import type { Commit } from '../../generator/files/git-objects';
import { canonicalJson } from '../../generator/output/canonical-json';
import { printable } from '../../generator/support/wording';
import { toValue } from '../../generator/syntax/plain';
import { netDiffs } from '../diff/diff-bots';
import { groupsOf } from '../diff/groups';
import { botData } from '../diff/json';
import { groupsText } from '../diff/text';
import type { Screen } from '../../generator/support/terminal/style';
import { EXACT } from '../../generator/output/value-form';
import type { LogEntry } from './bot-log';

export interface LogFormat {
  readonly start: string;
  readonly entry: (entry: LogEntry) => string;
  readonly separator: string;
  readonly end: (cut: Commit | undefined) => string;
}

export const SHORT_ID = 12;
const DAY = 'YYYY-MM-DD'.length;

export function textLog(screen: Screen, verbose = false): LogFormat {
  const { style } = screen;
  const entry = ({
    commit: { id, landed, author, subject },
    diffs,
    isTrybot,
  }: LogEntry): string => {
    const groups = groupsOf(netDiffs(diffs), ({ name }) => name);
    const shown = isTrybot ? groups : groups.map((group) => ({ ...group, bots: [] }));
    const title = `${style.cyan(id.slice(0, SHORT_ID))} ${landed.slice(0, DAY)} ${printable(author)}: ${style.bold(printable(subject))}`;
    return `${title}\n${groupsText(shown, screen, verbose)}\n`;
  };
  return { start: '', entry, separator: '\n', end: () => '' };
}

/** The pieces add up to the same bytes as printing the whole result at once. */
export const JSON_LOG: LogFormat = {
  start: '{\n  "commits": [\n',
  entry: ({ commit: { id, ...commit }, diffs }) =>
    diffs
      .map((diff) => canonicalJson(toValue({ commit: id, ...commit, ...botData(EXACT, diff) })))
      .map((bytes) => bytes.toString().trimEnd().replace(/^/gm, '    '))
      .join(',\n'),
  separator: ',\n',
  end: (cut) => `\n  ]${cut ? `,\n  "cut_at": "${cut.id}"` : ''}\n}\n`,
};
