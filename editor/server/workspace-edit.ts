import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { TextFile } from '../../generator/files/text-file';
import type { Project } from '../../generator/project/project';
import type { Source } from './workspace';

/** Gives the edits that take the editor from the source's project to a changed version of it. */
export function editsTowards({ project, buffers }: Source, changed: Project): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {};
  changed.changes.forEach((bytes = Buffer.of(), path) => {
    const { readings, files } = project.directory;
    const before = readings.get(path)?.bytes ?? files.read(path) ?? Buffer.of();
    changes[buffers.uri(path)] = buffers.edits(new TextFile(path, before), bytes);
  });
  return { changes };
}
