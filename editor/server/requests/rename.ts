import type {
  PrepareRenameParams,
  PrepareRenameResult,
  Position,
  RenameParams,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type { Occurrence } from '../../../generator/project/name-index';
import type { Project } from '../../../generator/project/project';
import { quote } from '../../../generator/support/wording';
import { type Renameable, RENAMEABLE, renameIn } from '../../../refactor/verbs/rename';
import { cursorAt } from '../cursor';
import { refusal } from '../faults';
import { definitionsOf, namesAt, spanOf } from '../names';
import type { Source } from '../workspace';
import { editsTowards } from '../workspace-edit';

type Subject = Occurrence & { readonly noun: Renameable };

export function prepareRename(
  source: Source,
  { position }: PrepareRenameParams,
): PrepareRenameResult | undefined {
  const subject = subjectAt(source, position);
  if (!subject) return undefined;
  // What would refuse any name, such as a generated file, is said before the user types one.
  renamed(source, subject, `${subject.name}_under_another_name`);
  const range = source.buffers.rangeIn(subject.document.file, spanOf(subject));
  return { range, placeholder: subject.name };
}

export function rename(
  source: Source,
  { position, newName }: RenameParams,
): WorkspaceEdit | undefined {
  const subject = subjectAt(source, position);
  return subject && editsTowards(source, renamed(source, subject, newName));
}

function renamed({ project }: Source, { noun, name, waterfall }: Subject, to: string): Project {
  return renameIn(project, noun, waterfall === undefined ? name : `${name} ${waterfall}`, to);
}

function subjectAt(source: Source, position: Position): Subject | undefined {
  const [named] = namesAt(source.project, cursorAt(source, position));
  if (!named) return undefined;
  const noun = RENAMEABLE.find((each) => each === named.noun);
  if (!noun)
    throw refusal(`a ${named.noun} cannot be renamed here, since other tools know it by its name`);
  if (!definitionsOf(source.project, named).length)
    throw refusal(`there is no ${noun} ${quote(named.name)}`);
  return { ...named, noun };
}
