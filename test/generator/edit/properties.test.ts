import fc from 'fast-check';
import { editDocuments } from '../../../generator/edit/edit-document';
import { toJson } from '../../../generator/syntax/plain';
import { equal, valueAt } from '../../../generator/syntax/value';
import { RUNS, text as anyText, value as anyValue } from '../../support/arbitrary';
import { entriesIn, type Random, randomFrom, randomSource } from './random-source';
import { copy, edit, insert, move, PYL, read, remove, rename, set, sort, YAML } from './support';

const seeds = fc.noShrink(fc.noBias(fc.integer()));
const dataAt = (data, path) => path.reduce((each, key) => each[key], data);
const isMapping = (item) => typeof item === 'object' && !Array.isArray(item);
const startsWith = (path, prefix) => prefix.every((key, index) => key === path[index]);

/** Names a failure's input, which its seed alone would not show. */
function checked(text, edits, check) {
  try {
    check();
  } catch (thrown) {
    throw new Error(`${JSON.stringify(edits)} on:\n${text}\n${thrown.message}`, { cause: thrown });
  }
}

/** Makes up to three edits in separate places, and does the same to `data`. */
function randomEdits({ below, pick }: Random, data) {
  const entries = entriesIn(data);
  const taken = [];
  const take = (fits) => {
    const isFree = ({ path }) =>
      !taken.some((other) => startsWith(path, other) || startsWith(other, path));
    const entry = pick(entries.filter((each) => isFree(each) && fits(each)));
    if (entry) taken.push(entry.path);
    return (
      entry && { ...entry, parent: dataAt(data, entry.path.slice(0, -1)), key: entry.path.at(-1) }
    );
  };
  const GONE = Symbol();
  const edits = [0, 1, 2].flatMap((index) => {
    const fresh = `m${index}`;
    const value = pick([fresh, [], [fresh, 'x, y'], { p: { q: [fresh] } }]);
    const options = pick([{}, { comment: 'new' }, { comment: 'new\nnewer' }]);
    const op = below(8);
    const from = take(
      ({ item, path }) =>
        [true, true, isMapping(item), Array.isArray(item), isMapping(item)][op] ??
        typeof path.at(-1) === 'string',
    );
    if (!from) return [];
    const { path, item, parent, key } = from;
    if (op < 2) parent[key] = op ? value : GONE;
    if (op < 2) return op ? set(path, value, options) : remove(path);
    if (op === 2) item[fresh] = value;
    if (op === 2) return set([...path, fresh], value, options);
    if (op === 3) item.push(value);
    if (op === 3) return insert(path, value, { ...options, placement: 'end' });
    if (op === 4) return sort(path);
    const to = op === 5 ? { item: parent } : take((each) => isMapping(each.item));
    if (!to) return [];
    to.item[fresh] = item;
    if (op < 7) parent[key] = GONE;
    return op === 5
      ? rename(path, fresh)
      : (op === 6 ? move : copy)(path, [...to.path, fresh], options);
  });
  const swept = (item) => {
    if (typeof item !== 'object') return item;
    if (Array.isArray(item)) return item.filter((each) => each !== GONE).map(swept);
    return Object.fromEntries(
      Object.entries(item).flatMap(([key, each]) => (each === GONE ? [] : [[key, swept(each)]])),
    );
  };
  return { edits, expected: swept(data) };
}

/** Reads the lines alone, without the code under test. */
function expectCommentsOnOwners(before: string, after: string, spared: readonly string[]) {
  const lines = after.split('\n');
  for (const [comment, side, owner] of before.matchAll(/# (above|beside) (\w+)/g)) {
    if (spared.includes(owner)) continue;
    const index = lines.findIndex((line) => line.includes(comment));
    const line = lines.slice(index).find((each) => side === 'beside' || !/^\s*#/.test(each));
    expect([comment, index >= 0 && line!.split('#')[0].includes(owner)]).toEqual([comment, true]);
  }
}

describe.each([PYL, YAML])('%s', (file) => {
  test('any batch gives the intended value, and leaves comments with their owners', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const random = randomFrom(seed);
        const { value, text } = randomSource(random, file === YAML);
        const { edits, expected } = randomEdits(random, structuredClone(value));
        checked(text, edits, () => {
          const after = edit(file, text, ...edits);
          expect(toJson(read(file, after).value)).toEqual(expected);
          const changed = edits.filter(({ op }) => op !== 'sort' && op !== 'insert');
          const spared = changed.flatMap(({ op, at }) => {
            const inside =
              op === 'rename'
                ? ''
                : JSON.stringify(at.reduce((each, key) => each?.[key], value) ?? '');
            return [at.at(-1), ...(inside.match(/\w+/g) ?? [])];
          });
          expectCommentsOnOwners(text, after, spared);
        });
      }),
      { ...RUNS, numRuns: RUNS.numRuns * 3 },
    );
  });

  test('adding and removing, or renaming there and back, restores the text', () => {
    fc.assert(
      fc.property(seeds, fc.boolean(), (seed, isTidy) => {
        const random = randomFrom(seed);
        const { value, text } = randomSource(random, file === YAML, isTidy);
        const entries = entriesIn(value);
        const { path, item } = random.pick([
          { path: [], item: value },
          ...entries.filter((each) => typeof each.item === 'object'),
        ]);
        const name = random.pick(['a', 'k110x', 'zz']);
        // A comment makes a one-line container spread out for good.
        const options = isTidy
          ? random.pick([{}, { comment: 'new' }, { comment: 'new\nnewer' }])
          : {};
        const adding = Array.isArray(item)
          ? insert(path, name, options)
          : set([...path, name], 'x', options);
        checked(text, adding, () => {
          const grown = edit(file, text, adding);
          const key = Array.isArray(item)
            ? dataAt(toJson(read(file, grown).value), path).indexOf(name)
            : name;
          expect(edit(file, grown, remove([...path, key]))).toBe(text);
        });
        if (!isTidy || Array.isArray(item)) return;
        const key = random.pick(Object.keys(item));
        checked(text, rename([...path, key], name), () => {
          const renamed = edit(file, text, rename([...path, key], name));
          expect(edit(file, renamed, rename([...path, name], key))).toBe(text);
        });
      }),
      { ...RUNS, numRuns: RUNS.numRuns * 2 },
    );
  });

  test('any value, key and comment can be written, and moved to the other format', () => {
    const other = file === PYL ? YAML : PYL;
    fc.assert(
      fc.property(anyValue, anyText, anyText, fc.boolean(), (value, key, comment, isInline) => {
        const start = isInline ? `{'k': {'j': 1}}\n` : '';
        const text = edit(file, start, set(['k', key], value, { comment }));
        const document = read(file, text);
        expect(equal(valueAt(document.value, ['k', key]), value)).toBe(true);
        const moved = editDocuments(
          (each) => (each === file ? document : undefined),
          [{ op: 'move', at: { file, path: ['k'] }, to: { file: other, path: ['k'] } }],
        );
        expect(equal(read(other, moved.get(other)!.text).value, document.value)).toBe(true);
      }),
      RUNS,
    );
  });
});
