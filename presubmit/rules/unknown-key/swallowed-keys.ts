// Finds keys that result from a missing space, or from a line that is indented too far.

import type { Role } from '../../../generator/config/model';
import { quote } from '../../../generator/support/wording';
import type { Document } from '../../../generator/syntax/document';
import { guessAt, retype } from '../../../generator/syntax/entry-fixes';
import {
  atKey,
  type EntryRef,
  isMapping,
  type Mapping,
  type Value,
} from '../../../generator/syntax/value';
import type { RuleContext } from '../../context';
import { A_TEST, type FieldTable, fieldTables } from '../../analysis/key-scopes';
import { containersOf, ownDocuments } from '../../analysis/source-containers';
import type { StrayKey } from './stray-keys';

/** YAML reads `{ci_only:true}` as one key with no value. */
export function colonsWithoutSpace(context: RuleContext): StrayKey[] {
  const found: StrayKey[] = [];
  for (const document of ownDocuments(context).filter(({ format }) => format === 'yaml')) {
    for (const { container } of containersOf(document)) {
      if (!isMapping(container)) continue;
      container.forEach((value, key) => {
        const stray =
          isBlank(value) && key.includes(':') && fusedPair(document, atKey(container, key));
        if (stray) found.push({ ...stray, ...asDimension(context, container) });
      });
    }
  }
  return found;
}

/** A fused key among dimensions can be why a test has no `os`. */
function asDimension(context: RuleContext, table: Mapping): Pick<StrayKey, 'meant' | 'owner'> {
  const swarming = context
    .shared(fieldTables)
    .find(({ fields }) => fields.get('dimensions') === table);
  return swarming ? { meant: 'dimensions', owner: swarming.owner } : {};
}

/** Validation turns a missing value into an empty mapping where the schema wants a mapping. */
function isBlank(value: Value | undefined): boolean {
  return value === null || (isMapping(value) && !value.size);
}

function fusedPair(document: Document, at: EntryRef): StrayKey | undefined {
  const { file } = document;
  const span = document.entry(at)?.keySpan;
  // A name such as `blink:tests` is followed by a colon of its own.
  if (!span || /^ *:/.test(file.text.slice(span.end, span.end + 80))) return undefined;
  const written = file.text.slice(span.start, span.end);
  if (/^['"]/.test(written)) return undefined;
  const end = span.start + written.indexOf(':') + 1;
  return {
    at,
    message: `${quote(written)} is read as one key with no value`,
    hint: `Put a space after the colon: ${quote(written.replace(':', ': '))}.`,
    fixes: [retype('Add a space after the colon', file, { start: end, end }, ' ')],
  };
}

const LAYER_NOUNS: Readonly<Partial<Record<Role, string>>> = {
  test_suites: 'test',
  mixins: 'mixin',
  variants: 'variant',
  test_suite_exceptions: 'bot',
};

/** A test that is indented inside another becomes a field of it. So does a mixin, a variant or a bot. */
export function nestedLayer(
  context: RuleContext,
  table: FieldTable,
  key: string,
): StrayKey | undefined {
  const { fields, scope, input } = table;
  if (scope.noun !== A_TEST || !looksLikeLayer(context, table, key)) return undefined;
  const at = atKey(fields, key);
  const noun = LAYER_NOUNS[input.role] ?? 'test';
  const fix = guessAt(context.directory.sources, at, `Make it a ${noun} of its own`, (from) => [
    {
      op: 'move',
      at: from,
      to: { ...from, path: [...from.path.slice(0, scope.path.length - 1), key] },
    },
  ]);
  return {
    at,
    message: `${quote(key)} is inside another ${noun}, so it is only copied to the JSON as a field`,
    hint: `If it is a ${noun} of its own, move it out to stand beside that one.`,
    fixes: [fix],
  };
}

function looksLikeLayer(context: RuleContext, table: FieldTable, key: string): boolean {
  const { fields, known, input } = table;
  const value = fields.get(key);
  const isNamed = (): boolean => /tests?$/.test(key) || context.botNames.has(key);
  if (value === null) {
    // A null that is written out is a value, and may be there to take a field away.
    const node = input.document.entry(atKey(fields, key))?.value;
    return node?.start === node?.end || isNamed();
  }
  if (!isMapping(value) || key.endsWith('_swarming')) return false;
  // Projects have hooks of their own that are shaped like `merge`.
  if (value.has('script') && !fields.has('script') && !isNamed()) return false;
  return 2 * [...value.keys()].filter((field) => known.has(field)).length >= value.size;
}
