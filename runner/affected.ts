// Asks `analyze` which of the tests a change reaches.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { targetKey, textAt } from '../checkout/bot-map';
import { type BotSet, fullName, type ListedBot } from '../checkout/bot-set';
import type { SelectedTest } from '../checkout/select-bots';
import { UsageError } from '../generator/findings/errors';
import type { Directory } from '../generator/project/directory';
import { groupBy } from '../generator/support/order';
import { EMPTY } from '../generator/syntax/value';
import { analyze } from '../integrations/gn/analyze';
import { readAnalyzeConfig } from '../integrations/gn/analyze-config';
import { changedSince } from '../integrations/gn/changed-files';

export type Process = Pick<NodeJS.Process, 'platform' | 'env' | 'cwd' | 'chdir'>;

interface Question {
  readonly since: string;
  readonly root: string;
  readonly buildDir: string;
  readonly process: Process;
}

/** GN cannot speak for a test that the isolate map lacks, so such a test always counts as reached. */
export function affectedTests(
  { directory }: BotSet,
  tests: readonly SelectedTest[],
  { since, root, buildDir, process }: Question,
): (test: SelectedTest) => boolean {
  if (!directory?.isolateMap.size)
    throw new UsageError('--affected needs the sources, with an isolate map that has GN labels');
  const host = { platform: process.platform, env: process.env, exists: existsSync };
  const gn = { program: 'gn', buildDir: path.relative(root, buildDir) || '.', host };
  const mapped = tests.filter((test) => hasLabel(test, directory));

  const spared = inFolder(root, process, () => {
    const change = { ...changedSince(since), config: readAnalyzeConfig(directory), sections: [] };
    return [...groupBy(mapped, ({ bot }) => bot)].flatMap(([bot, own]) => {
      const botSet = { bots: [withOnly(bot, own)], mirrors: EMPTY, warnings: [], directory };
      const reached = analyze(botSet, fullName(bot), change, gn).test_targets;
      return own.filter((test) => !reached.includes(ninjaTarget(test)));
    });
  });
  const unaffected = new Set(spared);
  return (test) => !unaffected.has(test);
}

function ninjaTarget(test: SelectedTest): string {
  return textAt(test.test, targetKey(test) ?? '') ?? '';
}

function hasLabel(test: SelectedTest, { isolateMap }: Directory): boolean {
  const entry = isolateMap.get(ninjaTarget(test));
  return Boolean(entry?.get('label')) && entry?.get('type') !== 'unknown';
}

function withOnly(bot: ListedBot, tests: readonly SelectedTest[]): ListedBot {
  const lists = [...groupBy(tests, ({ list }) => list)];
  const spec = new Map(lists.map(([list, listed]) => [list, listed.map(({ test }) => test)]));
  return { waterfall: bot.waterfall, name: bot.name, origin: bot.origin, built: bot.built, spec };
}

/** `analyze` takes the current folder for the source root. */
function inFolder<T>(folder: string, process: Process, action: () => T): T {
  const before = process.cwd();
  if (before === folder) return action();
  process.chdir(folder);
  try {
    return action();
  } finally {
    process.chdir(before);
  }
}
