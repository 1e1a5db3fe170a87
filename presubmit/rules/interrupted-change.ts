import { startOfFile } from '../../generator/files/text-file';
import { journalPath } from '../../generator/files/transaction/journal';
import { isInterrupted } from '../../generator/files/transaction/transaction';
import type { Rule } from '../rule';

export const interruptedChange: Rule = {
  id: 'interrupted-change',
  severity: 'warning',
  summary: 'A command was stopped while it wrote the sources.',
  needs: ['sources'],
  affectedBy: 'other-files',
  // This looks at the disk even for the git index, which may have been filled from half a change.
  *check({ directory: { dir } }) {
    if (!isInterrupted(dir)) return;
    yield {
      at: startOfFile(journalPath(dir)),
      message: 'a change to the sources was interrupted, and may be half made',
      hint: 'Run "bbgen generate", which finishes or undoes it.',
    };
  },
};
