import path from 'node:path';
import { EXTENSIONS } from '../../generator/config/input-reader';
import { filesUnder, NO_FILES, overlay, realPath, workingTree } from '../../generator/files/files';
import { displayPath } from '../../generator/files/text-file';
import { type FileWrite, writeFiles } from '../../generator/files/write-files';
import { UsageError } from '../../generator/findings/errors';
import { Project } from '../../generator/project/project';
import { renderWaterfalls } from '../../generator/project/waterfall-files';

/** By name: the schema, and the text. */
const STARTER: Readonly<Record<string, readonly [schema: string, text: string]>> = {
  bbgen: ['bbgen', 'edition: 2018\n'],
  waterfalls: [
    '2018/waterfalls',
    `# The bots. Each waterfall becomes one JSON file.
- name: example
  machines:
    Linux Tests:
      os_type: linux
      swarming:
        dimension_sets:
          - os: Ubuntu
      test_suites:
        gtest_tests: unit_tests
    Windows Tests:
      os_type: win
      swarming:
        dimension_sets:
          - os: Windows
      test_suites:
        gtest_tests: unit_tests
`,
  ],
  test_suites: [
    '2018/test_suites',
    `# Groups of tests that bots name.
unit_tests:
  base_unittests:
  net_unittests:
    swarming:
      shards: 2
`,
  ],
  test_suite_exceptions: [
    '2018/test_suite_exceptions',
    `# How some bots differ from their suites.
net_unittests:
  modifications:
    Windows Tests:
      swarming:
        shards: 4
`,
  ],
};

const SCHEMA_COPY = '.schemas';

/** Starts a directory that generates and passes the presubmit. It overwrites nothing. */
export function initDirectory(dir: string, schemasDir: string): string[] {
  const { home, copies } = schemasFor(dir, schemasDir);
  const sources = Object.entries(STARTER).map(([name, [schema, text]]) => ({
    path: path.join(dir, `${name}.yaml`),
    bytes: Buffer.from(`# yaml-language-server: $schema=${home}/${schema}.json\n\n${text}`),
  }));
  const files = overlay(NO_FILES, new Map(sources.map((write) => [write.path, write.bytes])));
  const { files: output } = renderWaterfalls(Project.load(dir, { files }));
  const writes = [
    ...sources,
    ...output.map(({ name, bytes }) => ({ path: path.join(dir, name), bytes })),
  ];

  const rivals = Object.keys(STARTER).flatMap((name) =>
    EXTENSIONS.map((end) => path.join(dir, name + end)),
  );
  const taken = [...rivals, ...[...writes, ...copies].map((write) => write.path)].find((file) =>
    workingTree.read(file),
  );
  if (taken !== undefined) {
    throw new UsageError(
      `${displayPath(taken)} exists already; nothing was changed`,
      'Name an empty folder: bbgen init DIR',
    );
  }
  writeFiles([...writes, ...copies]);
  return writes.map((write) => write.path);
}

/** A path to the project's own copy of bbgen holds on every machine. Failing one, the schemas are copied. */
function schemasFor(dir: string, schemasDir: string): { home: string; copies: FileWrite[] } {
  const real = realPath(dir);
  for (let above = real; above !== path.dirname(above); above = path.dirname(above)) {
    const places = [
      path.join(above, 'node_modules', 'bbgen', 'schemas'),
      path.join(above, 'schemas'),
    ];
    const found = places.find((place) => realPath(place) === realPath(schemasDir));
    if (found) return { home: path.relative(real, found).replaceAll(path.sep, '/'), copies: [] };
  }
  const copies = filesUnder(workingTree, schemasDir).map((file) => ({
    path: path.join(dir, SCHEMA_COPY, path.relative(schemasDir, file)),
    bytes: workingTree.read(file) ?? Buffer.of(),
  }));
  return { home: SCHEMA_COPY, copies };
}
