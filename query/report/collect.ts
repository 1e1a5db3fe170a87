// Gathers every test, with its explanation, into the page's data.

import type { Job } from '../../generator/engine/step';
import { displayPath } from '../../generator/files/text-file';
import type { Directory } from '../../generator/project/directory';
import { dotted } from '../../generator/support/wording';
import type { Mapping } from '../../generator/syntax/value';
import type { Comparison } from '../diff/compare';
import { describeChange } from '../diff/describe-change';
import { netDiffs, netTests, testKey } from '../diff/diff-bots';
import { renameSign, renameText } from '../diff/groups';
import { summarise } from '../diff/summary';
import { explainRun } from '../explain/explain';
import { explanationRows, lineText, type Row } from '../explain/rows';
import { leavesOf } from '../explain/trace';
import { nameIfKept, removalReason } from '../explain/why-not';
import { type ListedTest, testsIn } from '../../checkout/bot-map';
import type { BotSet, ListedBot } from '../../checkout/bot-set';
import { capacityOf, dimensionsText } from '../capacity';
import { shardsOf, swarmingOf } from '../../checkout/swarming-settings';
import { valueText } from '../../generator/output/value-text';
import type { CellData, ReportData, RowData } from './data';

/** Gives each distinct item an index. */
class Pool<T> {
  readonly items: T[] = [];
  private readonly ids = new Map<string, number>();

  id(key: string, item: T): number {
    const id = this.ids.get(key) ?? this.items.push(item) - 1;
    this.ids.set(key, id);
    return id;
  }
}

export function collect(botSet: BotSet, title: string, comparison?: Comparison): ReportData {
  const collector = new Collector(botSet.directory, comparison);
  const bots = botSet.bots.map((bot) => ({
    name: bot.name,
    waterfall: bot.waterfall,
    cells: collector.cells(bot),
  }));
  const loads = [...capacityOf(botSet.bots.map(({ spec }) => spec)).values()];
  return {
    title,
    texts: collector.texts.items,
    rows: collector.rows.items,
    bots,
    tests: collector.tests.items.map(({ name, suites }) => ({ name, suites: [...suites] })),
    capacity: loads.map(({ dimensions, tasks }) => ({
      dimensions: dimensionsText(dimensions),
      tasks,
    })),
    diff: comparison && summarise(comparison),
  };
}

class Collector {
  readonly texts = new Pool<string>();
  readonly rows = new Pool<RowData>();
  readonly tests = new Pool<{ name: string; suites: Set<string> }>();
  private readonly changes: ReadonlyMap<string, readonly string[]>;
  private readonly folder: string;

  constructor(
    private readonly directory?: Directory,
    comparison?: Comparison,
  ) {
    this.folder = displayPath(directory?.dir ?? '.');
    this.changes = comparison ? changesByTest(comparison) : new Map();
  }

  cells(bot: ListedBot): CellData[] {
    const { directory } = this;
    const { built } = bot;
    if (!built || !directory) {
      return testsIn(bot.spec).map((each) =>
        this.cell(
          bot,
          each,
          `In ${each.list}, as written in ${bot.file ?? ''}.`,
          plainRows(each.test),
        ),
      );
    }
    const { jobs } = built;
    const mayBeRemoved = jobs.length > built.tests.length ? jobs : [];
    return [
      ...built.tests.map(({ job, test }) => {
        const run = explainRun(directory, bot, job);
        const note = `In ${run.kind}, from the suite ${run.suites.join(' › ')}.`;
        return this.cell(
          bot,
          { list: run.kind, name: run.name, test },
          note,
          explanationRows(run, this.folder),
          job,
        );
      }),
      ...mayBeRemoved.flatMap((job) => this.removedCell(directory, job) ?? []),
    ];
  }

  private cell(
    bot: ListedBot,
    { list, name, test }: ListedTest,
    note: string,
    rows: readonly Row[],
    job?: Job,
  ): CellData {
    const swarming = swarmingOf(test);
    const experiment = test.get('experiment_percentage');
    return {
      test: this.testId(name, job),
      note: this.text(note),
      rows: rows.map(({ field, role, value, layer, where }) => {
        const row: RowData = [
          this.text(field),
          role,
          this.text(value),
          this.text(layer),
          this.text(where),
        ];
        return this.rows.id(row.join(), row);
      }),
      shards: swarming && shardsOf(swarming),
      experiment: typeof experiment === 'number' ? experiment : undefined,
      exception: rows.some(({ layer }) => layer.startsWith('exception ')) ? 'modified' : undefined,
      changes: this.changes.get(testKey(bot, { list, name }))?.map((line) => this.text(line)),
    };
  }

  private removedCell(directory: Directory, job: Job): CellData | undefined {
    const reason = removalReason(directory, job);
    if (!reason) return undefined;
    const note = `It does not run here: ${reason.message} (${lineText(reason.place, this.folder)}).`;
    return {
      test: this.testId(nameIfKept(directory, job), job),
      note: this.text(note),
      rows: [],
      exception: 'removed',
    };
  }

  private testId(name: string, job?: Job): number {
    const id = this.tests.id(name, { name, suites: new Set() });
    if (job) this.tests.items[id]?.suites.add(job.suiteTest.suiteName);
    return id;
  }

  private text(text: string): number {
    return this.texts.id(text, text);
  }
}

/** Says how each test differs from the base, by the test's key. */
function changesByTest({ bots, drift }: Comparison): Map<string, string[]> {
  const changes = new Map<string, string[]>();
  for (const [diffs, mark] of [
    [bots, ''],
    [drift, ' (not from an edit to the sources)'],
  ] as const) {
    for (const diff of netDiffs(diffs)) {
      const note = (test: ListedTest, lines: readonly string[]): void => {
        const key = testKey(diff.bot, test);
        changes.set(key, [...(changes.get(key) ?? []), ...lines.map((line) => line + mark)]);
      };
      const { added, changed } = netTests(diff);
      for (const test of added) note(test, ['This test is new on this bot.']);
      for (const rename of diff.renamed)
        note(rename.to, [`${renameSign(rename)} ${renameText(rename)}`]);
      for (const test of changed) note(test, test.fields.flatMap(describeChange));
    }
  }
  return changes;
}

function plainRows(test: Mapping): Row[] {
  return leavesOf(test).map(({ path, value }) => ({
    field: dotted(path),
    role: 'value',
    value: valueText(value, Infinity),
    layer: '',
    where: '',
  }));
}
