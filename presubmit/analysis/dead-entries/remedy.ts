// Decides what may be done about a dead exception. When in doubt, it stays.

import type { Fix } from '../../../generator/findings/fix';
import { splitItem } from '../../../generator/syntax/entry-fixes';
import { isList } from '../../../generator/syntax/value';
import type { DeadEntry } from '.';
import { linksBug } from '../exception-comments';
import { touchedByMistakes } from '../touched-by-mistakes';
import type { RuleContext } from '../../context';
import type { RuleFinding } from '../../rule';
import { deletion, respelling } from '../../fixes/delete-or-respell';

type Remedy = Pick<RuleFinding, 'fixes' | 'whyLeft'>;

export function remedyFor(context: RuleContext, dead: DeadEntry): Remedy {
  const { directory } = context;
  const reason = whyWanted(context, dead);
  if (reason) return { whyLeft: reason, fixes: corrections(context, dead) };
  const whyLeft = whyUnsafe(context, dead);
  return { whyLeft, fixes: deletion(directory, dead.ref, 'Delete this exception', !whyLeft) };
}

function corrections({ directory }: RuleContext, { ref, meant, parts }: DeadEntry): Fix[] {
  if (parts) return [splitItem(directory.sources, ref, parts)];
  return meant ? respelling(directory, ref, meant) : [];
}

/** Says why an entry must not be deleted under any flag. */
function whyWanted(context: RuleContext, dead: DeadEntry): string | undefined {
  const { cause, meant, hint, isCutShort } = dead;
  if (cause === 'misfiled') return 'the exception is filed in a way that never matches';
  if (cause === 'disabled-variant') return 'the variant is only disabled';
  if (meant !== undefined) return 'the name may be a misspelling of one that exists';
  if ((cause === 'unknown-bot' && hint) || isWrapped(context, dead))
    return 'a comma or an indent may be wrong';
  if (context.shared(touchedByMistakes).includes(dead))
    return 'a repeated, unknown or misplaced key, or an unused suite, may be why the exception looks dead';
  if (isCutShort) return 'there are too many unknown names to rule out a misspelling';
  if (hidesQualified(context, dead))
    return "another entry, under the bot's full name, would start to apply";
  return undefined;
}

/** Says why a person must agree before an entry is deleted. */
function whyUnsafe({ directory }: RuleContext, { cause, related }: DeadEntry): string | undefined {
  if (cause === 'unknown-bot') return 'the bot is unknown, and may only have been renamed';
  if (cause === 'unknown-test') return 'the test is unknown, and may only have been renamed';
  if (cause === 'removed' && related && linksBug(directory, related.at))
    return 'the test is off that bot only until a bug is fixed';
  return undefined;
}

/** An unknown name that runs over several lines is most likely several items of its list. */
function isWrapped({ directory }: RuleContext, { cause, ref }: DeadEntry): boolean {
  if (cause !== 'unknown-bot' || !isList(ref.container)) return false;
  const place = directory.sources.find(ref);
  return place !== undefined && place.endLine > place.line;
}

function hidesQualified({ directory }: RuleContext, { cause, bot, ref }: DeadEntry): boolean {
  const { container } = ref;
  if (cause !== 'no-effect' || isList(container)) return false;
  return directory.bots.some(({ name, fullName }) => name === bot && container.has(fullName));
}
