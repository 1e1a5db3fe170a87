import fc from 'fast-check';
import { editDistance, Names } from '../../../generator/support/nearest';

test('a swap of neighbours is one edit', () => {
  expect(editDistance('agrs', 'args', 3)).toBe(1);
  expect(editDistance('kitten', 'sitting', 3)).toBe(3);
  expect(editDistance('kitten', 'sitting', 1)).toBe(2);
});

test('suggests the nearest name, or lists a short choice', () => {
  const names = new Names(['Linux Debug', 'Linux Release']);
  expect(names.suggest('linux debgu')).toBe('Did you mean "Linux Debug"?');
  expect(names.suggest('Mac')).toBe('Choose from "Linux Debug" or "Linux Release".');
});

test('still finds a typo at either end once it has stopped trying every name', () => {
  const names = new Names(Array.from({ length: 30_000 }, (_, i) => `suite_${i * 7919}_tests`));
  for (let i = 0; i < 3; i++) names.near('x');
  expect(names.slipFor('zuite_79190_tests')).toBe('suite_79190_tests');
  expect(names.slipFor('suite_79190_testz')).toBe('suite_79190_tests');
});

test('a name that is asked for again costs no further search', () => {
  const names = new Names(Array.from({ length: 1000 }, (_, index) => `name_${index}`));
  for (let uses = 0; uses < 1000; uses++) expect(names.near('nmae_512')[0]).toBe('name_512');
  expect(names.searchesAll).toBe(true);
});

test('giving up early never hides a distance that is within reach', () => {
  const word = fc.string({ unit: fc.constantFrom('a', 'b', 'c', 'á', 'š'), maxLength: 7 });
  fc.assert(
    fc.property(word, word, fc.nat(7), (a, b, most) => {
      expect(editDistance(a, b, most)).toBe(Math.min(editDistance(a, b, 99), most + 1));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
