import type { Rule } from '../rule';

export const unreadFile: Rule = {
  id: 'unread-file',
  severity: 'warning',
  summary: "No file's name is a near miss for a source that is absent.",
  manual: 'checks.md#unread-file',
  // These are found as the directory is read, since generate warns of them too.
  check: ({ directory }) => directory.findings.filter(({ rule }) => rule === 'unread-file'),
};
