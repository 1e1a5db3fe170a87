import type { Place } from '../../generator/findings/place';
import type { Project } from '../../generator/project/project';
import { editDistance } from '../../generator/support/nearest';
import type { SyntaxEntry, SyntaxNode } from '../../generator/syntax/tree';
import type { Path } from '../../generator/syntax/value';

/**
 * Finds a line that seems to use or define a name, though the index of names does not count it: its
 * key is misspelt or repeated, or it is indented wrongly. The name is needed once that line is mended.
 */
export function strayMention(
  { directory }: Project,
  noun: 'suite' | 'mixin' | 'variant' | 'test',
  name: string,
): Place | undefined {
  const testDepth = directory.edition.conventions.definitions.length;
  for (const { role, document, borrowed } of directory.inputs) {
    const { file } = document;
    const couldHoldIt =
      noun === 'test' ? role === 'test_suites' : noun !== 'suite' || role === 'waterfalls';
    if (borrowed || !couldHoldIt || !file.text.includes(name)) continue;
    const isMention = ({ key, value }: SyntaxEntry, above: Path): boolean => {
      if (noun === 'test') return key === name && above.length + 1 >= testDepth;
      if (
        value.entries ||
        file.text.slice(value.start, value.end).replace(/^['"]|['"]$/g, '') !== name
      )
        return false;
      const wanted =
        noun === 'suite' ? [...directory.edition.kinds.keys(), 'test_suites'] : [`${noun}s`];
      return [above.at(-1), key].some((each) =>
        wanted.some((field) => editDistance(String(each), field, 2) <= 2),
      );
    };
    const found = firstEntry(document.tree, [], isMention);
    if (found) return file.place(found.keySpan ?? found.value);
  }
  return undefined;
}

/** The tree has every entry as written, also one that a repeated key hides. */
function firstEntry(
  node: SyntaxNode,
  path: Path,
  fits: (entry: SyntaxEntry, above: Path) => boolean,
): SyntaxEntry | undefined {
  for (const entry of node.entries ?? []) {
    const found = fits(entry, path) ? entry : firstEntry(entry.value, [...path, entry.key], fits);
    if (found) return found;
  }
  return undefined;
}
