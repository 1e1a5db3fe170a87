import path from 'node:path';
import { isLink, realPath } from '../files/files';
import { displayPath } from '../files/text-file';
import { error, type Finding } from '../findings/finding';
import { quote } from '../support/wording';
import { at, type EntryRef } from '../syntax/value';
import type { Config, Waterfall } from './model';

export const ANALYZE_CONFIG = 'trybot_analyze_config.json';

// Backslashes and drive letters are refused everywhere, since a checkout must work on Windows too.
const NOT_A_FILE_NAME = /^\.{0,2}$|^[a-z]:|[/\\]|[^ -~\xa0-\uffff]/i;
const LONGEST_NAME = 200;

/** A waterfall's name becomes a file's name, so it must be safe and unique. */
export function waterfallNameFindings(config: Config, outputDir: string): Finding<EntryRef>[] {
  const overwritten = fileBehind(config, outputDir);
  const seen = new Map<string, Waterfall>();

  return config.waterfalls.flatMap((waterfall): Finding<EntryRef>[] => {
    const name = waterfall.get('name') ?? '';
    const ref = at(waterfall, 'name');
    const folded = name.toLowerCase();
    const first = seen.get(folded);
    seen.set(folded, first ?? waterfall);
    if (NOT_A_FILE_NAME.test(name) || Buffer.byteLength(name) > LONGEST_NAME) {
      const message = `the waterfall name ${quote(name)} is not a plain file name`;
      return [
        error('unsafe-name', ref, message, { hint: 'Its output is NAME.json in one folder.' }),
      ];
    }
    const victim = overwritten(`${name}.json`);
    if (victim !== undefined) {
      const message = `the output of ${quote(name)} would overwrite ${victim}`;
      return [error('unsafe-name', ref, message)];
    }
    if (!first) return [];
    const message =
      first.get('name') === name
        ? `two waterfalls are named ${quote(name)}`
        : `the name ${quote(name)} differs from another waterfall's only in case`;
    const related = { at: at(first, 'name'), message: 'the other one' };
    return [error('duplicate-name', ref, message, { related })];
  });
}

/**
 * Gives a function that names the input or other output which writing a file would overwrite,
 * either by having its name or through a symbolic link.
 */
function fileBehind(config: Config, outputDir: string): (name: string) => string | undefined {
  const target = realPath(outputDir);
  const inputs = [...config.paths, path.join(config.dir, ANALYZE_CONFIG)];
  const beside = inputs
    .filter((file) => /\.json$/i.test(file) && realPath(path.dirname(file)) === target)
    .map((file) => path.basename(file).toLowerCase());
  const reserved = new Set([ANALYZE_CONFIG, ...beside]);
  const outputs = new Set(
    config.waterfalls.map((each) => `${target}${path.sep}${each.get('name') ?? ''}.json`),
  );
  return (name) => {
    if (reserved.has(name.toLowerCase())) return `the input ${name}`;
    const output = path.join(target, name);
    if (!isLink(output)) return undefined;
    const real = realPath(output);
    if (outputs.has(real)) return `the output ${displayPath(real)}`;
    const input = inputs.find((file) => realPath(file) === real);
    return input && `the input ${displayPath(input)}`;
  };
}
