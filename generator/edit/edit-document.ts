// Turns a batch of edits into new text for each file, and proves that the text is what they intend.

import type { Edit } from '../findings/edit';
import { groupBy } from '../support/order';
import type { Document } from '../syntax/document';
import { readDocument } from '../syntax/read-document';
import type { Value } from '../syntax/value';
import { arrange } from './arrange';
import { Batch } from './batch';
import { printDraft } from './print-draft';
import { prove } from './prove';
import { EditRefused } from './refusal';
import { FileStyle } from './style';
import { applyTextEdits, encodeEdited, type TextEdit, textEdits } from './text-edits';

export { commentsOf } from './comment-owners';
export { EditRefused } from './refusal';
export { textEdits } from './text-edits';

interface EditedFile {
  /** With `\n` line ends, like the text of a `Document`. */
  readonly text: string;
  /** In the file's own encoding and line ends. */
  readonly bytes: Buffer;
}

/**
 * Gives the files that the edits change, by absolute path, or throws `EditRefused`. A file for which
 * `documentAt` has no document counts as empty, so for a file with a syntax error it must give the
 * recovered one. Only splices can change that.
 */
export function editDocuments(
  documentAt: (file: string) => Document | undefined,
  edits: readonly Edit<Value>[],
): Map<string, EditedFile> {
  const documentOf = (file: string): Document => documentAt(file) ?? emptyDocument(file);
  const batch = new Batch(documentOf);
  for (const edit of edits) if (edit.op !== 'splice') batch.apply(edit);

  const edited = new Map<string, EditedFile>();
  for (const [file, draft] of batch.files) {
    const { document, root } = draft;
    const style = new FileStyle(document);
    if (root.container) arrange(root.container, style);
    const intended = root.intendedValue();
    const text = printDraft(draft, style);
    const bytes = encodeEdited(document.file, text);
    prove(draft, intended, bytes);
    if (text !== document.file.text) edited.set(file, { text, bytes });
  }
  const splices = edits.filter((edit) => edit.op === 'splice');
  for (const [file, ofFile] of groupBy(splices, (edit) => edit.file)) {
    edited.set(file, splice(documentOf(file), ofFile, edited.get(file)?.text));
  }
  return edited;
}

function emptyDocument(file: string): Document {
  const { document } = readDocument(file, Buffer.of());
  if (!document) throw new EditRefused(`${file} cannot be made from nothing`);
  return document;
}

/** Adds splices to the text that the other edits gave. Their offsets are in the text before those. */
function splice(
  { file, damaged }: Document,
  splices: readonly TextEdit[],
  edited = file.text,
): EditedFile {
  const distinct = new Map(splices.map((each) => [`${each.start} ${each.end} ${each.text}`, each]));
  const all = [...distinct.values(), ...textEdits(file.text, edited)].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  );
  all.forEach((edit, index) => {
    if (
      edit.start < (all[index - 1]?.end ?? 0) ||
      edit.end < edit.start ||
      edit.end > file.text.length
    ) {
      throw new EditRefused(
        'two edits change the same text, or one lies outside the file',
        file.place(edit),
      );
    }
  });
  const text = applyTextEdits(file.text, all);
  const bytes = encodeEdited(file, text);
  // A splice may mend one of several syntax errors, but it must not bring in the first.
  const { document, findings } = readDocument(file.path, bytes);
  if (!document && !damaged.size)
    throw new EditRefused(
      `the edited file could not be read: ${findings[0]?.message ?? ''}`,
      findings[0]?.at,
    );
  return { text, bytes };
}
