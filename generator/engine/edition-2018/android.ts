import { mapping } from '../../syntax/value';
import {
  botSwarms,
  CAN_SWARM,
  isAndroid,
  presentationMerge,
  RESULTS_BUCKET,
} from '../shared-steps';
import { step } from '../step';

const ARGS = [`--gs-results-bucket=${RESULTS_BUCKET}`, '--recover-devices'];

const CIPD_PACKAGES = [
  mapping({
    cipd_package: 'infra/tools/luci/logdog/butler/${platform}',
    location: 'bin',
    revision: 'git_revision:ff387eadf445b24c935f1cf7d6ddd279f8a6b04c',
  }),
];

const OUTPUT_LINKS = [
  mapping({
    name: 'shard #${SHARD_INDEX} logcats',
    link: [
      'https://luci-logdog.appspot.com/v/?s',
      '=android%2Fswarming%2Flogcats%2F',
      '${TASK_ID}%2F%2B%2Funified_logcats',
    ],
  }),
];

export const androidExtras = step('Android extras', (draft) => {
  if (!isAndroid(draft) || !botSwarms(draft)) return;
  const { test, machine } = draft;
  const swarming = draft.own(test, 'swarming');
  draft.append(test, 'args', draft.list(ARGS));
  if (swarming.get(CAN_SWARM) && !machine.get('skip_merge_script')) {
    const merge = presentationMerge(
      draft,
      [RESULTS_BUCKET, draft.suiteTest.key],
      [undefined, draft.keyRef],
    );
    draft.set(test, 'merge', merge);
  }
  if (!machine.get('skip_cipd_packages')) draft.set(swarming, 'cipd_packages', CIPD_PACKAGES);
  if (!machine.get('skip_output_links')) draft.set(swarming, 'output_links', OUTPUT_LINKS);
});
