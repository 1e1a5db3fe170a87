// Finds the filter files that arguments name, and those that the directory has.

import path from 'node:path';
import { filesUnder } from '../../generator/files/files';
import { Names } from '../../generator/support/nearest';
import type { RuleContext } from '../context';
import { argumentMentions, type Mention } from './mentions';

const FOLDER = '/filters/';

interface NamedFilter {
  /** The path is as the argument has it. */
  readonly path: string;
  /** If the file is in the directory's own `filters/`, this is its path from there. */
  readonly ownName?: string;
}

export interface FilterUse extends NamedFilter {
  readonly mention: Mention;
}

export function filterFolder({ directory }: RuleContext): string {
  return path.join(directory.dir, 'filters');
}

/** Gives the paths of the files under `filters/`, or undefined if there is no such folder. */
export function ownFilters(context: RuleContext): Names | undefined {
  const { files } = context.directory;
  const folder = filterFolder(context);
  if (!files.list(folder)) return undefined;
  return new Names(
    filesUnder(files, folder).map((file) => path.relative(folder, file).replaceAll(path.sep, '/')),
  );
}

export function filterUses(context: RuleContext): FilterUse[] {
  const byArgument = new Map<string, NamedFilter[]>();
  return argumentMentions(context, (text) => text.includes('filter')).flatMap((mention) => {
    const named = byArgument.get(mention.text) ?? filtersIn(mention.text, context.directory.dir);
    byArgument.set(mention.text, named);
    return named.map((filter) => ({ ...filter, mention }));
  });
}

export function isMissing(context: RuleContext, { ownName }: NamedFilter): boolean {
  return ownName !== undefined && context.shared(ownFilters)?.has(ownName) === false;
}

function filtersIn(argument: string, dir: string): NamedFilter[] {
  const isFilterFlag = /^[^=]*filter[-_]file=/.test(argument);
  return argument
    .split(/[=;,\s]/)
    .filter((word) => !/[$*]|\/$|^-/.test(word))
    .map((word) => ({ path: word, ownName: nameUnderFilters(word, dir) }))
    .filter((each) => isFilterFlag || each.ownName !== undefined || each.path.endsWith('.filter'));
}

/**
 * Arguments give paths from the build folder, and other projects have a filters/ too. So ours is
 * recognised by the name of the folder above it.
 */
function nameUnderFilters(word: string, dir: string): string | undefined {
  const whole = `/${word}`;
  const start = whole.indexOf(FOLDER);
  const homes = ['/testing/buildbot', `/${path.basename(dir)}`, '/..', '/.'];
  const isOurs = start === 0 || (start > 0 && homes.some((home) => whole.endsWith(home, start)));
  return isOurs ? whole.slice(start + FOLDER.length) : undefined;
}
