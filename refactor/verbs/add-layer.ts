// Adding a mixin or a variant.

import type { Project } from '../../generator/project/project';
import { whyNotOurs } from '../../generator/project/writable-sources';
import { quote } from '../../generator/support/wording';
import type { EntryRef } from '../../generator/syntax/value';
import { type Change, NOTHING, refactor } from '../change';
import { editFields } from '../fields/edit-fields';
import type { Wanted } from '../fields/parse';
import { type MixinOrVariant, usesMixinOrVariant } from '../mixin-or-variant';
import { addressOf, below, fileFor, requireNoun } from '../select';
import { addEntry } from './add-entry';

export function addLayer(
  project: Project,
  noun: MixinOrVariant,
  name: string,
  wanted: Wanted,
): Change {
  return refactor(project, (bench) => {
    requireNoun(project, noun);
    const at = below(fileFor(project, `${noun}s`), name);
    const existing = project.names.definitions(noun, name)[0]?.ref;
    if (!existing || !overridesBorrowed(project, existing, wanted)) {
      addEntry(bench, noun, `${noun}s`, at, wanted, existing);
      return NOTHING;
    }
    addEntry(bench, noun, `${noun}s`, at, wanted);
    bench.note(
      `It takes the place of the borrowed ${noun} ${quote(name)}.`,
      project.directory.sources.place(existing),
    );
    return {
      allows: ({ job }) => job !== undefined && usesMixinOrVariant(project, job, noun, name),
    };
  });
}

/** A borrowed mixin cannot be changed, but a project's own one of that name comes first. */
function overridesBorrowed(project: Project, ref: EntryRef, wanted: Wanted): boolean {
  const at = addressOf(project, ref);
  return (
    whyNotOurs(project.directory, at.file) === 'borrowed' &&
    editFields(project, 'mixins', at, wanted.fields).edits.length > 0
  );
}
