import { quote } from '../../support/wording';
import { at } from '../../syntax/value';
import {
  EXPOSE_GC,
  fillPlaceholders,
  GPU_PURPOSE,
  GPU_TARGET,
  prependHarnessArgs,
} from '../gpu-telemetry';
import { step } from '../step';

const FLAGS = [`--extra-browser-args=--enable-logging=stderr ${EXPOSE_GC}`];

export const gpuTelemetry = step('GPU telemetry', (draft) => {
  const { machine } = draft;
  draft.require('os_type', GPU_PURPOSE);
  const name = draft.require('browser_config', GPU_PURPOSE);
  const dimensions =
    machine.get('swarming')?.get('dimension_sets')?.[0] ??
    draft.fail(draft.botRef, `${quote(draft.bot.name)} needs "dimension_sets" for ${GPU_PURPOSE}`);

  draft.set(draft.test, 'isolate_name', GPU_TARGET);
  prependHarnessArgs(draft, { name, cause: at(machine, 'browser_config') }, FLAGS);
  fillPlaceholders(draft, dimensions);
});
