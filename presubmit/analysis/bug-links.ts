import { commentsOf } from '../../generator/edit/ownership';
import type { Directory } from '../../generator/project/directory';
import type { EntryRef } from '../../generator/syntax/value';

const BUG_LINK =
  /\b(?:[a-z\d]+bug(?:\.com)?[/:]|b\/\d|bugs?\.[a-z]|issue(?:s|tracker)\.[a-z]|(?:bug|issue)s?[\s:=#/]*\d)|\/(?:issues|browse)\/|\bTODO\([a-z]*[:/#]?\d/i;

/**
 * Whether a comment on an exception's entry links a bug, which marks the entry as temporary. The
 * heading of its run counts, and so does a comment on its section or on the whole exception.
 */
export function linksBug({ sources }: Directory, ref: EntryRef): boolean {
  const document = sources.documentOf(ref.container);
  const path = sources.addressOf(ref)?.path;
  if (!document || !path || !BUG_LINK.test(document.file.text)) return false;
  return path.some((_, depth) => {
    const { own, heading } = commentsOf(document, path.slice(0, depth + 1));
    return [...own, ...heading].some((comment) => BUG_LINK.test(comment));
  });
}
