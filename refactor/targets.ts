// Which bots build a target of the isolate map.

import { COMPILE_TARGETS, testsIn, textsAt } from '../checkout/bot-map';
import { botSetOf } from '../checkout/bot-set';
import type { Project } from '../generator/project/project';
import { isString, type Mapping } from '../generator/syntax/value';
import type { Reach } from './change';

const TARGET_FIELDS = ['test', 'isolate_name', 'override_isolate_target'];

export function targetsOfTest(test: Mapping | undefined): string[] {
  return [
    ...TARGET_FIELDS.map((field) => test?.get(field)).filter(isString),
    ...textsAt(test, 'override_compile_targets'),
  ];
}

export function targetsOfBot(spec: Mapping): string[] {
  return [
    ...textsAt(spec, COMPILE_TARGETS),
    ...testsIn(spec).flatMap(({ test }) => targetsOfTest(test)),
  ];
}

/** The names of the bots that build a target, those in hand-written JSON included. */
export function buildersOf(project: Project, target: string): string[] {
  const bots = botSetOf(project).bots.filter(({ spec }) => targetsOfBot(spec).includes(target));
  return [...new Set(bots.map(({ name }) => name))];
}

/** The reach of a change to a target's entry, from which tests get their ids. */
export function onlyBuilders(target: string): Reach {
  return {
    allows: ({ job, after }) =>
      job?.suiteTest.key === target || targetsOfTest(after).includes(target),
  };
}
