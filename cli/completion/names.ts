// Lists the names in a directory that fit an argument or an option.

import fs from 'node:fs';
import os from 'node:os';
import type { Noun } from '../../generator/engine/name-scopes';
import { Project } from '../../generator/project/project';
import { EMPTY } from '../../generator/syntax/value';
import { nameIfKept } from '../../query/explain/why-not';
import { testsIn } from '../../checkout/bot-map';
import { type BotSet, fullName, generatedBots, type ListedBot } from '../../checkout/bot-set';
import { openBotSet } from '../../checkout/open-bots';
import { selectableNames } from '../../checkout/select-bots';
import { sourceOf } from '../bot-set-options';
import type { Given, Position } from './position';
import type { Kind } from './takes';

type NameKind = Exclude<Kind, 'file' | 'dir'>;

const LISTERS: Readonly<Record<NameKind, (botSet: BotSet, line: Position) => string[]>> = {
  bot: selectableNames,
  'any-bot': selectableNames,
  test: tests,
  suite: defined('suite'),
  composition: compositions,
  mixin: defined('mixin'),
  variant: defined('variant'),
  target: defined('target'),
  waterfall: defined('waterfall'),
};

/** `line` has taken all the words of the line. This throws if the sources are missing or broken. */
export function namesFor(kind: NameKind, line: Position): string[] {
  return [...new Set(LISTERS[kind](botSetFor(kind, line.given), line))];
}

/** Hand-written bots and trybots are read only for the commands that take them. */
function botSetFor(kind: Kind, given: readonly Given[]): BotSet {
  const folders = (flag: string): string[] =>
    given.filter((each) => each.flag === flag).map(({ value }) => expanded(value));
  const specs = folders('--specs');
  const source = sourceOf({
    dir: folders('--dir').at(-1),
    specs: specs.length ? specs : undefined,
  });
  const takesAnyBot = [kind, ...given.map((each) => each.kind)].includes('any-bot');
  if (source.dir === undefined || takesAnyBot) return openBotSet(source);
  const project = Project.load(source.dir);
  return { bots: generatedBots(project), mirrors: EMPTY, project, warnings: [] };
}

/** The shell has not expanded the line yet, so `~` and plain variables are looked up here. */
function expanded(folder: string): string {
  if (fs.existsSync(folder)) return folder;
  return folder.replace(/^~(?=\/|$)|\$(\w+)|\$\{(\w+)\}/g, (all, bare?: string, braced?: string) =>
    all === '~' ? os.homedir() : (process.env[bare ?? braced ?? ''] ?? all),
  );
}

function defined(noun: Noun): (botSet: BotSet) => string[] {
  return ({ project }) => project?.names.definitions(noun).map(({ name }) => name) ?? [];
}

function compositions({ project }: BotSet): string[] {
  const suites = [...(project?.roster.catalog.suites.values() ?? [])];
  return suites.filter(({ definitions }) => !definitions).map(({ name }) => name);
}

/** Lists the tests of the bots on the line, or else of its suite, or else of the directory. */
function tests(botSet: BotSet, { given, needsBot }: Position): string[] {
  const valuesOf = (...kinds: Kind[]): string[] =>
    given.filter(({ kind }) => kind && kinds.includes(kind)).map(({ value }) => value);
  const { project, mirrors, bots, starlarkTrybots } = botSet;
  const named = valuesOf('bot', 'any-bot').flatMap((name) =>
    [name, mirrors.get(name) ?? []].flat(),
  );
  if (named.length) {
    const chosen = bots.filter((bot) => named.includes(bot.name) || named.includes(fullName(bot)));
    const copies = named.flatMap((name) => starlarkTrybots?.get(name) ?? []);
    return [...chosen, ...copies].flatMap((bot) => testsOfBot(bot, project));
  }
  if (!project) return bots.flatMap((bot) => testsOfBot(bot, project));

  const { suites } = project.roster.catalog;
  // The bot is still to be typed, and on a bot a test goes by its full name and not by its key.
  if (needsBot) {
    const all = [...suites.values()].flatMap((suite) => suite.tests);
    return all.map(({ name, definition }) => definition.get('name') ?? name);
  }
  const suite = suites.get(valuesOf('suite').at(-1) ?? '');
  return suite ? suite.tests.map(({ key }) => key) : defined('test')(botSet);
}

/** A test that an exception takes off the bot is offered too, for `enable` and `explain`. */
function testsOfBot({ spec, built }: ListedBot, project: Project | undefined): string[] {
  const running = testsIn(spec).map(({ name }) => name);
  if (!built || !project) return running;
  const kept = new Set(built.tests.map(({ job }) => job));
  const removed = built.jobs.filter((job) => !kept.has(job));
  return [...running, ...removed.map((job) => nameIfKept(project.directory, job))];
}
