import { applyFixes } from '../../../presubmit/fixes/apply';
import { THREE_BOTS } from '../../support/check';
import { load } from '../../support/memory';

// No known input makes the printer lose a comment, so this one is made to.
jest.mock('../../../generator/edit/print-draft', () => {
  const { printDraft } = jest.requireActual('../../../generator/edit/print-draft');
  return { printDraft: (...args) => printDraft(...args).replace(' # Too slow.', '') };
});

test('a fix that would lose the comment of another entry is left', () => {
  const text = 'net_unittests:\n  remove_from:\n  - Builder\n  - Mac Tests # Too slow.\n';
  const original = load({ ...THREE_BOTS, 'test_suite_exceptions.yaml': text });
  const { project, left } = applyFixes(original, {});
  expect(project).toBe(original);
  expect(left).toMatchObject([{ why: expect.stringContaining('"# Too slow." would be lost') }]);
});
