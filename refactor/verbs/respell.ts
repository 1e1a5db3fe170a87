import type { Edit } from '../../generator/findings/edit';
import type { Occurrence } from '../../generator/project/name-index';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import type { EntryRef } from '../../generator/syntax/value';
import { refusal, type Workbench } from '../change';
import { addressOf, below, parentOf } from '../select';

/** Writes another name at a place, whether the name is a key or a value there. */
export function respelling(project: Project, ref: EntryRef, name: string): Edit {
  const at = addressOf(project, ref);
  return ref.onKey ? { op: 'rename', at, key: name } : { op: 'set', at, value: name };
}

export function refuseTaken({ directory }: Project, [taken]: readonly Occurrence[]): void {
  if (taken)
    throw refusal(
      `there is already a ${taken.noun} ${quote(taken.name)}`,
      directory.sources.place(taken.ref),
    );
}

/** A renamed entry moves to keep its table sorted, unless that would put a YAML alias above its anchor. */
export function editRenaming(bench: Workbench, edits: readonly Edit[]): void {
  const inPlace = edits.map((edit) =>
    edit.op === 'rename' && hasAnchors(bench.project, edit.at.file) ? keepingItsPlace(edit) : edit,
  );
  if (!bench.edit(edits, inPlace))
    bench.note(
      'A renamed entry keeps its place, since moving it would put a YAML alias above its anchor.',
    );
}

function hasAnchors({ directory }: Project, file: string): boolean {
  const document = directory.sources.documentAt(file);
  return document?.format === 'yaml' && /[\s[{,]&\S/.test(document.file.text);
}

function keepingItsPlace({ at, key }: Extract<Edit, { op: 'rename' }>): Edit {
  return {
    op: 'move',
    at,
    to: below(parentOf(at), key),
    placement: { after: at.path.at(-1) ?? '' },
  };
}
