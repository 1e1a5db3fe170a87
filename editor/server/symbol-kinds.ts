import { SymbolKind } from 'vscode-languageserver';
import type { Noun } from '../../generator/engine/name-scopes';

/** The protocol has no kinds for these things. Each takes one that all editors know. */
export const SYMBOL_KINDS: Readonly<Record<Noun, SymbolKind>> = {
  waterfall: SymbolKind.Namespace,
  bot: SymbolKind.Class,
  suite: SymbolKind.Enum,
  test: SymbolKind.Function,
  mixin: SymbolKind.Interface,
  variant: SymbolKind.Property,
  target: SymbolKind.Constant,
};

export const NOUNS = Object.keys(SYMBOL_KINDS) as readonly Noun[];
