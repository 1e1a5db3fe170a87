import { messagesOf, parseTextProto, textsOf } from '../../../checkout/luci/text-proto';
import { ParseError } from '../../../generator/syntax/parse-error';

test('the format has comments, lists and two kinds of bracket', () => {
  const message = parseTextProto(`a: ["x#}", 'y' "z"]; # b {\n b < c: -1.5, > b: [{}]`);
  expect(textsOf(message, 'a')).toEqual(['x#}', 'yz']);
  expect(messagesOf(message, 'b').map((each) => textsOf(each, 'c'))).toEqual([['-1.5'], []]);
});

test('it has extensions, a sign apart from its number, and comments of any length', () => {
  const message = parseTextProto(`[ a.b/c-d.E ] {} n: - 5\n${'# x\n'.repeat(30_000)}s: "t"`);
  expect(textsOf(message, 's')).toEqual(['t']);
});

test.each([
  [String.raw`caf\303\251\x21\u00e9é`, 'café!éé'],
  [String.raw`\U0001F600`, '😀'],
  [String.raw`\U000000e9a`, 'éa'],
  [String.raw`\ud83d\ude00`, '😀'],
  [String.raw`\a\b\f\n\r\t\v\\\'\"\?`, '\x07\b\f\n\r\t\v\\\'"?'],
  [String.raw`\\u0041`, String.raw`\u0041`],
])('the escapes of %s are read', (written, text) => {
  expect(textsOf(parseTextProto(`a: "${written}"`), 'a')).toEqual([text]);
});

test.each(['a {', '}', 'a: "b', 'a: [', 'a:', 'a {'.repeat(100_000)])(
  'broken text %# is refused',
  (text) => {
    expect(() => parseTextProto(text)).toThrow(ParseError);
  },
);
