import path from 'node:path';
import { editDocuments, EditRefused } from '../edit/edit-document';
import { displayPath } from '../files/text-file';
import type { Edit } from '../findings/edit';
import type { Document } from '../syntax/document';
import type { Value } from '../syntax/value';
import { adviceInHeader, whyNotOurs } from './writable-sources';
import type { Project } from './project';

/** Gives the version that the edits make, in memory. It throws `EditRefused` if one cannot be made. */
export function editProject(project: Project, edits: readonly Edit<Value>[]): Project {
  const { directory } = project;
  const documentAt = (file: string): Document | undefined => {
    const reading = directory.readings.get(file);
    // Without a document the file would count as empty, and all that it holds would be lost.
    if (reading && !reading.parsed.document)
      throw new EditRefused(`${displayPath(file)} has a syntax error, so it cannot be edited`);
    return directory.sources.documentAt(file);
  };
  const edited = editDocuments(documentAt, edits);
  for (const file of edited.keys()) {
    const why = whyNotOurs(directory, file);
    if (!why) continue;
    const advice = why === 'generated' && adviceInHeader(directory, file);
    // Starlark's output has no files that could stand in for it.
    const isMixins =
      path.dirname(file) === directory.dir &&
      directory.inputs.some(
        ({ role, document }) => role === 'mixins' && document.file.path === file,
      );
    const remarks = [
      advice && ` (it says: ${advice})`,
      why === 'generated' &&
        isMixins &&
        '; "bbgen init --adopt" looks for the files that it is made from',
    ];
    const remark = remarks.filter(Boolean).join('');
    throw new EditRefused(`${displayPath(file)} is ${why}, so it is never written${remark}`);
  }
  return edited.size
    ? project.with(new Map([...edited].map(([file, { bytes }]) => [file, bytes])))
    : project;
}
