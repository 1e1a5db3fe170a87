import {
  padding,
  truncate,
  truncateMiddle,
  widthOf,
} from '../../../generator/support/terminal/width';

const FAMILY = '👨‍👩‍👧';

test.each([
  ['', 0],
  ['Linux Tests', 11],
  ['✅', 2],
  ['測試', 4],
  ['e\u0301', 1],
  ['❤️', 2],
  [FAMILY, 2],
  ['a → b…', 6],
])('%j takes %i columns', (text, width) => {
  expect(widthOf(text)).toBe(width);
  expect(padding(text, 12)).toHaveLength(12 - width);
});

test.each([
  ['abcdefgh', 8, 'abcdefgh', 'abcdefgh'],
  ['abcdefgh', 6, 'abcde…', 'ab…fgh'],
  ['abcdefgh', 1, '…', '…'],
  ['測試測試', 6, '測試…', '測…試'],
  [FAMILY.repeat(4), 5, `${FAMILY}${FAMILY}…`, `${FAMILY}…${FAMILY}`],
  ['e\u0301'.repeat(4), 3, 'e\u0301e\u0301…', 'e\u0301…e\u0301'],
])('%j is cut to %i columns between whole characters', (text, width, atEnd, inMiddle) => {
  expect([truncate(text, width), truncateMiddle(text, width)]).toEqual([atEnd, inMiddle]);
});
