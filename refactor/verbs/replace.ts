// Putting one mixin, suite or variant where another stands.

import type { Bot } from '../../generator/config/model';
import type { Edit } from '../../generator/findings/edit';
import type { Occurrence } from '../../generator/project/name-index';
import type { Project } from '../../generator/project/project';
import { count, quote, series } from '../../generator/support/wording';
import { child, type Container, isList, type Value } from '../../generator/syntax/value';
import { type Change, NOTHING, refactor, refusal, type Workbench } from '../change';
import { mixinListsOf } from '../mixin-or-variant';
import { addressOf, botsNamed, definitionsOf, ownUses, waterfallNamed } from '../select';
import { cleanUp } from './clean-up';
import type { Removal } from './remove';
import { editRenaming, respelling } from './respell';

export const REPLACEABLE = ['mixin', 'suite', 'variant'] as const;
type Replaceable = (typeof REPLACEABLE)[number];

/** With neither bots nor waterfalls, it is replaced everywhere. */
interface Options extends Removal {
  readonly bots?: readonly string[];
  readonly waterfalls?: readonly string[];
}

/** A mention, with the bots whose tests it has a part in. */
interface Mention extends Occurrence {
  readonly bots: readonly Bot[];
}

/** The bots that one `--on` or `--in` stands for. */
interface Choice {
  readonly name: string;
  readonly bots: readonly Bot[];
}

export function replace(
  project: Project,
  noun: Replaceable,
  from: string,
  to: string,
  options: Options,
): Change {
  return refactor(project, (bench) => {
    definitionsOf(project, noun, from);
    definitionsOf(project, noun, to);
    if (from === to) {
      bench.note(`The two names are the same.`);
      return NOTHING;
    }
    const all = mentionsOf(project, noun, from).filter(
      (each) => !isInDefinitionOf(project, to, each),
    );
    const choices = choicesOf(project, options);
    const chosen = new Set(choices.flatMap(({ bots }) => bots));
    const mentions = choices.length
      ? all.filter(({ bots }) => bots.length && bots.every((bot) => chosen.has(bot)))
      : all;
    if (!all.length) bench.note(`Nothing names the ${noun} ${quote(from)}.`);
    const shared = all.filter((each) => !mentions.includes(each));
    for (const choice of choices) account(bench, choice, { noun, from, to }, mentions, shared);

    editRenaming(
      bench,
      mentions.map((each) => replacement(project, each, to)),
    );
    const dead = cleanUp(bench, project, options.keepUnused ?? false);
    if (dead.length)
      bench.note(
        `Also deleted, as no test has a use for it now: ${series([...new Set(dead.map(({ what }) => what))])}.`,
      );
    const reached = new Set(mentions.flatMap(({ bots }) => bots.map((bot) => bot.fullName)));
    return { allows: ({ bot }) => reached.has(bot.fullName) };
  });
}

/** A waterfall stands for all of its bots, unless some of them are named too. */
function choicesOf(project: Project, { bots = [], waterfalls = [] }: Options): Choice[] {
  const known = project.directory.bots;
  const named = bots.map((name) => {
    const within = known.filter(
      (bot) => bot.name === name && waterfalls.includes(bot.waterfallName),
    );
    return { name, bots: within.length ? within : botsNamed(project, name) };
  });
  const whole = waterfalls
    .map((name) => ({ name, waterfall: waterfallNamed(project, name) }))
    .filter(
      ({ waterfall }) =>
        !named.some((each) => each.bots.some((bot) => bot.waterfall === waterfall)),
    )
    .map(({ name, waterfall }) => ({
      name,
      bots: known.filter((bot) => bot.waterfall === waterfall),
    }));
  return [...named, ...whole];
}

function mentionsOf(project: Project, noun: Replaceable, name: string): Mention[] {
  const uses = ownUses(project, noun, name);
  const readers = new Map<unknown, Set<Bot>>(uses.map(({ ref }) => [ref.container, new Set()]));
  for (const bot of project.directory.bots)
    for (const container of containersRead(project, bot, noun)) readers.get(container)?.add(bot);
  return uses.map((use) => ({ ...use, bots: [...(readers.get(use.ref.container) ?? [])] }));
}

/** The lists and mappings from which a bot's tests take the names of mixins, suites or variants. */
function containersRead(project: Project, bot: Bot, noun: Replaceable): (Value | undefined)[] {
  const { jobs } = project.bot(bot);
  if (noun === 'variant') return jobs.map(({ suiteTest }) => suiteTest.matrix?.get('variants'));
  if (noun === 'suite') {
    const suites = (project.roster.assignments.get(bot) ?? []).map(({ suite }) => suite.ref);
    return [
      bot.machine.get('test_suites'),
      ...suites.map(({ container, key }) => child(container, key)),
    ];
  }
  return [
    bot.waterfall.get('mixins'),
    bot.machine.get('mixins'),
    ...jobs.flatMap((job) => {
      const { definition } = job.suiteTest;
      const skipped = [definition, definition.get('test_common')].map((each) =>
        each?.get('remove_mixins'),
      );
      return [...mixinListsOf(project, job), ...skipped];
    }),
  ];
}

/** The new one may be built on the old, as a composition is on its members. */
function isInDefinitionOf(project: Project, name: string, { noun, ref }: Occurrence): boolean {
  const [definition] = definitionsOf(project, noun, name);
  const body = child(definition.ref.container, definition.ref.key);
  return [body, child(body, 'mixins')].includes(ref.container);
}

/** Says so wherever the chosen bots do not wholly change over, and refuses if nothing can be done for them. */
function account(
  bench: Workbench,
  { name, bots }: Choice,
  { noun, from, to }: { noun: Replaceable; from: string; to: string },
  replaced: readonly Mention[],
  shared: readonly Mention[],
): void {
  const { project } = bench;
  const reaches = (mention: Mention): boolean => mention.bots.some((bot) => bots.includes(bot));
  const others = (mention: Mention): string =>
    count(mention.bots.filter((bot) => !bots.includes(bot)).length, 'other bot');
  const left = shared.filter(reaches);
  const [first] = left;
  const place = project.directory.sources.find(first?.ref);
  if (replaced.some(reaches)) {
    if (first)
      bench.note(
        `${quote(from)} stays in ${count(left.length, 'place')} that ${quote(name)} shares with other bots.`,
        place,
      );
  } else if (first)
    throw refusal(
      `${quote(name)} has ${quote(from)} from this line, which is for ${others(first)} too`,
      place,
    );
  else if (mentionsOf(project, noun, to).some(reaches))
    bench.note(`${quote(name)} already has ${quote(to)}, and not ${quote(from)}.`);
  else throw refusal(`${quote(name)} does not have the ${noun} ${quote(from)}`);
}

/** A list or a matrix that has the new name already only loses the old one. */
function replacement(project: Project, { ref }: Occurrence, name: string): Edit {
  const has = (container: Container): boolean =>
    isList(container) ? container.includes(name) : ref.onKey === true && container.has(name);
  return has(ref.container)
    ? { op: 'remove', at: addressOf(project, ref) }
    : respelling(project, ref, name);
}
