// The names that the `run` settings take from the bots.

import { CompletionItemKind } from 'vscode-languageserver';
import { type ListedTest, testsIn } from '../../checkout/bot-map';
import { askedDimensions } from '../../checkout/dimensions';
import { COMMAND_VARIABLES, targetOf } from '../../checkout/run-settings';
import { dimensionSetsOf, swarmingOf } from '../../checkout/swarming-settings';
import { sorted } from '../../generator/support/order';
import { EMPTY } from '../../generator/syntax/value';
import type { Spot, Suggestion } from './suggestions';
import type { Source } from './workspace';

export function runSuggestions({ project, document }: Source, { path, onKey }: Spot): Suggestion[] {
  const [top, section, name, inner] = path;
  const isSettings = document.file.path === project.directory.settingsDocument?.file.path;
  if (!isSettings || top !== 'run' || name === undefined) return [];
  const tests = (): ListedTest[] => project.bots.flatMap(({ spec }) => testsIn(spec));

  if (section === 'commands' && onKey)
    return inner === undefined ? offer('target', sorted(tests().map(targetOf))) : [];
  if (section === 'commands' && inner !== undefined)
    return offer(
      'variable',
      COMMAND_VARIABLES.map((variable) => `\${${variable}}`),
    );
  if (section !== 'runners' || inner === undefined) return [];

  const sets = tests().flatMap(({ test }) => dimensionSetsOf(swarmingOf(test) ?? EMPTY));
  const asked = [...new Set(sets)].flatMap((set) => Object.entries(askedDimensions(set)));
  if (onKey) return path.length === 4 ? offer('dimension', sorted(asked.map(([key]) => key))) : [];
  const values = asked.flatMap(([key, value]) => (key === inner ? value.split('|') : []));
  return offer('asked for by a test', sorted(values));
}

function offer(detail: string, names: readonly string[]): Suggestion[] {
  return [...new Set(names)].map((value) => ({
    value,
    kind: CompletionItemKind.Reference,
    detail,
  }));
}
