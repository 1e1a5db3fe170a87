import fc from 'fast-check';
import { labelsFor } from '../../../query/report/page/labels';
import { RUNS } from '../../support/arbitrary';

const labels = (most: number, ...names: string[]) => [
  ...labelsFor(names, ({ length }) => length <= most).values(),
];

test('a name that fits is whole, and one with no like loses its end', () => {
  expect(labels(12, 'net_tests', 'a_very_long_name')).toEqual(['net_tests', 'a_very_long…']);
});

test('keeps the words at which names part', () => {
  const stem = 'webgl2_conformance';
  expect(
    labels(20, `${stem}_gl_slow_tests A`, `${stem}_gl_slow_tests B`, `${stem}_metal_slow_tests A`),
  ).toEqual(['webgl2…gl…A', 'webgl2…gl…B', 'webgl2…metal…']);
});

test('shows where a name ends that another continues', () => {
  const stem = 'webgl2_conformance_tests';
  expect(labels(16, stem, `${stem} 10de`)).toEqual(['webgl2…tests', 'webgl2…10de']);
});

test('cuts the middle of one long word, and numbers what is still alike', () => {
  expect(labels(9, 'aaaaaaaXaaaaaaz', 'aaaaaaaYaaaaaaz')).toEqual(['aaaa…aaaz', 'aa…az #2']);
});

test('all labels fit and differ', () => {
  const words = fc.array(fc.constantFrom('a', 'gpu', 'conformance', '_', ' ', '…', '🍎'));
  const names = fc.uniqueArray(
    words.map((each) => each.join('')),
    { maxLength: 30 },
  );
  fc.assert(
    fc.property(names, fc.integer({ min: 8, max: 30 }), (all, most) => {
      const found = labels(most, ...all);
      expect(new Set(found).size).toBe(all.length);
      expect(found.filter(({ length }) => length > most)).toEqual([]);
    }),
    RUNS,
  );
});
