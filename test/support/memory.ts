import path from 'node:path';
import { NO_FILES, overlay } from '../../generator/files/files';
import type { Finding } from '../../generator/findings/finding';
import { publicFinding, type PublicFinding } from '../../generator/findings/public-finding';
import { Project } from '../../generator/project/project';
import { renderWaterfalls } from '../../generator/project/waterfall-files';

/** File name, to its text or bytes. Anything else is written as JSON, which YAML reads. */
export type Tree = Record<string, unknown>;

export function bytesOf(content: unknown): Buffer {
  if (Buffer.isBuffer(content)) return content;
  return Buffer.from(typeof content === 'string' ? content : JSON.stringify(content, null, 1));
}

/** The tree as if it stood in the current directory, so that findings have short paths. */
export function memory(tree: Tree) {
  const entries = Object.entries(tree).map(
    ([name, content]) => [path.resolve(name), bytesOf(content)] as const,
  );
  return overlay(NO_FILES, new Map(entries));
}

export function load(tree: Tree) {
  return Project.load('.', { files: memory(tree) });
}

export function render(tree: Tree) {
  const { files, findings } = renderWaterfalls(load(tree));
  return { files, findings: findings.map(publicFinding) };
}

export function brief(findings: readonly (Finding | PublicFinding)[]): string[] {
  return findings
    .map((each) => ('at' in each ? publicFinding(each) : each))
    .map(
      ({ file, line, column, rule, message }) => `${file}:${line}:${column} ${rule}: ${message}`,
    );
}

export function problems(tree: Tree): string[] {
  return brief(render(tree).findings);
}

/** The text of each generated file. Any error fails the test. */
export function outputs(tree: Tree): Record<string, string> {
  const { files, findings } = render(tree);
  expect(brief(findings.filter(({ severity }) => severity === 'error'))).toEqual([]);
  return Object.fromEntries(files.map(({ name, bytes }) => [name, bytes.toString()]));
}

interface Parts {
  tests?: object;
  kind?: string;
  bot?: object;
  exceptions?: object;
  more?: Tree;
}

/** A 2018 directory in which the bot `b` of the waterfall `w` runs the suite `s`. */
export function oneBot({
  tests = { t: {} },
  kind = 'gtest_tests',
  bot,
  exceptions,
  more,
}: Parts = {}): Tree {
  return {
    'waterfalls.yaml': [{ name: 'w', machines: { b: { test_suites: { [kind]: 's' }, ...bot } } }],
    'test_suites.yaml': { s: tests },
    ...(exceptions && { 'test_suite_exceptions.yaml': exceptions }),
    ...more,
  };
}

/** The same in the 2026 edition. */
export function oneBot2026(
  parts: Parts & { mixins?: object; variants?: object; sections?: object } = {},
): Tree {
  return {
    ...oneBot(parts),
    'test_suites.yaml': { basic_suites: { s: parts.tests ?? { t: {} } }, ...parts.sections },
    'mixins.yaml': parts.mixins ?? {},
    'variants.yaml': parts.variants ?? {},
    ...parts.more,
  };
}

/** The tests of a bot of the waterfall `w`, all lists together. */
export function testsOf(tree: Tree, bot = 'b') {
  const entry = JSON.parse(outputs(tree)['w.json'])[bot];
  return Object.keys(entry).flatMap((list) => entry[list]);
}
