// Finds the bots that a suite, a mixin, a variant or a test reaches.

import type { Bot } from '../../generator/config/model';
import type { SuiteTest } from '../../generator/engine/catalog';
import type { Noun } from '../../generator/engine/name-scopes';
import type { Project } from '../../generator/project/project';

/** A bot takes these in by name, directly or through one another. */
export type Ingredient = 'suite' | 'mixin' | 'variant';

type NamesOn = (project: Project, bot: Bot) => Iterable<string>;

const NAMES_ON: Readonly<Record<Ingredient, NamesOn>> = {
  suite: ({ roster }, bot) =>
    (roster.assignments.get(bot) ?? []).flatMap(({ suite }) => [suite.name, ...suite.members]),
  variant: (project, bot) =>
    project.bot(bot).tests.flatMap(({ job }) => job.suiteTest.variant?.name ?? []),
  mixin: (project, bot) => project.bot(bot).mixins,
};

export function isIngredient(noun: Noun): noun is Ingredient {
  return noun in NAMES_ON;
}

/** Gives the bots that each name reaches. A name that reaches none is left out. */
export function reachOf(project: Project, noun: Ingredient): Map<string, Bot[]> {
  const reach = new Map<string, Bot[]>();
  for (const bot of project.directory.bots) {
    for (const name of new Set(NAMES_ON[noun](project, bot))) {
      if (!reach.get(name)?.push(bot)) reach.set(name, [bot]);
    }
  }
  return reach;
}

interface Runners {
  readonly running: readonly Bot[];
  /** Their suites have the test, but an exception takes it off. */
  readonly removed: readonly Bot[];
}

/** Finds the bots whose suites give a certain test. No other bot is built. */
export function runnersOf(project: Project, isMeant: (test: SuiteTest) => boolean): Runners {
  const { catalog, assignments } = project.roster;
  const suites = new Set([...catalog.suites.values()].filter(({ tests }) => tests.some(isMeant)));
  const [running, removed]: [Bot[], Bot[]] = [[], []];
  assignments.forEach((assigned, bot) => {
    if (!assigned.some(({ suite }) => suites.has(suite))) return;
    const runs = project.bot(bot).tests.some(({ job }) => isMeant(job.suiteTest));
    (runs ? running : removed).push(bot);
  });
  return { running, removed };
}
