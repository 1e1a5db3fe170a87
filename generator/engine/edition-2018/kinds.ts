// Each kind of test is built from the suite's layer, then the bot's, then the exceptions.

import { clampExperiment, multiplyShards } from '../shared-steps';
import type { Kind } from '../step';
import { androidExtras } from './android';
import * as bot from './bot';
import * as exceptions from './exceptions';
import { gpuTelemetry } from './gpu-telemetry';
import * as suite from './suite';

const BOT = [bot.swarming, bot.args];

function exceptionSteps(filedUnder: exceptions.KeyOf = suite.ownKey): Kind['steps'] {
  return [
    multiplyShards,
    exceptions.modifications(filedUnder),
    clampExperiment,
    exceptions.keyRemovals(filedUnder),
    exceptions.tidySwarming,
  ];
}

const REMOVAL = exceptions.removal('remove_from', suite.bareName);

export const KINDS: ReadonlyMap<string, Kind> = new Map<string, Kind>(
  Object.entries({
    gtest_tests: {
      list: 'gtest_tests',
      binaryField: 'test',
      steps: [
        REMOVAL,
        exceptions.removal('remove_gtest_from', suite.bareName),
        suite.gtest,
        ...BOT,
        androidExtras,
        ...exceptionSteps(),
        bot.trigger,
      ],
    },
    isolated_scripts: {
      list: 'isolated_scripts',
      binaryField: 'isolate_name',
      steps: [
        REMOVAL,
        suite.isolatedScript(suite.ownKey),
        ...BOT,
        ...exceptionSteps(),
        bot.trigger,
      ],
    },
    gpu_telemetry_tests: {
      list: 'isolated_scripts',
      binaryField: 'telemetry_test_name',
      steps: [
        exceptions.removal('remove_from', suite.gpuStepName),
        suite.isolatedScript(suite.gpuStepName),
        ...BOT,
        ...exceptionSteps(suite.gpuStepName),
        bot.trigger,
        gpuTelemetry,
      ],
    },
    instrumentation_tests: {
      list: 'instrumentation_tests',
      binaryField: 'test',
      steps: [REMOVAL, suite.instrumentation, ...exceptionSteps()],
    },
    scripts: { list: 'scripts', steps: [REMOVAL, suite.script, ...exceptionSteps()] },
    junit_tests: { list: 'junit_tests', steps: [REMOVAL, suite.junit] },
    cts_tests: { list: 'cts_tests', steps: [suite.cts], testsIn: suite.asOneTest },
  }),
);
