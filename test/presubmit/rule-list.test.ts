import fs from 'node:fs';
import path from 'node:path';
import { BLOCKING_RULES } from '../../generator/findings/rules';
import { RULES } from '../../presubmit/rules';
import schema from '../../schemas/bbgen.json';
import { ROOT } from '../support/command';

test('the rule list, the settings schema and docs/checks.md name the same rules', () => {
  const read = (file: string) => fs.readFileSync(path.join(ROOT, file), 'utf8');
  const ids = RULES.map(({ id }) => id);
  const blocking = BLOCKING_RULES.map(({ id }) => id);
  const sections = read('docs/checks.md').split(/^### /m).slice(1);
  expect(Object.keys(schema.properties.rules.properties)).toEqual(ids);
  expect(sections.map((section) => section.split('\n')[0]).sort()).toEqual(
    [...ids, ...blocking].sort(),
  );
  expect(sections.filter((section) => !section.includes('```diff'))).toEqual([]);
});
