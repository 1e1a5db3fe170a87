// Most rules cannot run while a source has a syntax error, which it has at every other keystroke.
// So the editor checks the last text that parsed in its place.

import { textEdits } from '../../generator/edit/text-edits';
import { type Files, overlay, workingTree } from '../../generator/files/files';
import { TextFile } from '../../generator/files/text-file';
import { type Finding, tidyFindings } from '../../generator/findings/finding';
import type { Place } from '../../generator/findings/place';
import type { Project } from '../../generator/project/project';

type Move = (place: Place) => Place | undefined;

/** Gives `current`, with each broken source as it was in `earlier`, or else as it is on disk. */
export function withoutHalfTyped(current: Project, earlier: Project, files: Files): Project {
  const texts = [...brokenSources(current).keys()].map((file) => {
    const reading = earlier.directory.readings.get(file);
    const bytes = reading?.parsed.document ? reading.bytes : workingTree.read(file);
    return [file, bytes ?? files.read(file)] as const;
  });
  return texts.length ? earlier.reread(overlay(files, new Map(texts))) : current;
}

/** Puts the findings of `checked` where they now stand, and adds the syntax errors of `current`. */
export function carriedOver(findings: Finding[], checked: Project, current: Project): Finding[] {
  const broken = brokenSources(current);
  const moves = new Map<string, Move>();
  broken.forEach(({ bytes }, file) => {
    const before = checked.directory.readings.get(file)?.bytes ?? bytes;
    moves.set(file, mover(new TextFile(file, before), new TextFile(file, bytes)));
  });
  const move: Move = (place) => (moves.get(place.path) ?? (() => place))(place);
  const kept = findings.flatMap(({ related, ...finding }) => {
    const [at, relatedAt] = [move(finding.at), related && move(related.at)];
    if (!at || (finding.rule === 'syntax' && broken.has(at.path))) return [];
    return { ...finding, at, related: related && relatedAt && { ...related, at: relatedAt } };
  });
  return [...tidyFindings([...broken.values()].flatMap(({ errors }) => errors)), ...kept];
}

function brokenSources({
  directory,
}: Project): Map<string, { bytes: Buffer; errors: readonly Finding[] }> {
  return new Map(
    [...directory.readings]
      .filter(([, { parsed }]) => !parsed.document && parsed.findings[0]?.rule === 'syntax')
      .map(([file, { bytes, parsed }]) => [file, { bytes, errors: parsed.findings }]),
  );
}

/** A place whose own text has changed is gone. */
function mover(before: TextFile, after: TextFile): Move {
  const edits = textEdits(before.text, after.text);
  const lineStarts = [0, ...[...before.text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const offset = (line: number, column: number): number => (lineStarts[line - 1] ?? 0) + column - 1;
  return ({ line, column, endLine, endColumn }) => {
    const [start, end] = [offset(line, column), offset(endLine, endColumn)];
    if (edits.some((edit) => edit.start < end && start < edit.end)) return undefined;
    const shift = edits
      .filter((edit) => edit.end <= start)
      .reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
    return after.place({ start: start + shift, end: end + shift });
  };
}
