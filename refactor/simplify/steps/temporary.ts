// An exception that is meant to go away stays where it is, so that one deletion still undoes it.

import { BUG_LINK } from '../../../presubmit/analysis/exception-comments';
import type { ExceptionEntry } from '../../../presubmit/analysis/exception-entries';
import type { RuleContext } from '../../../presubmit/context';
import { allCommentsAbout } from './carried-comments';
import { fieldsOf } from './fields';

const FOR_A_WHILE = /\b(?:TODO|FIXME|temporar|for now\b|until\b|flak[eiy]|re-?enabl)/i;

/** An experiment is how a test is tried out on a bot, before it counts there. */
const TRIAL_FIELD = 'experiment_percentage';

export function isTemporary(context: RuleContext, entry: ExceptionEntry): boolean {
  return (
    fieldsOf(entry.body).some(({ path }) => path[0] === TRIAL_FIELD) ||
    allCommentsAbout(context, entry).some((text) => BUG_LINK.test(text) || FOR_A_WHILE.test(text))
  );
}
