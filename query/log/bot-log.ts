// Finds the commits that changed what some bots run.

import { FolderHistory, type Snapshot } from '../../generator/files/git-history';
import type { Commit } from '../../generator/files/git-objects';
import { UsageError } from '../../generator/findings/errors';
import { quote } from '../../generator/support/wording';
import { type BotDiff, isEmpty } from '../diff/diff-bots';
import { isVariantOf, type ListedTest, testsIn } from '../../checkout/bot-map';
import { type BotSource, builderPlaces, directoryPlaces, homeOf } from '../../checkout/bot-source';
import { builderOf } from '../../checkout/json-bots';
import { botNamer, suggestions, unknownTest } from '../../checkout/select-bots';
import { CommittedBots, jsonFiles } from './committed-bots';
import { Trail } from './trail';

interface LogQuery {
  /** A trybot gives several names here: those of the bots that it mirrors. */
  readonly bots: readonly string[];
  readonly test?: string;
  /** Where the directory's settings put `<infra>`. */
  readonly infraDir?: string;
  readonly warn: (message: string) => void;
  /** Is told of the oldest commit of a shallow clone, if the answer may go back further. */
  readonly onCut: (commit: Commit) => void;
}

export interface LogEntry {
  readonly commit: Commit;
  readonly diffs: readonly BotDiff[];
  /** The diffs may be of several bots. */
  readonly isTrybot: boolean;
}

/** A misspelt name is sought through the whole history, so a warning comes after this many commits. */
const PATIENCE = 500;

/** Yields each commit as it is found, newest first. An unknown bot or test throws at the end. */
export async function* botLog(source: BotSource, query: LogQuery): AsyncGenerator<LogEntry> {
  const trees = source.specs ?? builderPlaces(source, query.infraDir);
  const [first = { dir: homeOf(source), isDeep: false }, ...rest] = [
    ...directoryPlaces(source).map((dir) => ({ dir, isDeep: false })),
    ...trees.map((dir) => ({ dir, isDeep: true })),
  ];
  const history = new FolderHistory([first, ...rest]);
  try {
    yield* walk(history, query);
  } finally {
    history.close();
  }
}

async function* walk(history: FolderHistory, query: LogQuery): AsyncGenerator<LogEntry> {
  const { test, warn } = query;
  const committed = new CommittedBots(history.objects);
  const trails = query.bots.map((name) => new Trail(name, committed, warn));
  const testNames = new Set<string>();
  let head: Snapshot | undefined;
  let isAnswered = false;
  let searched = 0;
  let isCut = false;
  const lost = (): string | undefined => trails.find(({ isFound }) => !isFound)?.asked;

  for await (const change of history.changes()) {
    if (!head) for (const trail of trails) await trail.startAt(change.after);
    head ??= change.after;
    const missing = ++searched === PATIENCE ? lost() : undefined;
    if (missing !== undefined)
      warn(`the last ${PATIENCE} changes have no bot ${quote(missing)}; searching further back`);
    const diffs: BotDiff[] = [];
    for (const trail of trails) {
      for (const diff of await trail.stepOver(change)) {
        if (!isAnswered) for (const { name } of testsIn(diff.bot.spec)) testNames.add(name);
        const part = test === undefined ? diff : onlyTest(diff, test);
        if (test === undefined || !isEmpty(part)) diffs.push(part);
      }
    }
    isCut = change.isCut ?? false;
    if (isCut && (diffs.length || !isAnswered)) query.onCut(change.commit);
    if (!diffs.length) continue;
    isAnswered = true;
    if (isCut) break;
    const isTrybot = trails.length > 1 || trails.some((trail) => trail.isTrybot);
    yield { commit: change.commit, diffs, isTrybot };
  }

  if (isAnswered) return;
  const unknown = lost();
  if (unknown !== undefined) throw await unknownBot(unknown, committed, head ?? new Map(), isCut);
  if (test !== undefined) throw unknownTest(test, testNames, ' in the history of that bot');
}

/** Keeps what concerns one test, or its variants. A rename of it keeps both names. */
function onlyTest<D extends BotDiff>(diff: D, name: string): D {
  const isNamed = (test: ListedTest): boolean => test.name === name || isVariantOf(test, name);
  const renamed = diff.renamed.filter(({ from, to }) => isNamed(from) || isNamed(to));
  const partners = new Set(renamed.flatMap(({ from, to }) => [from, to]));
  const isKept = (test: ListedTest): boolean => isNamed(test) || partners.has(test);
  return {
    ...diff,
    added: diff.added.filter(isKept),
    removed: diff.removed.filter(isKept),
    changed: diff.changed.filter(isKept),
    renamed,
    fields: [],
    asRenamed: diff.asRenamed && onlyTest(diff.asRenamed, name),
  };
}

async function unknownBot(
  name: string,
  committed: CommittedBots,
  head: Snapshot,
  isCut: boolean,
): Promise<UsageError> {
  const bots = await committed.all(head, jsonFiles(head));
  const builders = jsonFiles(head).flatMap((file) => builderOf(file)?.name ?? []);
  return new UsageError(
    `there is no bot ${quote(name)} in the committed JSON, at any revision${isCut ? ' that this clone has' : ''}`,
    bots.length
      ? suggestions(name, [...new Set([...bots.map(botNamer(bots)), ...builders])])
      : 'The log reads the generated files, so commit those with the sources.',
  );
}
