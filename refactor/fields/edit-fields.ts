import type { Role } from '../../generator/config/model';
import { FileStyle } from '../../generator/edit/style';
import type { Address, Edit } from '../../generator/findings/edit';
import type { Project } from '../../generator/project/project';
import { EMPTY, isMapping, type Mapping, type Value, valueAt } from '../../generator/syntax/value';
import { applyFieldEdits } from './apply';
import { editsBetween } from './edits-between';
import type { FieldEdit } from './parse';
import { type ResolvedEdit, resolveEdit, shapeAt } from './resolve';
import { refuseStrayKeys } from './stray-keys';

/** What typed edits do to the mapping at one address. */
export interface EditedFields {
  readonly at: Address;
  readonly resolved: readonly ResolvedEdit[];
  readonly fields: Mapping;
  /** There are none if the mapping is as asked already. */
  readonly edits: readonly Edit<Value>[];
}

/** `before` is needed only for a mapping that the sources do not have at that address yet. */
export function editFields(
  project: Project,
  role: Role,
  at: Address,
  typed: readonly FieldEdit[],
  before = fieldsAt(project, at),
): EditedFields {
  const shape = shapeAt(project, role, at.path);
  const resolved = typed.map((edit) => {
    const result = resolveEdit(edit, before, shape);
    refuseStrayKeys({ project, role, path: at.path, fields: before }, { ...edit, ...result });
    return result;
  });
  const fields = applyFieldEdits(before, resolved);
  const replacesItems = !resolved.some(({ action }) => action === 'take');
  const edits = editsBetween(at, before, fields, replacesItems).map((edit) =>
    // Below a waterfall's bots, a new field would be far from its name.
    edit.op === 'set' && edit.at.path.length === 2 && [...before.keys()].at(-1) === 'machines'
      ? { ...edit, placement: { before: 'machines' } }
      : edit,
  );
  const isLeftBare = edits.length > 0 && asWritten(project, at, fields) === null;
  return { at, resolved, fields, edits: isLeftBare ? [{ op: 'set', at, value: null }] : edits };
}

export function fieldsAt({ directory }: Project, { file, path }: Address): Mapping {
  const value = valueAt(directory.sources.documentAt(file)?.value, path);
  return isMapping(value) ? value : EMPTY;
}

/** Where a file writes a test without fields as a bare key, another one is written so too. */
export function asWritten({ directory }: Project, { file }: Address, fields: Mapping): Value {
  const document = fields.size ? undefined : directory.sources.documentAt(file);
  return document && new FileStyle(document).hasBareKeys ? null : fields;
}
