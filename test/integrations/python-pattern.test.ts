import { wholeMatchPattern } from '../../integrations/gn/python-pattern';

test.each([
  ['DEPS', 'DEPS', 'v8/DEPS'],
  ['a|b/c', 'b/c', 'a/c'],
  ['(?P<x>a|b)(?P=x)\\Z', 'bb', 'ab'],
  ['(?i)[a-c]x', 'BX', 'dx'],
  ['(?#why)(?i)a', 'A', 'b'],
  ['a(?i:b)', 'aB', 'AB'],
  ['(?x) a b # comment', 'ab', 'a b'],
  ['[]a]{,2}', ']a', 'aaa'],
  ['a{b}\\-\\_', 'a{b}-_', 'ab'],
  ['\\w+\\.py', 'é.py', 'a-b.py'],
  ['a*+b|(?>c*)c', 'aab', 'cc'],
  ['[\\w.-]+', 'a.b-c', 'a/b'],
  ['(?a)\\w\\d\\s', 'a1 ', 'é1 '],
  ['(?a)\\w(?u:\\w)', 'aé', 'éa'],
  ['(?ai)[kß]', 'K', '\u212a'],
  ['(?i)[a-z]', 'ſ', 'é'],
  ['.\\b.', 'é/', 'éa'],
  ['[\\W_]', '/', 'é'],
  ['[^\\W\\d]', 'é', '٣'],
  ['\\s', '\x1c', '\ufeff'],
  ['a?', 'a', '😀'],
  ['..(?<=(?>a)b)', 'ab', 'bb'],
])('%s matches %s, not %s', (source, yes, no) => {
  const pattern = wholeMatchPattern(source);
  expect([pattern.test(yes), pattern.test(no)]).toEqual([true, false]);
});

test.each([
  '*.cc',
  'a**',
  '(a',
  'a)',
  '[a',
  '[z-a]',
  '\\q',
  'a\\',
  '(?<n>a)',
  '\\1',
  'a(?i)',
  'a{2,1}',
  '^*',
  '(a\\1)',
  '(?<=a+)b',
  '(?au)a',
  '\\400',
])('%s is refused, as in Python', (source) => {
  expect(() => wholeMatchPattern(source)).toThrow(
    expect.objectContaining({ isValidPython: false }),
  );
});

test.each([
  '(a)?\\1',
  '(a)|\\1',
  '(?:(a)|b)\\1',
  '(?!(a))\\1',
  '(?i)(a)\\1',
  '(a)(?<=\\1)',
  '(?>(|a)*)',
  '(?:a|ab){2}+',
  '(?i)𐐀',
  '(a)(?(1)b)',
])('%s is valid Python, but refused, since it might match otherwise here', (source) => {
  expect(() => wholeMatchPattern(source)).toThrow(expect.objectContaining({ isValidPython: true }));
});
