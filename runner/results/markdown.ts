import { groupBy } from '../../generator/support/order';
import { asManyAsFit, code, codeBlock, plain } from '../../generator/support/markdown';
import { count, shorten } from '../../generator/support/wording';
import {
  casesTally,
  logExcerpt,
  rerunCommand,
  runTally,
  shardsText,
  STATUS_WORDS,
  tasksTally,
  type Trouble,
  troublesOf,
} from './summary';
import { casesThat, type TaskResult, type Verdict } from './task-result';

/** In characters, of up to three bytes each. GitHub drops a job summary of more than 1 MiB. */
const ROOM = { troubles: 200_000, cases: 20_000, tests: 80_000, notes: 20_000 };
const MOST_LOGS = 10;

export function verdictMarkdown(verdict: Verdict): string {
  const { ok, tasks, skipped, warnings } = verdict;
  const troubles = troublesOf(verdict).map((each, index) => section(each, index < MOST_LOGS));
  const notes = warnings.map((warning) => `- Warning: ${code(warning)}`);
  const skips = skipped.map(
    ({ bot, name, reason }) => `- ${code(name)} on ${code(bot)}: ${code(reason)}`,
  );
  return [
    `## ${ok ? '✅ Passed' : '❌ Failed'}`,
    `${runTally(tasks)}.`,
    asManyAsFit(notes, ROOM.notes, 'more warning'),
    asManyAsFit(troubles, ROOM.troubles, 'more failure').trimEnd(),
    tasks.length && `### Tests\n\n${testTable(tasks)}`,
    skips.length &&
      `### ${count(skips.length, 'test')} skipped\n\n${asManyAsFit(skips, ROOM.notes, 'more test')}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function section(trouble: Trouble, showsLog: boolean): string {
  const [result] = trouble;
  const { name, bot, status, cause = '', experimental } = result;
  const notes = [shardsText(trouble), experimental && 'experiment'].filter(Boolean).join(', ');
  const cases = casesThat('failed', result).map((each) => `- ${code(shorten(each.name, 500))}`);
  const excerpt = showsLog ? logExcerpt(result) : [];
  const paragraphs = [
    `### ${experimental ? '⚠️' : '❌'} ${code(name)} on ${code(bot)}${notes && ` (${notes})`}`,
    `**${STATUS_WORDS[status]}**: ${code(cause)}`,
    asManyAsFit(cases, ROOM.cases, 'more case'),
    excerpt.length &&
      `<details><summary>End of the log</summary>\n\n${codeBlock(excerpt)}\n\n</details>`,
    codeBlock([rerunCommand(trouble)]),
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}

function testTable(tasks: readonly TaskResult[]): string {
  // A table ends a cell at any bar, even one in a code span.
  const cell = (text: string): string => (text.includes('|') ? plain(text) : code(text));
  const rows = [...groupBy(tasks, ({ group }) => group).values()].map((shards) => {
    const longest = shards.reduce((most, { duration }) => Math.max(most, duration), 0);
    const [{ name, bot }] = shards;
    const cells = [cell(name), cell(bot), tasksTally(shards), casesTally(shards) ?? ''];
    return `| ${cells.join(' | ')} | ${longest.toFixed(1)} s |`;
  });
  const header = '| Test | Bot | Tasks | Cases | Longest |\n| --- | --- | --- | --- | ---: |';
  return `${header}\n${asManyAsFit(rows, ROOM.tests, 'more test')}`;
}
