import type {
  PrepareRenameParams,
  PrepareRenameResult,
  Position,
  RenameParams,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type { Occurrence } from '../../../generator/project/name-index';
import { quote } from '../../../generator/support/wording';
import type { Change } from '../../../refactor/change';
import { rename as renameIn, type Renameable, RENAMEABLE } from '../../../refactor/verbs/rename';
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
  say: (message: string) => void,
): WorkspaceEdit | undefined {
  const subject = subjectAt(source, position);
  if (!subject) return undefined;
  const { after, notes } = renamed(source, subject, newName);
  for (const { message } of notes) say(message);
  return editsTowards(source, after);
}

function renamed({ project }: Source, { noun, name, waterfall }: Subject, to: string): Change {
  return renameIn(project, noun, waterfall === undefined ? name : `${name} ${waterfall}`, to);
}

function subjectAt(source: Source, position: Position): Subject | undefined {
  const [named] = namesAt(source.project, cursorAt(source, position));
  if (!named) return undefined;
  const noun = RENAMEABLE.find((each) => each === named.noun);
  if (!noun)
    throw refusal(`a ${named.noun} takes its JSON file along, so use "bbgen rename ${named.noun}"`);
  if (!definitionsOf(source.project, named).length)
    throw refusal(`there is no ${noun} ${quote(named.name)}`);
  return { ...named, noun };
}
