import { refactor } from '../../refactor/change';
import { newFindings } from '../../refactor/new-findings';
import { renameBot } from '../../refactor/verbs/rename-bot';
import { edited, THREE_BOTS } from '../support/check';
import { load } from '../support/memory';

test.each([
  ['Linux Tests', 'Linux'],
  ['Linux', 'Linux Tests'],
  ['Linux Tests', 'The "other" Linux Tests'],
])('renaming %s to %s shows no old warning as new', (from, to) => {
  const project = load({
    ...edited(THREE_BOTS, 'waterfalls.yaml', 'Linux Tests', from),
    'test_suite_exceptions.yaml': `net_unittests: {modifications: {${from}: {swarming: {shards: 2}}}}`,
  });
  const bot = project.directory.bots.find(({ name }) => name === from)!;
  expect(newFindings(refactor(project, (bench) => renameBot(bench, bot, to)))).toEqual([]);
});
