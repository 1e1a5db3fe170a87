import fs from 'node:fs';
import path from 'node:path';
import { BLOCKING_RULES } from '../../../generator/findings/blocking-rules';
import { SETTABLE_RULES } from '../../../presubmit/rules';
import { check, THREE_BOTS } from '../../support/check';
import { ROOT } from '../../support/command';

const IDS = [...Object.keys(BLOCKING_RULES), ...SETTABLE_RULES.map(({ id }) => id)];
const SCHEMA = path.join(ROOT, 'schemas/bbgen.json');
const RULES_BLOCK = /(?<=^ {4}"rules": \{[^]*?"properties": )\{[^]*?^ {6}\}/m;

test('the settings schema lists the rules; to rewrite it, run "BBGEN_UPDATE=1 npx jest rule-list"', () => {
  const entries = SETTABLE_RULES.map(({ id, summary }) => [
    id,
    { description: summary, $ref: '#/definitions/severity' },
  ]);
  const block = JSON.stringify(Object.fromEntries(entries), null, 2).replaceAll('\n', '\n      ');
  const text = fs.readFileSync(SCHEMA, 'utf8');
  if (process.env.BBGEN_UPDATE)
    fs.writeFileSync(
      SCHEMA,
      text.replace(RULES_BLOCK, () => block),
    );
  const { rules } = JSON.parse(fs.readFileSync(SCHEMA, 'utf8')).properties;
  expect(Object.entries(rules.properties)).toEqual(entries);
});

test('docs/checks.md has a section with an example for each rule', () => {
  const page = fs.readFileSync(path.join(ROOT, 'docs/checks.md'), 'utf8');
  const sections = page.split(/^### /m).slice(1);
  expect(sections.map((section) => section.split('\n')[0])).toEqual(IDS);
  expect(sections.filter((section) => !section.includes('```diff'))).toEqual([]);
});

test('some test names each rule', () => {
  const folder = path.join(ROOT, 'test');
  const tests = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => fs.readFileSync(path.join(folder, file), 'utf8'))
    .join();
  expect(IDS.filter((id) => !new RegExp(`(error |warning |note |')${id}\\b`).test(tests))).toEqual(
    [],
  );
});

test('a setting for an unknown rule is an error', () => {
  expect(check({ ...THREE_BOTS, 'bbgen.yaml': 'rules: {unread-files: off}' })).toEqual([
    'bbgen.yaml:1 error schema: "unread-files" is not allowed here',
  ]);
});
