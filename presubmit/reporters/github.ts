// Writes GitHub Actions' workflow commands, which show as annotations on a pull request.

import type { Finding } from '../../generator/findings/finding';
import { groupBy } from '../../generator/support/order';
import { count, figure, logLine, printable, series } from '../../generator/support/wording';
import { fullMessage } from './message';
import { withRepositoryPaths } from './repository-paths';

const COMMANDS = { error: 'error', warning: 'warning', note: 'notice' } as const;

/** GitHub shows this many annotations of each level in a step, and drops the rest without a word. */
const MOST_ANNOTATIONS = 10;

export function githubReport(findings: readonly Finding[]): string {
  return [...groupBy(withRepositoryPaths(findings), ({ severity }) => severity).values()]
    .flatMap((level) => (level.length > MOST_ANNOTATIONS ? cutShort(level) : level.map(annotation)))
    .map((line) => `${line}\n`)
    .join('');
}

/** The last annotation counts the findings that get none. Those go to the log, with their places. */
function cutShort(level: readonly [Finding, ...Finding[]]): string[] {
  const [{ severity }] = level;
  const ranked = rulesInTurn(level);
  const rest = ranked.splice(MOST_ANNOTATIONS - 1);
  const tally = [...groupBy(rest, ({ rule }) => rule)].map(
    ([rule, group]) => `${figure(group.length)} ${rule}`,
  );
  const more = `${count(rest.length, `more ${severity}`)}, of ${figure(level.length)} in all`;
  return [
    ...ranked.map(annotation),
    `::${COMMANDS[severity]} title=bbgen check::${more}: ${series(tally)}. The log lists them.`,
    ...rest.map(({ at, rule, message }) =>
      logLine(`${at.file}:${at.line}:${at.column} ${severity} ${rule}: ${message}`),
    ),
  ];
}

/** A fresh mistake is mostly alone of its kind, so it goes ahead of a rule's long backlog. */
function rulesInTurn(findings: readonly Finding[]): Finding[] {
  return [...groupBy(findings, ({ rule }) => rule).values()]
    .sort((a, b) => a.length - b.length)
    .flatMap((group) => group.map((finding, turn) => ({ finding, turn })))
    .sort((a, b) => a.turn - b.turn)
    .map(({ finding }) => finding);
}

function annotation(finding: Finding): string {
  const { severity, at, rule } = finding;
  const properties = `file=${escapeProperty(at.file)},line=${at.line},col=${at.column},title=${rule}`;
  return `::${COMMANDS[severity]} ${properties}::${escapeData(fullMessage(finding))}`;
}

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
