import type { ListedBot } from '../../../checkout/bot-set';
import { selectedTests } from '../../../checkout/select-bots';
import { toValue } from '../../../generator/syntax/plain';
import type { Mapping } from '../../../generator/syntax/value';
import type { Build } from '../../../runner/plan/build';
import { planTests } from '../../../runner/plan/plan';

export const table = (fields: object) => new Map(Object.entries(fields));

export function bot(spec: object, name = 'Linux Tests', waterfall = 'w'): ListedBot {
  return { waterfall, name, spec: toValue(spec) as Mapping, origin: 'json' };
}

export function planBots(bots: ListedBot[], build: Partial<Build> = {}, areNamed = false) {
  const usual: Build = {
    isTry: false,
    variables: new Map(),
    dir: 'out/Default',
    rootFromDir: '../..',
    commands: new Map(),
    isolates: new Map(),
    wrappers: new Set(),
    isolateMap: new Map(),
    hasLauncher: false,
  };
  return planTests(selectedTests({ bots }), { ...usual, ...build }, areNamed);
}

/** The plan of one gtest `t` with these fields. */
export function planOf(fields: object, build: Partial<Build> = {}, list = 'gtest_tests') {
  return planBots([bot({ [list]: [{ test: 't', ...fields }] })], build);
}
