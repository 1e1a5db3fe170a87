import { takeLock } from '../../../generator/files/transaction/lock';
import { Project } from '../../../generator/project/project';
import { checkProject } from '../../../presubmit/check';
import { generated, THREE_BOTS } from '../../support/check';
import { Sandbox } from '../../support/command';

const rulesOf = (box: Sandbox) => checkProject(Project.load(box.dir)).map(({ rule }) => rule);

test('a journal is reported, even beside sources that do not build', () => {
  const box = new Sandbox({ ...THREE_BOTS, 'test_suites.yaml': '{}', '.bbgen-journal': '' });
  expect(rulesOf(box)).toContain('interrupted-change');
});

test('a change that is still being written was not interrupted', () => {
  const box = new Sandbox({ ...generated(THREE_BOTS), '.bbgen-journal': '' });
  const lock = takeLock(box.dir)!;
  // Only Linux tells for sure that a process lives.
  if (process.platform === 'linux') expect(rulesOf(box)).not.toContain('interrupted-change');
  lock.release();
  expect(rulesOf(box)).toContain('interrupted-change');
});
