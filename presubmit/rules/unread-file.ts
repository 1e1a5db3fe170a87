import type { Rule } from '../rule';

export const unreadFile: Rule = {
  id: 'unread-file',
  severity: 'warning',
  summary: "A file is not read, though it has nearly a source's name.",
  needs: ['sources'],
  affectedBy: 'other-files',
  // Found as the directory is read, since generate warns of them too.
  check: ({ directory }) => directory.findings.filter(({ rule }) => rule === 'unread-file'),
};
