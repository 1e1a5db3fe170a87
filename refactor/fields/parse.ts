// The EDIT arguments of the commands, such as `swarming.shards=8` and `args+=--verbose`.

import { UsageError } from '../../generator/findings/errors';
import { quote } from '../../generator/support/wording';
import { equal, type Key, type Path } from '../../generator/syntax/value';

/** A change to one field, as typed. What its text means depends on the place that it is applied to. */
export interface FieldEdit {
  readonly action: 'set' | 'append' | 'take' | 'unset';
  readonly path: Path;
  readonly text: string;
  /** The keys that were typed in quotes, which are taken as they are. */
  readonly quotedKeys: readonly string[];
}

const ACTIONS = { '=': 'set', '+=': 'append', '-=': 'take' } as const;
const QUOTED = String.raw`"(?:[^"\\]|\\["\\])*"`;
const EDIT = new RegExp(String.raw`^((?:\[${QUOTED}\]|[^=])*?)([+-]?=)(.*)$`, 's');
const STEP = new RegExp(
  String.raw`(?:^(?!\.)|(?!^)\.)([^.[\]]+)|\[(\d{1,6})\]|\[(${QUOTED})\]`,
  'gy',
);
const FORMS =
  'Write FIELD=VALUE, LIST+=ITEM or LIST-=ITEM, as in swarming.shards=4 or args+=--verbose.';

/** All that a command asks of one entry. */
export interface Wanted {
  readonly fields: readonly FieldEdit[];
  /** It replaces the entry's own comment. An empty one deletes that. */
  readonly comment?: string;
}

export function parseEdits(
  edits: readonly string[],
  unsets: readonly string[] = [],
  comment?: string,
): Wanted {
  // A field can be unset and then given a new value, in one command.
  const first = unsets.map((path): FieldEdit => ({
    action: 'unset',
    text: '',
    ...parsePath(path),
  }));
  const typed = edits.map(parseEdit);
  typed.forEach(({ action, path, text }, index) => {
    const lost = typed
      .slice(0, action === 'set' ? index : 0)
      .findIndex(
        (earlier) => equal(earlier.path.slice(0, path.length), path) && earlier.text !== text,
      );
    if (lost >= 0)
      throw new UsageError(`${quote(edits[index] ?? '')} would undo ${quote(edits[lost] ?? '')}`);
  });
  return { fields: [...first, ...typed], comment };
}

/** Where a name was left out, the first edit stands in its place. */
export function looksLikeEdit(word: string): boolean {
  return /^[a-z_][\w.[\]"]*[+-]?=/.test(word);
}

function parseEdit(edit: string): FieldEdit {
  const [, path, operator, text = ''] = EDIT.exec(edit) ?? [];
  if (!path) throw new UsageError(`${quote(edit)} is not an edit`, FORMS);
  return { action: ACTIONS[operator as keyof typeof ACTIONS], text, ...parsePath(path) };
}

function parsePath(text: string): Pick<FieldEdit, 'path' | 'quotedKeys'> {
  const steps = [...text.matchAll(STEP)];
  const unquoted = (key: string): string => key.slice(1, -1).replace(/\\(.)/g, '$1');
  const path = steps.map(
    ([, key, index, quoted = '']): Key => key ?? (index ? Number(index) : unquoted(quoted)),
  );
  if (
    typeof path[0] !== 'string' ||
    (text.includes('=') && !text.includes('"')) ||
    steps.map(([step]) => step).join('') !== text
  )
    throw new UsageError(
      `${quote(text)} is not the path of a field`,
      'Write it as "bbgen explain" does: swarming.dimension_sets[0].os',
    );
  return { path, quotedKeys: steps.flatMap(([, , , quoted]) => (quoted ? unquoted(quoted) : [])) };
}
