// From the names on a command line to the things in the sources.

import path from 'node:path';
import type { Bot, Role, Waterfall } from '../generator/config/model';
import type { Suite } from '../generator/engine/catalog';
import type { Noun } from '../generator/engine/name-scopes';
import type { Job } from '../generator/engine/step';
import type { Address } from '../generator/findings/edit';
import { UsageError } from '../generator/findings/errors';
import type { Place } from '../generator/findings/place';
import type { Occurrence } from '../generator/project/name-index';
import type { Project } from '../generator/project/project';
import { whyNotOurs } from '../generator/project/writable-sources';
import { count, quote, series, shellWord } from '../generator/support/wording';
import { atKey, type EntryRef, isContainer, type Path, valueAt } from '../generator/syntax/value';
import { nameIfKept } from '../query/explain/why-not';
import { testName } from '../checkout/bot-map';
import { botSetOf, whereKept } from '../checkout/bot-set';
import { selectBots, unknownTest } from '../checkout/select-bots';
import { looksLikeEdit } from './fields/parse';

/** Takes `NAME`, `NAME WATERFALL`, or a trybot, which stands for the bots that it mirrors. */
export function botsNamed(project: Project, name: string): Bot[] {
  return selectBots(botSetOf(project), name).bots.map((listed) => {
    if (listed.built) return listed.built.bot;
    const advice = listed.origin === 'orphan' ? 'it cannot be edited here' : 'it is edited there';
    throw new UsageError(`${whereKept(listed)}, so ${advice}`);
  });
}

export function botNamed(project: Project, name: string): Bot {
  const bots = botsNamed(project, name);
  const own = bots.find((bot) => bot.name === name || bot.fullName === name);
  if (own) return own;
  throw oneOf(
    `${quote(name)} is a trybot, not a bot on a waterfall`,
    bots.map((bot) => shellWord(bot.fullName)),
  );
}

/**
 * The jobs of a test on some bots, also where an exception removes it. The name is the one that
 * `show` prints, or else the test's key. There are none if the bots' suites lack the test.
 */
export function jobsNamed(project: Project, bots: readonly Bot[], name: string): Job[] {
  const all = bots.flatMap((bot) => namedJobs(project, bot));
  const named = all.filter((each) => each.name === name);
  const found = named.length ? named : all.filter(({ job }) => job.suiteTest.key === name);
  const names = [...new Set(found.map((each) => each.name))];
  if (names.length > 1)
    throw oneOf(
      `${quote(name)} runs there under ${count(names.length, 'name')}`,
      names.map(shellWord),
    );
  if (!found.length)
    requireTest(
      project,
      name,
      all.map((each) => each.name),
    );
  return found.map(({ job }) => job);
}

function namedJobs(project: Project, bot: Bot): { job: Job; name: string }[] {
  const { jobs, tests } = project.bot(bot);
  const running = new Map(tests.map(({ job, test }) => [job, testName(job.kind.list, test)]));
  return jobs.map((job) => ({ job, name: running.get(job) ?? nameIfKept(project.directory, job) }));
}

function requireTest(project: Project, name: string, likeliest: readonly string[]): void {
  const known = new Set([
    ...likeliest,
    ...[...project.roster.catalog.suites.values()].flatMap(({ tests }) =>
      tests.map((test) => test.name),
    ),
    ...project.bots.flatMap(({ tests }) =>
      tests.map(({ job, test }) => testName(job.kind.list, test)),
    ),
  ]);
  const isKnown = known.has(name) || project.names.defined('test').has(name);
  if (!isKnown) throw unknownTest(name, known);
}

/** The definitions of a name, of which there is at least one. */
export function definitionsOf(
  project: Project,
  noun: Noun,
  name: string,
): [Occurrence, ...Occurrence[]] {
  const [first, ...others] = project.names.definitions(noun, name);
  if (first) return [first, ...others];
  requireNoun(project, noun);
  const key = noun === 'test' ? keyOfTestShownAs(project, name) : undefined;
  if (key !== undefined)
    throw new UsageError(
      `no suite has the key ${quote(name)}`,
      `The test that runs under that name has the key ${quote(key)}.`,
    );
  throw new UsageError(
    `there is no ${noun} ${quote(name)}`,
    project.names.defined(noun).suggest(name, 3),
  );
}

function keyOfTestShownAs({ bots, names }: Project, name: string): string | undefined {
  return bots
    .flatMap(({ tests }) => tests)
    .filter(({ job, test }) => testName(job.kind.list, test) === name)
    .map(({ job }) => job.suiteTest.key)
    .find((key) => names.defined('test').has(key));
}

export function requireNoun({ directory: { edition } }: Project, noun: Noun): void {
  if (!edition.nameScopes.some((scope) => scope.noun === noun))
    throw new UsageError(`this directory is of the ${edition.year} edition, which has no ${noun}s`);
}

export function suiteNamed(project: Project, name: string): Suite {
  definitionsOf(project, 'suite', name);
  return project.roster.catalog.suites.get(name) as Suite;
}

/** The full names of the bots that name such a suite. */
export function runnersOf({ roster }: Project, isMeant: (suite: Suite) => boolean): Set<string> {
  const found = [...roster.assignments].filter(([, all]) =>
    all.some(({ suite }) => isMeant(suite)),
  );
  return new Set(found.map(([bot]) => bot.fullName));
}

export interface DefinitionChoice {
  readonly suites?: readonly string[];
  readonly all?: boolean;
}

/** The basic suites whose definition of a test is meant. It never guesses among several. */
export function suitesDefining(
  project: Project,
  key: string,
  { suites, all }: DefinitionChoice,
): Suite[] {
  definitionsOf(project, 'test', key);
  const homes = [...project.roster.catalog.suites.values()].filter(({ definitions }) =>
    definitions?.has(key),
  );
  const single = (found: Suite[]): Suite[] => {
    if (all || found.length === 1) return found;
    throw oneOf(`${quote(key)} has ${count(found.length, 'definition')}`, [
      ...found.map(({ name }) => `--in ${shellWord(name)}`),
      '--all',
    ]);
  };
  const chosen = suites?.flatMap((suite) => {
    const { name, members } = suiteNamed(project, suite);
    const found = homes.filter((home) => home.name === name || members.includes(home.name));
    if (found.length) return single(found);
    throw new UsageError(
      `the suite ${quote(suite)} has no test ${quote(key)}`,
      `It is defined in ${series(homes.map((home) => quote(home.name)))}.`,
    );
  });
  return chosen ? [...new Set(chosen)] : single(homes);
}

export function waterfallNamed(project: Project, name: string): Waterfall {
  return definitionsOf(project, 'waterfall', name)[0].ref.container as Waterfall;
}

/** The address of a waterfall's entry in the list of them. */
export function waterfallAddress(project: Project, name: string): Address {
  return parentOf(addressOf(project, definitionsOf(project, 'waterfall', name)[0].ref));
}

/** The mentions of a name, apart from those in files that are borrowed from another project. */
export function ownUses(project: Project, noun: Noun, name: string): Occurrence[] {
  return project.names
    .uses(noun, name)
    .filter(({ document }) => whyNotOurs(project.directory, document.file.path) !== 'borrowed');
}

export function requireName(name: string): void {
  if (!name.trim()) throw new UsageError('a name cannot be empty');
  if (looksLikeEdit(name))
    throw new UsageError(
      `${quote(name)} is an edit, not a name`,
      'Give the name before the edits.',
    );
}

/** A bot's new name may be typed as `NAME WATERFALL`, like that of one which exists. */
export function newBotName({ names }: Project, typed: string, waterfall: string): string {
  const named = names.definitions('waterfall').filter(({ name }) => typed.endsWith(` ${name}`));
  const isOwn = named.some(({ name }) => name === waterfall);
  if (isOwn) return typed.slice(0, -waterfall.length - 1);
  if (named[0])
    throw new UsageError(
      `${quote(typed)} names the waterfall ${quote(named[0].name)}, but the bot is in ${quote(waterfall)}`,
      '"bbgen move bot" takes a bot to another waterfall.',
    );
  return typed;
}

export function oneOf(message: string, choices: readonly string[]): UsageError {
  return new UsageError(
    message,
    ['Give one of:', ...choices.map((each) => `  ${each}`)].join('\n'),
  );
}

export function addressOf({ directory }: Project, ref: EntryRef): Address {
  const address = directory.sources.addressOf(ref);
  if (!address) throw new Error(`no source holds the entry ${quote(String(ref.key))}`);
  return address;
}

export function placeAt(
  { directory: { sources } }: Project,
  { file, path }: Address,
): Place | undefined {
  const container = valueAt(sources.documentAt(file)?.value, path.slice(0, -1));
  return isContainer(container) ? sources.find(atKey(container, path.at(-1) ?? '')) : undefined;
}

export function below({ file, path }: Address, ...keys: Path): Address {
  return { file, path: [...path, ...keys] };
}

export function parentOf({ file, path }: Address): Address {
  return { file, path: path.slice(0, -1) };
}

/** The address of the file that has a role. A missing file is named in the format of the waterfalls. */
export function fileFor({ directory: { dir, inputs } }: Project, role: Role): Address {
  const fileOf = (wanted: Role): string | undefined =>
    inputs.find((input) => input.role === wanted)?.document.file.path;
  return {
    file: fileOf(role) ?? path.join(dir, role + path.extname(fileOf('waterfalls') ?? '')),
    path: [],
  };
}
