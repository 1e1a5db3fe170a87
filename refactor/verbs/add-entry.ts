import type { Role } from '../../generator/config/model';
import type { Address } from '../../generator/findings/edit';
import { quote } from '../../generator/support/wording';
import { EMPTY, type EntryRef } from '../../generator/syntax/value';
import { refusal, type Workbench } from '../change';
import { writeComment } from '../comment';
import { asWritten, editFields } from '../fields/edit-fields';
import type { Wanted } from '../fields/parse';
import { addressOf, placeAt, requireName } from '../select';

/** Writes a new entry. One that exists is accepted if it already has the fields that were asked for. */
export function addEntry(
  bench: Workbench,
  noun: string,
  role: Role,
  at: Address,
  { fields: typed, comment }: Wanted,
  existing?: EntryRef,
): void {
  const { project } = bench;
  const name = String(at.path.at(-1));
  requireName(name);
  const home = existing ? addressOf(project, existing) : at;
  const { fields, edits } = editFields(project, role, home, typed);
  if (existing) return acceptExisting(bench, { noun, name, at: home }, !edits.length, comment);
  // Fields that are added one by one each find the place that the file gives them elsewhere.
  const value = fields.size ? EMPTY : asWritten(project, at, EMPTY);
  bench.edit([{ op: 'set', at, value, comment, isAbove: true }, ...edits]);
}

/** Lets an `add` run twice, but never changes the fields of what is there. */
export function acceptExisting(
  bench: Workbench,
  { noun, name, at }: { noun: string; name: string; at: Address },
  isAsWanted: boolean,
  comment?: string,
): void {
  const place = placeAt(bench.project, at);
  if (!isAsWanted)
    throw refusal(
      `the ${noun} ${quote(name)} exists, with other fields: use "bbgen set ${noun}"`,
      place,
    );
  bench.note(`The ${noun} ${quote(name)} is already there.`, place);
  if (comment) writeComment(bench, [at], comment);
}
