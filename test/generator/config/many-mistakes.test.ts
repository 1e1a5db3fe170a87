// The build changes one call in ajv's output (see scripts/schemas.mjs). These tests say why.
import Ajv from 'ajv';
import { validators } from '../../../generator/config/validators.generated';

const MISTAKES = 1000;
const wrongWaterfalls = Array.from({ length: MISTAKES }, () => ({ name: 'w', machines: { b: 1 } }));

/** How many list items `concat` copies during an action. */
function itemsCopied(action: () => unknown): number {
  const concat = jest.spyOn(Array.prototype, 'concat');
  action();
  const lists = [...concat.mock.contexts] as unknown[][];
  concat.mockRestore();
  return lists.reduce((sum, list) => sum + list.length, 0);
}

test("ajv's own code still copies all earlier errors at each $ref", () => {
  const validate = new Ajv({ allErrors: true, inlineRefs: false }).compile({
    type: 'array',
    items: { $ref: '#/definitions/text' },
    definitions: { text: { type: 'string' } },
  });
  expect(itemsCopied(() => validate(wrongWaterfalls))).toBeGreaterThan(MISTAKES ** 2 / 4);
});

test('our validators report every mistake, and copy none', () => {
  const validate = validators()['2026/waterfalls']!;
  expect(itemsCopied(() => validate(wrongWaterfalls))).toBe(0);
  expect(validate.errors).toHaveLength(MISTAKES);
});
