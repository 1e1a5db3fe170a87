// Deleting what a removal has left without a purpose. Whatever was unused or dead before stays.

import type { Section } from '../../generator/config/model';
import { displayPath } from '../../generator/files/text-file';
import type { Address } from '../../generator/findings/edit';
import { isOwn, whyNotOurs } from '../../generator/project/writable-sources';
import type { Project } from '../../generator/project/project';
import { groupBy } from '../../generator/support/order';
import { quote, series, shellWord } from '../../generator/support/wording';
import type { Document } from '../../generator/syntax/document';
import {
  atKey,
  child,
  type EntryRef,
  isList,
  isMapping,
  isString,
  type Key,
  type Mapping,
} from '../../generator/syntax/value';
import type { Workbench } from '../change';
import { distinct } from '../distinct';
import { addressOf } from '../select';
import { buildersOf, targetsOfBot } from '../targets';
import { strayMention } from './stray-mentions';

/** An entry that can go, and what to call it. */
interface Leftover {
  readonly ref: EntryRef;
  readonly what: string;
}

type Definable = 'suite' | 'mixin' | 'variant';

/** Gives the entries of the exceptions and settings that it has deleted. */
export function cleanUp(bench: Workbench, before: Project, keepUnused: boolean): Leftover[] {
  const deleted: string[] = [];
  // Deleting a suite can leave a variant unused, and that a mixin, so this goes on until nothing is left.
  for (let found = true; found && !keepUnused;) {
    bench.requireBuilt();
    const gone = deleteOurs(bench, newlyUnused(bench, before));
    deleted.push(...gone.map(({ what }) => what));
    found = gone.length > 0;
  }
  bench.requireBuilt();
  if (deleted.length)
    bench.note(
      `Also deleted, as nothing uses ${deleted.length > 1 ? 'them' : 'it'} now: ${series(deleted, deleted.length)}.`,
    );
  noteUnusedTargets(bench, before);
  return deleteOurs(
    bench,
    [...orphanedMentions(bench, before), ...newlyDead(before, bench.project)],
    1,
  );
}

/** Other tools read the isolate map too, so only a person can tell that an entry may go. */
function noteUnusedTargets(bench: Workbench, before: Project): void {
  const { project } = bench;
  const specs = ({ bots }: Project): Set<Mapping> => new Set(bots.map(({ spec }) => spec));
  const [old, now] = [specs(before), specs(project)];
  const lost = new Set([...old].filter((spec) => !now.has(spec)).flatMap(targetsOfBot));
  for (const spec of now) if (lost.size) targetsOfBot(spec).forEach((each) => lost.delete(each));
  for (const target of lost) {
    const isUnused = (version: Project): boolean =>
      version.names
        .definitions('target', target)
        .some(({ document }) => isOwn(version.directory, document.file.path)) &&
      !buildersOf(version, target).length;
    const message = `No bot builds the target ${quote(target)} now. To delete it: bbgen remove target ${shellWord(target)}`;
    if (isUnused(project)) bench.note(message, undefined, isUnused);
  }
}

/** Deletes the leftovers in the files that we may write, and tells of the others. */
function deleteOurs(bench: Workbench, leftovers: readonly Leftover[], prune?: number): Leftover[] {
  const { project } = bench;
  const placed = leftovers.map((each) => ({ ...each, at: addressOf(project, each.ref) }));
  const ours = [...groupBy(placed, ({ at }) => at.file)].flatMap(([file, group]) => {
    const why = whyNotOurs(project.directory, file);
    if (why)
      bench.note(
        `${displayPath(file)} is ${why}, so it keeps what is now unused: ${series([...new Set(group.map(({ what }) => what))])}.`,
      );
    return why ? [] : group;
  });
  const isInside = ({ file, path }: Address): boolean =>
    ours.some(
      ({ at }) =>
        at.file === file &&
        at.path.length < path.length &&
        at.path.every((key, depth) => key === path[depth]),
    );
  const outermost = distinct(ours.map(({ at }) => at).filter((at) => !isInside(at)));
  bench.edit(outermost.map((at) => ({ op: 'remove', at, prune })));
  return ours;
}

function newlyUnused(bench: Workbench, before: Project): Leftover[] {
  const { project } = bench;
  return (['suite', 'mixin', 'variant'] as const).flatMap((noun) => {
    const [wereUsed, areUsed] = [usedNames(before, noun), usedNames(project, noun)];
    return project.names.definitions(noun).flatMap(({ name, ref, document }) => {
      // A composition goes before its members, so that no suite is deleted while another names it.
      const isNamed = project.names.uses(noun, name).length > 0;
      if (
        !wereUsed.has(name) ||
        areUsed.has(name) ||
        isNamed ||
        isKeptOnPurpose(project, ref, document)
      )
        return [];
      return isInDoubt(bench, noun, name) ? [] : { ref, what: `the ${noun} ${quote(name)}` };
    });
  });
}

/** A suite is used if a bot reaches it. A mixin or a variant is used if anything names it. */
function usedNames({ names, roster }: Project, noun: Definable): Set<string> {
  if (noun !== 'suite') return new Set(names.uses(noun).map(({ name }) => name));
  const named = [...roster.assignments.values()].flat();
  return new Set(named.flatMap(({ suite }) => [suite.name, ...suite.members]));
}

/** A borrowed mixin has other users, and one with `fail_if_unused: false` is meant to stay. */
function isKeptOnPurpose(
  { directory }: Project,
  { container, key }: EntryRef,
  document: Document,
): boolean {
  return (
    child(child(container, key), 'fail_if_unused') === false ||
    whyNotOurs(directory, document.file.path) === 'borrowed'
  );
}

function isInDoubt(bench: Workbench, noun: Definable | 'test', name: string): boolean {
  const place = strayMention(bench.project, noun, name);
  const kept = noun === 'test' ? `the exceptions of ${quote(name)}` : `the ${noun} ${quote(name)}`;
  if (place)
    bench.note(
      `Kept ${kept}: this line names it too, though a mistake keeps the line from counting.`,
      place,
    );
  return place !== undefined;
}

/** The mentions of waterfalls, bots and tests that were there before and are gone now. */
function orphanedMentions(bench: Workbench, before: Project): Leftover[] {
  return (['waterfall', 'bot', 'test'] as const).flatMap((noun) => {
    const wereUnknown = new Set(before.names.unknown(noun).map(({ written }) => written));
    return bench.project.names
      .unknown(noun)
      .filter(
        ({ written }) =>
          !wereUnknown.has(written) && !(noun === 'test' && isInDoubt(bench, noun, written)),
      )
      .map(({ ref, written }) => ({ ref, what: `an entry for ${quote(written)}` }));
  });
}

/** The entries of the exceptions that applied to a test before, and apply to none now. */
function newlyDead(before: Project, after: Project): Leftover[] {
  const live = liveEntries(after);
  // The exception of a test that is gone is deleted whole, or else kept whole.
  const gone = new Set(after.names.unknown('test').map(({ written }) => written));
  return [...liveEntries(before)].flatMap(([key, { name, section, bot }]) => {
    const bots =
      live.has(key) || gone.has(name)
        ? undefined
        : after.directory.exceptions.get(name)?.get(section);
    if (!bots) return [];
    const keys: Key[] = isMapping(bots)
      ? [bot]
      : bots.flatMap((item, index) => (item === bot ? index : []));
    return keys.map((each) => ({ ref: atKey(bots, each), what: `an exception of ${quote(name)}` }));
  });
}

function liveEntries({
  bots,
}: Project): Map<string, { name: string; section: Section; bot: string }> {
  const matched = bots.flatMap(({ lookups }) => lookups.filter(({ match }) => match));
  return new Map(
    matched.flatMap(({ name, section, match }) => {
      const bot = isList(match?.container) ? child(match.container, match.key) : match?.key;
      return isString(bot) ? [[JSON.stringify([name, section, bot]), { name, section, bot }]] : [];
    }),
  );
}
