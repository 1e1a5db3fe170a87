// Explains why a bot runs a test the way it does, or not at all.

import type { Roster } from '../../generator/engine/roster';
import type { Origin } from '../../generator/engine/recorder';
import type { Job } from '../../generator/engine/step';
import { UsageError } from '../../generator/findings/errors';
import type { Place } from '../../generator/findings/place';
import type { Directory } from '../../generator/project/directory';
import type { Project } from '../../generator/project/project';
import { count, quote, shellWord } from '../../generator/support/wording';
import type { Sources } from '../../generator/syntax/sources';
import { equal, type Key, type Mapping, type Path, type Value } from '../../generator/syntax/value';
import { targetKey, testName, testsIn, textAt } from '../../checkout/bot-map';
import { botSetOf, type ListedBot, refuseErrors, whereKept } from '../../checkout/bot-set';
import { botsAround } from '../../checkout/open-bots';
import { selectBots, unknownTest } from '../../checkout/select-bots';
import { Trace } from './trace';
import { type Reason, removalReason, suiteReasons } from './why-not';

/**
 * Gives a value with the layer and the line that set it. The edition's own values have no place.
 */
export interface Provenance {
  readonly value: Value;
  readonly layer: string;
  readonly place?: Place;
  /** The value is written under this key at that place. */
  readonly key?: Key;
  /** The line that brought the layer in, as by naming a mixin. */
  readonly via?: Place;
  /** The values that it replaced, the latest first. */
  readonly overrode: readonly Provenance[];
  readonly parts: readonly Provenance[];
}

export interface Run {
  readonly bot: ListedBot;
  readonly kind: string;
  readonly name: string;
  readonly test: Mapping;
  /**
   * The first is the suite that the bot names. For a composition, the test's basic suite follows.
   */
  readonly suites: readonly string[];
  readonly origins: readonly (Provenance & { readonly path: Path })[];
  readonly removals: readonly { key: Key; removed: Provenance; by: Provenance }[];
}

export interface Explanation {
  readonly bot: string;
  readonly test: string;
  /** There are several if more than one of a trybot's bots run it, or if a bot has the name twice. */
  readonly runs: readonly Run[];
  /** If there are no runs, these say why. */
  readonly reasons: readonly Reason[];
}

export function explainTest(project: Project, botName: string, name: string): Explanation {
  const around = botsAround(project, botName);
  if (!around) refuseErrors(project.findings());
  const selection = selectBots(around ?? botSetOf(project), botName);
  const { directory, roster } = project;
  const runs = findRuns(directory, roster, selection.bots, name);
  const reasons = runs.length ? [] : whyNot(directory, roster, selection.bots, name);
  if (runs.length || reasons.length) return { bot: selection.name, test: name, runs, reasons };

  const inSuites = [...roster.catalog.suites.values()].flatMap(({ tests }) => tests);
  const known = [...botSetOf(project).bots.flatMap(({ spec }) => testsIn(spec)), ...inSuites];
  throw unknownTest(
    name,
    known.map((each) => each.name),
  );
}

export function explainRun(directory: Directory, bot: ListedBot, job: Job): Run {
  const trace = new Trace(directory, job);
  const locate = (origin: Origin): Provenance => provenance(directory.sources, origin);
  const { test } = trace;
  return {
    bot,
    kind: job.kind.list,
    name: testName(job.kind.list, test),
    test,
    suites: [...new Set([job.suite.name, job.suiteTest.suiteName])],
    origins: trace.leaves().map(({ path, origin }) => ({ path, ...locate(origin) })),
    removals: trace.removals.map(({ key, removed, by }) => ({
      key,
      removed: locate(removed),
      by: locate(by),
    })),
  };
}

function provenance(sources: Sources, origin: Origin, isLatest = true): Provenance {
  const overrode: Provenance[] = [];
  for (let old = origin.overrode; old && isLatest; old = old.overrode) {
    // A step that moves a value to where it already was overrides nothing.
    const isItself = old.layer.name === origin.layer.name && equal(old.value, origin.value);
    if (!isItself) overrode.push(provenance(sources, old, false));
  }
  return {
    value: origin.value,
    layer: origin.layer.name,
    place: sources.find(origin.source),
    key: origin.source?.key,
    via: sources.find(origin.layer.via),
    overrode,
    parts: (origin.parts ?? []).map((part) => provenance(sources, part, false)),
  };
}

/** Finds a test by its name in the output or, failing that, by its key in the suite or its target. */
function findRuns(
  directory: Directory,
  roster: Roster,
  bots: readonly ListedBot[],
  name: string,
): Run[] {
  const all = bots.flatMap((bot) => {
    const isAsked = bots.length === 1 || testsIn(bot.spec).some((test) => test.name === name);
    if (!bot.built && isAsked) throw withoutLayers(bot);
    return (bot.built?.tests ?? []).map(({ job, test }) => {
      const { list } = job.kind;
      const target = textAt(test, targetKey({ list, test }) ?? 'name');
      return { bot, job, target, name: testName(list, test) };
    });
  });
  let found = all.filter((each) => each.name === name);
  if (!found.length) found = all.filter(({ job }) => job.suiteTest.key === name);
  // If a suite has this key, the user means that test, and not another with the same target.
  if (!found.length && !isSuiteKey(roster, name))
    found = all.filter((each) => each.target === name);

  const names = [...new Set(found.map((each) => each.name))];
  if (names.length < 2) return found.map(({ bot, job }) => explainRun(directory, bot, job));
  throw new UsageError(
    `${quote(name)} runs there under ${count(names.length, 'name')}`,
    ['Name one of:', ...names.map((each) => `  ${shellWord(each)}`)].join('\n'),
  );
}

function isSuiteKey({ catalog }: Roster, name: string): boolean {
  return [...catalog.suites.values()].some(({ definitions }) => definitions?.has(name));
}

function whyNot(
  directory: Directory,
  roster: Roster,
  bots: readonly ListedBot[],
  name: string,
): Reason[] {
  const own = bots.flatMap(({ built }) => built?.jobs ?? []);
  const removals = own.flatMap((job) => removalReason(directory, job, name) ?? []);
  return removals.length ? removals : suiteReasons(directory, roster, name);
}

function withoutLayers(bot: ListedBot): UsageError {
  const message = `${whereKept(bot)}, so it has no layers to explain`;
  return new UsageError(message, `See its tests with: bbgen show ${shellWord(bot.name)}`);
}
