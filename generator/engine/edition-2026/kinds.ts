// Each kind of test is built from the suite's layers, then the bot's, then the exceptions.

import { clampExperiment, multiplyShards } from '../shared-steps';
import type { Kind, Step } from '../step';
import * as bot from './bot';
import * as exceptions from './exceptions';
import * as finish from './finish';
import * as gpu from './gpu-telemetry';
import * as skylab from './skylab';
import { substitutions } from './substitutions';
import * as suite from './suite';

const START = [exceptions.removal, suite.definition];

/** Gives the steps that every kind shares. The steps in `fromBot` apply the bot's own fields. */
function layers(...fromBot: Step[]): Step[] {
  return [
    suite.common,
    suite.mixins,
    suite.variant,

    ...fromBot,
    bot.mixins,
    multiplyShards,

    exceptions.modifications,
    clampExperiment,
    finish.settleSwarming,
    skylab.flatten,
    exceptions.replacements,
    substitutions,
  ];
}

const SWARMABLE = [...START, suite.target, suite.swarmsLikeBot, ...layers(bot.swarming, bot.args)];

const ISOLATED_SCRIPT = [
  ...SWARMABLE,
  finish.scriptPresentation,
  finish.chromeosTrigger,
  finish.isolatedScriptMerge,
];

const GTEST = [...SWARMABLE, finish.gtestPresentation, finish.chromeosTrigger, finish.gtestMerge];

const SCRIPT = [
  finish.refuseForbiddenScript,
  ...START,
  suite.neverSwarms,
  ...layers(bot.swarming),
  finish.keepScriptFields,
];

const SKYLAB = [
  ...START,
  suite.target,
  skylab.fromBot,
  suite.neverSwarms,
  ...layers(bot.swarming, bot.args),
  skylab.requireBoard,
];

function gpuTelemetry(flavour: gpu.Flavour): Step[] {
  return [gpu.requireTestSuffix, ...ISOLATED_SCRIPT, gpu.target(flavour), gpu.harness(flavour)];
}

const TELEMETRY_SUITE = 'telemetry_test_name';

function kind(list: string, steps: readonly Step[], binaryField?: string): Kind {
  return { list, binaryField, steps: [...steps, finish.moduleNames, finish.autoshard] };
}

export const KINDS: ReadonlyMap<string, Kind> = new Map(
  Object.entries({
    gtest_tests: kind('gtest_tests', GTEST, 'test'),
    isolated_scripts: kind('isolated_scripts', ISOLATED_SCRIPT, 'test'),
    scripts: kind('scripts', SCRIPT),
    skylab_tests: kind('skylab_tests', SKYLAB, 'test'),
    gpu_telemetry_tests: kind('isolated_scripts', gpuTelemetry({}), TELEMETRY_SUITE),
    android_webview_gpu_telemetry_tests: kind(
      'isolated_scripts',
      gpuTelemetry(gpu.WEBVIEW),
      TELEMETRY_SUITE,
    ),
    cast_streaming_tests: kind('isolated_scripts', gpuTelemetry(gpu.CAST), TELEMETRY_SUITE),
    skylab_gpu_telemetry_tests: kind(
      'skylab_tests',
      [...gpuTelemetry({}), skylab.gpuTelemetry],
      TELEMETRY_SUITE,
    ),
  }),
);
