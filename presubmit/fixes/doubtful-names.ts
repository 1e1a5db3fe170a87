import type { SyntaxNode } from '../../generator/syntax/tree';
import { knownKeys } from '../analysis/known-keys';
import { containerNodes } from '../analysis/tables';
import type { RuleContext } from '../context';

/**
 * Bots and tests that another mistake may keep apart. An exception that names one looks dead now,
 * and is needed once that mistake is mended.
 */
export function doubtfulNames({ directory, inputs }: RuleContext): Set<unknown> {
  const fields = knownKeys(`${directory.edition.year}/waterfalls`, ['*', 'machines', '*']);
  const kinds = directory.edition.kinds;
  const isMisplacedSuites = (key: string): boolean =>
    !fields.has(key) && (kinds.has(key) || fields.near(key).includes('test_suites'));
  const bots = directory.bots.filter(({ machine }) => [...machine.keys()].some(isMisplacedSuites));
  const lost = inputs
    .filter(
      ({ role, document }) => /^(waterfalls|test_suites)$/.test(role) && document.format === 'pyl',
    )
    .flatMap(({ role, document }) => namesUnderRepeatedKeys(document.tree, role === 'waterfalls'));
  return new Set([...bots.flatMap((bot) => [bot.name, bot.fullName]), ...lost]);
}

/** Each key that is written twice and those that are lost with it; for a bot's, also the bot. */
function namesUnderRepeatedKeys(
  { entries = [] }: SyntaxNode,
  hasBots: boolean,
  above: readonly unknown[] = [],
): unknown[] {
  const last = new Map(entries.map((entry) => [entry.key, entry]));
  return entries.flatMap((entry) => {
    const path = hasBots ? [...above, entry.key] : [entry.key];
    if (last.get(entry.key) === entry) return namesUnderRepeatedKeys(entry.value, hasBots, path);
    const inside = [...containerNodes(entry.value)].flatMap((table) => table.entries ?? []);
    return [...path, ...inside.map(({ key }) => key)];
  });
}
