import fc from 'fast-check';
import { canonicalJson } from '../../../generator/output/canonical-json';
import { parseJson } from '../../../generator/syntax/json/parse';
import { toJson, toValue } from '../../../generator/syntax/plain';
import { specText } from '../../../query/log/spec-text';

test('cutting a bot out of a file gives what parsing the whole file does', () => {
  const name = fc.constantFrom('a', 'a b', 'é', '"', '}');
  const spec = fc.dictionary(name, fc.oneof(name, fc.array(name), fc.dictionary(name, name)));
  const layout = fc.constantFrom<(bots: object) => string>(
    (bots) => canonicalJson(toValue(bots)).toString(),
    (bots) => JSON.stringify(bots, null, 2).replaceAll('\n', '\r\n'),
    ...[0, 1, 4].map((indent) => (bots: object) => JSON.stringify(bots, null, indent)),
  );
  const property = fc.property(fc.dictionary(name, spec), name, layout, (bots, asked, print) => {
    const text = specText(Buffer.from(print(bots)), asked);
    expect(text && toJson(parseJson(text))).toEqual(bots[asked]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
