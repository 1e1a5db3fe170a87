// What a hover says about a name, as paragraphs of Markdown. Each is short enough to take in at once.

import type { Bot } from '../../generator/config/model';
import type { Noun } from '../../generator/engine/name-scopes';
import { valueText } from '../../generator/output/value-text';
import type { Occurrence } from '../../generator/project/name-index';
import type { Project } from '../../generator/project/project';
import { count, dotted, series } from '../../generator/support/wording';
import { EMPTY, isMapping, type Path, type Value } from '../../generator/syntax/value';
import { describeChange } from '../../query/diff/describe-change';
import { exceptionEffects } from '../../query/explain/exception-effect';
import { testsIn } from '../../checkout/bot-map';
import { capacityOf, dimensionsText } from '../../query/capacity';
import { type Ingredient, reachOf, runnersOf } from './usage';
import { bold, bullets, code, plain } from './markdown';
import { botsNamed, definitionsOf, usesOf } from './names';

const MOST = { names: 5, dimensionSets: 3, changes: 8, settings: 12, namesakes: 3 };

type Describe = (project: Project, subject: Occurrence) => string[];

const DESCRIBE: Readonly<Record<Noun, Describe>> = {
  waterfall: describeWaterfall,
  bot: (project, subject) =>
    botsNamed(project, subject)
      .slice(0, MOST.namesakes)
      .flatMap((bot) =>
        subject.scope.role === 'test_suite_exceptions'
          ? describeException(project, bot, subject)
          : describeBot(project, bot),
      ),
  suite: (project, subject) => {
    const tests = project.roster.catalog.suites.get(subject.name)?.tests ?? [];
    const title = heading(subject.name, `suite of ${count(tests.length, 'test')}`);
    return [title, ...describeUse(project, 'suite', subject)];
  },
  mixin: (project, subject) => [
    heading(subject.name, 'mixin'),
    ...describeSettings(project.directory.mixins.get(subject.name)),
    ...describeUse(project, 'mixin', subject),
  ],
  variant: (project, subject) => [
    heading(subject.name, 'variant'),
    ...describeSettings(project.directory.variants.get(subject.name)),
    ...describeUse(project, 'variant', subject),
  ],
  test: describeTest,
  target: ({ directory }, { name }) => {
    const label = directory.isolateMap.get(name)?.get('label');
    return [heading(name, 'target'), ...(label ? [code(label)] : [])];
  },
};

/** It says nothing about a name that is not defined, since a finding does. */
export function describeName(project: Project, subject: Occurrence): string[] {
  return definitionsOf(project, subject).length ? DESCRIBE[subject.noun](project, subject) : [];
}

function describeWaterfall({ directory }: Project, { name }: Occurrence): string[] {
  const bots = directory.bots.filter(({ waterfallName }) => waterfallName === name);
  return [
    heading(name, 'waterfall'),
    listLine(
      `Has ${count(bots.length, 'bot')}`,
      bots.map((bot) => bot.name),
    ),
  ];
}

function describeBot(project: Project, bot: Bot): string[] {
  const { spec } = project.bot(bot);
  const tests = testsIn(spec).map(({ name }) => name);
  const loads = [...capacityOf([spec]).values()];
  const tasks = loads.reduce((sum, load) => sum + load.tasks, 0);
  return [
    heading(bot.name, `bot on ${bot.waterfallName}`),
    listLine(`Runs ${count(tests.length, 'test')} in ${count(tasks, 'Swarming task')}`, tests),
    ...bullets(
      loads.map(
        (load) => `${count(load.tasks, 'task')} on ${code(dimensionsText(load.dimensions))}`,
      ),
      MOST.dimensionSets,
    ),
  ];
}

function describeException(project: Project, bot: Bot, { ref }: Occurrence): string[] {
  const effects = exceptionEffects(project, bot, ref);
  const where = `${bold(bot.name)} (${plain(bot.waterfallName)})`;
  if (!effects.length) return [`This does not apply to any test on ${where}.`];
  return effects.slice(0, MOST.namesakes).flatMap(({ test, isRemoval, changes }) => {
    if (isRemoval) return `Removes ${bold(test)} from ${where}.`;
    if (!changes.length) return `Changes nothing in ${bold(test)} on ${where}.`;
    const lines = changes.flatMap(describeChange).map(code);
    return [`Changes ${bold(test)} on ${where}:`, ...bullets(lines, MOST.changes)];
  });
}

function describeSettings(fields: Value = EMPTY): string[] {
  const lines = (value: Value, path: Path): string[] =>
    isMapping(value) && (value.size || !path.length)
      ? [...value].flatMap(([key, inner]) => lines(inner, [...path, key]))
      : [`${dotted(path)}: ${valueText(value)}`];
  return bullets(lines(fields, []).map(code), MOST.settings);
}

function describeUse(project: Project, noun: Ingredient, subject: Occurrence): string[] {
  const bots = reachOf(project, noun).get(subject.name) ?? [];
  const users = usesOf(project, subject).flatMap((use) => suiteAround(project, use) ?? []);
  const suites = [...new Set(users)];
  return [
    botsLine(project, 'Reaches', bots),
    ...(suites.length ? [listLine(`Named in ${count(suites.length, 'suite')}`, suites)] : []),
  ];
}

function suiteAround(
  { roster }: Project,
  { document, ref, scope }: Occurrence,
): string | undefined {
  const keys = scope.role === 'test_suites' ? document.pathTo(ref.container) : undefined;
  return keys?.map(String).find((key) => roster.catalog.suites.has(key));
}

/** A definition stands for itself alone, and a use for every test that goes by that name. */
function describeTest(project: Project, { scope, ref, written }: Occurrence): string[] {
  const { running, removed } = runnersOf(project, (test) =>
    scope.isDefinition
      ? test.suite === ref.container && test.key === ref.key
      : project.directory.edition.exceptionNames(test).includes(written),
  );
  return [
    heading(written, 'test'),
    botsLine(project, 'Runs on', running),
    ...(removed.length ? [botsLine(project, 'Removed from', removed)] : []),
  ];
}

function heading(name: string, what: string): string {
  return `${bold(name)} · ${plain(what)}`;
}

/** A bot that has a namesake is given with its waterfall. */
function botsLine({ names: index }: Project, verb: string, bots: readonly Bot[]): string {
  const names = bots.map(({ name, fullName }) =>
    index.definitions('bot', name).length > 1 ? fullName : name,
  );
  return listLine(`${verb} ${count(bots.length, 'bot')}`, names);
}

function listLine(lead: string, names: readonly string[]): string {
  return names.length ? `${lead}: ${plain(series(names, MOST.names))}.` : `${lead}.`;
}
