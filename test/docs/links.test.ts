import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../support/command';

const DOCS = path.join(ROOT, 'docs');
const PAGES = [
  path.join(ROOT, 'README.md'),
  path.join(ROOT, 'CONTRIBUTING.md'),
  ...fs.readdirSync(DOCS).map((name) => path.join(DOCS, name)),
].filter((page) => page.endsWith('.md'));

function leadsSomewhere(page: string, link: string): boolean {
  const [name, anchor] = link.split('#');
  const target = name ? path.resolve(path.dirname(page), name) : page;
  if (!fs.existsSync(target) || anchor === undefined) return fs.existsSync(target);
  const headings = [...fs.readFileSync(target, 'utf8').matchAll(/^#+ (.*)$/gm)];
  return headings.some(
    ([, text]) =>
      text
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-') === anchor,
  );
}

test('every link within the manual leads to a page and a heading', () => {
  const broken = PAGES.flatMap((page) =>
    [...fs.readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)]+)\)/g)]
      .filter(([, link]) => !leadsSomewhere(page, link))
      .map(([, link]) => `${path.basename(page)}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the README's table has every page", () => {
  const [, table] = fs.readFileSync(PAGES[0], 'utf8').split('## Documentation');
  const names = PAGES.slice(1).map((page) => path.relative(ROOT, page).replaceAll(path.sep, '/'));
  expect(names.filter((name) => !table.includes(`(${name})`))).toEqual([]);
});
