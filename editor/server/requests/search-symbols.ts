import type { SymbolInformation } from 'vscode-languageserver';
import { locationsOf } from '../names';
import { NOUNS, SYMBOL_KINDS } from '../symbol-kinds';
import type { Workspace } from '../workspace';

/** Finds the definitions whose names have the query's letters in order. The editor ranks them. */
export function searchSymbols(
  { projects, buffers }: Workspace,
  query: string,
): SymbolInformation[] {
  const definitions = projects.flatMap(({ current }) =>
    NOUNS.flatMap((noun) => current?.names.definitions(noun) ?? []),
  );
  return definitions
    .filter(({ name }) => hasInOrder(name.toLowerCase(), query.toLowerCase()))
    .flatMap((each) =>
      locationsOf(buffers, [each]).map((location) => ({
        name: each.name,
        kind: SYMBOL_KINDS[each.noun],
        containerName: each.waterfall ?? each.noun,
        location,
      })),
    );
}

function hasInOrder(name: string, letters: string): boolean {
  let next = 0;
  return letters.split('').every((letter) => (next = name.indexOf(letter, next) + 1) > 0);
}
