import { buildTest } from '../../generator/engine/build-test';
import { Recorder } from '../../generator/engine/recorder';
import type { Job } from '../../generator/engine/step';
import type { Container } from '../../generator/syntax/value';
import type { RuleContext } from '../context';

/** Gives the mappings in the sources that a test is made from. It has to build the test again. */
export function layersOf({ directory }: RuleContext, job: Job): ReadonlySet<Container> {
  const recorder = new Recorder();
  buildTest(directory, job, { recorder });
  const { bot, suiteTest } = job;
  return new Set([
    bot.waterfall,
    bot.machine,
    ...recorder.applied,
    ...(suiteTest.matrix ? [suiteTest.matrix] : []),
  ]);
}
