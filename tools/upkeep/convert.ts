import fs from 'node:fs';
import path from 'node:path';
import { applyEdits } from '../../generator/edit/edits';
import { printYaml } from '../../generator/edit/format/print-yaml';
import { yamlScalar } from '../../generator/edit/yaml-scalar';
import { encode } from '../../generator/files/encoding';
import { resolveFrom } from '../../generator/files/files';
import { displayPath } from '../../generator/files/text-file';
import { type FileWrite, removeFile, writeFiles } from '../../generator/files/write-files';
import { UsageError } from '../../generator/findings/errors';
import type { Directory } from '../../generator/project/directory';
import { isOwn } from '../../generator/project/ownership';
import { Project } from '../../generator/project/project';
import { hasSameOutput, requireNoErrors } from '../../generator/project/same-output';
import { readDocument } from '../../generator/syntax/read-document';
import { at } from '../../generator/syntax/value';
import { asYaml } from './format';

export interface Conversion {
  /** The .pyl files that were replaced. */
  readonly converted: readonly string[];
  /** Those that stay: another project's, generated ones, and any that bbgen does not read. */
  readonly left: readonly string[];
}

const isPyl = (file: string): boolean => file.endsWith('.pyl');
const yamlName = (file: string): string => file.replace(/\.pyl$/, '.yaml');

/** Replaces the directory's .pyl files with YAML, once that is proved to give the same output. */
export function convertToYaml(project: Project): Conversion {
  const { directory } = project;
  const { dir, files, paths } = directory;
  requireNoErrors(project);
  const converted = [...paths].filter(
    (file) => isPyl(file) && (path.dirname(file) === dir || isOwn(directory, file)),
  );
  const beside = (files.list(dir) ?? []).map((name) => path.join(dir, name));
  const left = [...new Set([...paths, ...beside])].filter(
    (file) => isPyl(file) && !converted.includes(file),
  );

  const writes = [
    ...converted.map((file) => convertFile(directory, file)),
    ...renamedInSettings(directory, converted),
  ];
  const changes = new Map<string, Buffer | undefined>(
    writes.map((write) => [write.path, write.bytes]),
  );
  for (const file of converted) changes.set(file, undefined);
  if (!hasSameOutput(project, project.with(changes))) {
    const hint = 'A key that is written twice can do this. "bbgen check" finds those.';
    throw new UsageError('as YAML, the sources would give other output; nothing was changed', hint);
  }
  writeFiles(writes);
  converted.forEach(removeFile);
  return { converted, left };
}

function convertFile({ files }: Directory, file: string): FileWrite {
  const { document } = readDocument(file, files.read(file) ?? Buffer.of());
  const target = yamlName(file);
  if (!document || files.read(target))
    throw new UsageError(`${displayPath(target)} is in the way; nothing was changed`);
  return { ...asYaml(document, printYaml(document), target), mode: fs.statSync(file).mode };
}

/** `mixin_files` and `isolate_map_files` name files with their extension. */
function renamedInSettings(
  { dir, settings, sources }: Directory,
  converted: readonly string[],
): FileWrite[] {
  const document = sources.documentOf(settings);
  const edits = [settings.get('mixin_files'), settings.get('isolate_map_files')].flatMap(
    (list = []) =>
      list.flatMap((name, index) => {
        const span =
          converted.includes(resolveFrom(dir, name)) && document?.entry(at(list, index))?.value;
        return span ? { start: span.start, end: span.end, text: yamlScalar(yamlName(name)) } : [];
      }),
  );
  if (!document || !edits.length) return [];
  const { file } = document;
  return [{ path: file.path, bytes: encode(applyEdits(file.text, edits), file.encoding) }];
}
