import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../support/command';

function undescribed(schema: unknown, where: string): string[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const fields = Object.entries((schema as { properties?: object }).properties ?? {});
  return [
    ...fields.filter(([, field]) => !field.description).map(([name]) => `${where}/${name}`),
    ...Object.entries(schema).flatMap(([key, part]) => undescribed(part, `${where}/${key}`)),
  ];
}

test('every field of every schema is described', () => {
  const folder = path.join(ROOT, 'schemas');
  const files = fs
    .readdirSync(folder, { recursive: true })
    .map(String)
    .filter((name) => name.endsWith('.json'));
  expect(files).toContain('bbgen.json');
  expect(
    files.flatMap((name) =>
      undescribed(JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8')), name),
    ),
  ).toEqual([]);
});
