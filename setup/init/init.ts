import path from 'node:path';
import { EXTENSIONS } from '../../generator/config/input-reader';
import { filesUnder, NO_FILES, overlay, realPath, workingTree } from '../../generator/files/files';
import { displayPath } from '../../generator/files/text-file';
import { transact } from '../../generator/files/transaction/transaction';
import type { FileWrite } from '../../generator/files/write-files';
import { UsageError } from '../../generator/findings/errors';
import { Project } from '../../generator/project/project';
import { renderWaterfalls } from '../../generator/project/waterfall-files';
import { type StarterEdition, STARTERS } from './starters';

const SCHEMA_COPY = '.schemas';

/** Starts a directory that generates and passes the presubmit. It overwrites nothing. */
export function initDirectory(dir: string, edition: StarterEdition, schemasDir: string): string[] {
  const { home, copies } = schemasFor(dir, schemasDir);
  const starter = { bbgen: `edition: ${edition}\n`, ...STARTERS[edition] };
  const sources = Object.entries(starter).map(([name, text]) => {
    const schema = `${home}/${name === 'bbgen' ? name : `${edition}/${name}`}.json`;
    return {
      path: path.join(dir, `${name}.yaml`),
      bytes: Buffer.from(`# yaml-language-server: $schema=${schema}\n\n${text}`),
      isSource: true,
    };
  });
  const files = overlay(NO_FILES, new Map(sources.map((write) => [write.path, write.bytes])));
  const { files: output } = renderWaterfalls(Project.load(dir, { files }));
  const writes = [
    ...sources,
    ...output.map(({ name, bytes }) => ({ path: path.join(dir, name), bytes })),
  ];

  const rivals = Object.keys(starter).flatMap((name) =>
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
  transact(
    dir,
    [...writes, ...copies].map((write) => ({ ...write, expected: null })),
  );
  return writes.map((write) => write.path);
}

/**
 * A relative path to the project's own copy of bbgen works on every machine. If the project has no
 * such copy, the schemas are copied into the directory.
 */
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
