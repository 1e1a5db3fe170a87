// Gathers every test, with its explanation, into the page's data.

import type { Job } from '../../generator/engine/step';
import { displayPath } from '../../generator/files/text-file';
import type { Directory } from '../../generator/project/directory';
import { dotted } from '../../generator/support/wording';
import type { Mapping } from '../../generator/syntax/value';
import type { Comparison } from '../diff/compare';
import { summarise } from '../diff/summary';
import { explainRun } from '../explain/explain';
import { explanationRows, lineText, type Row } from '../explain/rows';
import { leavesOf } from '../explain/trace';
import { nameIfKept, removalReason } from '../explain/why-not';
import { type ListedTest, testsIn } from '../../checkout/bot-map';
import { botKey, type BotSet, type ListedBot } from '../../checkout/bot-set';
import { commitQueueOf } from '../../checkout/commit-queue';
import { capacityOf, dimensionsText, type Load, queueCost } from '../capacity';
import { shardsOf, swarmingOf } from '../../checkout/swarming-settings';
import { valueText } from '../../generator/output/value-text';
import { changesByBot, type TestChanges } from './changes';
import type { CellData, LoadData, ReportData, RowData } from './data';
import { botRows } from './trybot-copies';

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
  const collector = new Collector(botSet.directory);
  const changed = comparison && changesByBot(comparison);
  const bots = botRows(botSet).map(({ bot, trybots, isCopy }) => {
    const changes = changed?.get(botKey(bot));
    const cells = collector.cells(bot);
    return {
      name: bot.name,
      waterfall: bot.waterfall,
      trybots,
      isCopy,
      cells: changes ? collector.marked(cells, changes) : cells,
      isChanged: changes && (true as const),
    };
  });
  const queue = commitQueueOf(botSet);
  const cost = queue?.trybots.size ? queueCost(queue) : undefined;
  return {
    title,
    texts: collector.texts.items,
    rows: collector.rows.items,
    bots,
    tests: collector.tests.items.map(({ name, suites }) => ({ name, suites: [...suites] })),
    capacity: [...capacityOf(botSet.bots.map(({ spec }) => spec)).values()].map(loadData),
    queue: cost && { ...cost, capacity: cost.capacity.map(loadData) },
    diff: comparison && summarise(comparison),
  };
}

function loadData({ dimensions, tasks }: Load): LoadData {
  return { dimensions: dimensionsText(dimensions), tasks };
}

class Collector {
  readonly texts = new Pool<string>();
  readonly rows = new Pool<RowData>();
  readonly tests = new Pool<{ name: string; suites: Set<string> }>();
  private readonly folder: string;

  constructor(private readonly directory?: Directory) {
    this.folder = displayPath(directory?.dir ?? '.');
  }

  cells(bot: ListedBot): CellData[] {
    const { directory } = this;
    const { built } = bot;
    if (!built || !directory) {
      return testsIn(bot.spec).map((each) =>
        this.cell(each, `In ${each.list}, as written in ${bot.file ?? ''}.`, plainRows(each.test)),
      );
    }
    const { jobs } = built;
    const mayBeRemoved = jobs.length > built.tests.length ? jobs : [];
    return [
      ...built.tests.map(({ job, test }) => {
        const run = explainRun(directory, bot, job);
        const note = `In ${run.kind}, from the suite ${run.suites.join(' › ')}.`;
        return this.cell(
          { list: job.kind.list, name: run.name, test },
          note,
          explanationRows(run, this.folder),
          job,
        );
      }),
      ...mayBeRemoved.flatMap((job) => this.removedCell(directory, job) ?? []),
    ];
  }

  /** Says in each cell how it has changed, and adds a cell for each test that the bot has lost. */
  marked(cells: readonly CellData[], changes: TestChanges): CellData[] {
    const linesOf = new Map([...changes].map(([name, lines]) => [this.testId(name), lines]));
    const lost = [...linesOf.keys()]
      .filter((test) => !cells.some((cell) => cell.test === test))
      .map((test): CellData => ({
        test,
        note: this.text('It does not run here.'),
        rows: [],
        isAbsent: true,
      }));
    return [...cells, ...lost].map((cell) => ({
      ...cell,
      changes: linesOf.get(cell.test)?.map((line) => this.text(line)),
    }));
  }

  private cell(
    { list, name, test }: ListedTest,
    note: string,
    rows: readonly Row[],
    job?: Job,
  ): CellData {
    const isSkylab = list === 'skylab_tests';
    const sharded = isSkylab ? test : swarmingOf(test);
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
      shards: sharded && shardsOf(sharded),
      isSkylab: isSkylab || undefined,
      experiment: typeof experiment === 'number' ? experiment : undefined,
      exception: rows.some(({ layer }) => layer.startsWith('exception ')) ? 'modified' : undefined,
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
      isAbsent: true,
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

function plainRows(test: Mapping): Row[] {
  return leavesOf(test).map(({ path, value }) => ({
    field: dotted(path),
    role: 'value',
    value: valueText(value, Infinity),
    layer: '',
    where: '',
  }));
}
