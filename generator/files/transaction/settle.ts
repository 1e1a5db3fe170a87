// Brings the files of a half-written change to one side of it. It goes by what they hold now,
// since a person may have edited or restored some of them meanwhile.

import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../findings/errors';
import { series } from '../../support/wording';
import { decode } from '../encoding';
import { isUnder, realPath, workingTree } from '../files';
import { displayPath } from '../text-file';
import { clearTemporaryFiles, flushFolders, removeFile, writeFiles } from '../write-files';
import { byHand, type JournalEntry, journalPath } from './journal';

const SIDES = ['before', 'after'] as const;
type Side = (typeof SIDES)[number];

interface Found extends JournalEntry {
  readonly now?: Buffer;
  /** Undefined if someone has changed the file since. */
  readonly side?: Side;
}

interface Settled {
  readonly goal: Side;
  /** Says what was done, and which later edits were left as they are. */
  readonly report: string;
}

/** Without a `wish`, a change is undone unless it had reached every source. */
export function settle(dir: string, entries: readonly JournalEntry[], wish?: Side): Settled {
  const found = entries.map((entry): Found => {
    const now = workingTree.read(entry.path);
    const side = SIDES.find((each) => isSame(entry[each], now));
    return { ...entry, now, side };
  });
  const goal = chooseSide(dir, found, wish ?? (isMade(found) ? 'after' : 'before'));
  const moving = found.filter(({ side }) => side && side !== goal);
  for (const folder of new Set(entries.map((entry) => path.dirname(entry.path))))
    if (fs.existsSync(folder)) clearTemporaryFiles(folder);
  writeFiles(
    moving.flatMap(({ [goal]: bytes, ...entry }) =>
      bytes ? { ...entry, bytes, expected: entry.now ?? null } : [],
    ),
  );
  for (const entry of moving) if (!entry[goal]) removeFile(entry.path);
  flushFolders(moving.map((entry) => entry.path));
  for (const entry of found) if (!entry.before) removeEmptyFolders(dir, entry.path);
  removeFile(journalPath(dir));
  const [sources, kept] = [
    found.filter(({ isSource }) => isSource),
    found.filter(({ side }) => !side),
  ];
  const change = `A change${sources.length ? ` to ${names(sources)}` : ''} was interrupted`;
  const later = kept.length ? ` Later edits to ${names(kept)} were kept.` : '';
  return {
    goal,
    report: `${change}, and is now ${goal === 'after' ? 'finished' : 'undone'}.${later}`,
  };
}

function names(files: readonly Found[]): string {
  return series(files.map((each) => displayPath(each.path)));
}

function isSame(one?: Buffer, other?: Buffer): boolean {
  return one && other ? one.equals(other) : one === other;
}

/** Once the sources are whole, someone may have read or committed them, and only the JSON lags. */
function isMade(found: readonly Found[]): boolean {
  const sources = found.filter(({ isSource }) => isSource);
  const areWhole = sources.length > 0 && sources.every(({ side }) => side === 'after');
  return areWhole || !found.some(({ side }) => side === 'before');
}

/** A source that someone has edited cannot move, so the others must go to the side that it is on. */
function chooseSide(dir: string, found: readonly Found[], wish: Side): Side {
  const sources = found.filter(({ isSource }) => isSource);
  const edited = sources.filter(({ side }) => !side);
  const goal = [wish, ...SIDES].find((side) => edited.every((each) => wasEditedFrom(side, each)));
  // A lone source cannot disagree with another, and the JSON is generated again.
  if (goal || sources.length === 1) return goal ?? 'before';
  const list = (label: string, side: Side): string[] => {
    const some = sources.filter((each) =>
      each.side ? each.side === side : wasEditedFrom(side, each),
    );
    return some.length ? [`${label}: ${names(some)}.`] : [];
  };
  throw new UsageError(
    `an earlier change was interrupted, and cannot be finished or undone without losing later edits to ${names(edited)}`,
    [...list('It had reached', 'after'), ...list('It had not reached', 'before'), byHand(dir)].join(
      '\n',
    ),
  );
}

/** Whether a file agrees with one side on every line that the change adds or deletes. */
function wasEditedFrom(side: Side, { before, after, now }: Found): boolean {
  const [own, other] = side === 'before' ? [before, after] : [after, before];
  if (!now || !own) return false;
  if (!after) return true;
  const [inOwn, inOther, inNow] = [countLines(own), countLines(other), countLines(now)];
  return [...inOwn.keys(), ...inOther.keys()].every((line) => {
    const [ours = 0, theirs = 0, present = 0] = [inOwn, inOther, inNow].map((each) =>
      each.get(line),
    );
    return ours === theirs || (ours > theirs ? present >= ours : present <= ours);
  });
}

function countLines(bytes: Buffer = Buffer.of()): Map<string, number> {
  const counts = new Map<string, number>();
  for (const line of decode(bytes).text.split('\n')) counts.set(line, (counts.get(line) ?? 0) + 1);
  return counts;
}

/** The change may have made folders for a new file. */
function removeEmptyFolders(dir: string, file: string): void {
  const root = realPath(dir);
  try {
    for (let at = path.dirname(file); isUnder(root, at); at = path.dirname(at)) fs.rmdirSync(at);
  } catch {
    // This one is not empty.
  }
}
