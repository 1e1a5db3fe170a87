import path from 'node:path';
import type { ListedBot } from '../checkout/bot-set';
import { readJsonFile } from '../checkout/json-files';
import { workingTree } from '../generator/files/files';
import { inlineJson } from '../generator/syntax/json/text';
import { child, isMapping } from '../generator/syntax/value';

/**
 * Starlark writes a builder's arguments beside its `targets` folder. For other bots only `mb` knows
 * them, and the list is empty. It is undefined for a project that shows no sign of GN.
 */
export function gnArgumentsOf(
  bots: readonly ListedBot[],
  root: string,
  hasIsolateMap: boolean,
): string[] | undefined {
  const [folder, ...others] = new Set(bots.map(({ file }) => file && path.dirname(file)));
  const json =
    folder && !others.length
      ? readJsonFile(workingTree, path.resolve(folder, '../gn-args.json'))
      : undefined;
  const args = child(json?.document?.value, 'gn_args');
  if (isMapping(args)) return [...args].map(([name, value]) => `${name}=${inlineJson(value)}`);
  return hasIsolateMap || workingTree.read(path.join(root, '.gn')) ? [] : undefined;
}
