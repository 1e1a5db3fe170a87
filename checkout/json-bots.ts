// Makes bots and trybots of JSON files, whoever wrote them.

import path from 'node:path';
import { displayPath } from '../generator/files/text-file';
import { groupBy } from '../generator/support/order';
import { quote } from '../generator/support/wording';
import { equal } from '../generator/syntax/value';
import { botSpecs, holdsBots, isGenerated } from './bot-map';
import type { BotSet, ListedBot, Origin } from './bot-set';
import type { JsonFile } from './json-files';

type JsonBots = Required<Pick<BotSet, 'bots' | 'starlarkTrybots' | 'warnings'>>;

/** Starlark gives each builder a folder, `BUCKET/BUILDER/targets`, with a copy of each bot that it needs. */
const BUILDER_FOLDER = /(?:^|\/)([^/]+)\/([^/]+)\/targets\/[^/]+$/;

export function builderOf(file: string): { name: string; isTrybot: boolean } | undefined {
  const [, bucket, name] = BUILDER_FOLDER.exec(file.replaceAll(path.sep, '/')) ?? [];
  return name === undefined ? undefined : { name, isTrybot: bucket === 'try' };
}

/** Of a bot's copies the lowest counts: a directory's, that of its own builder, another builder's, a trybot's. */
export function rankOfCopy(file: string, bot: string): number {
  const builder = builderOf(file);
  return builder ? 1 + Number(builder.name !== bot) + 2 * Number(builder.isTrybot) : 0;
}

/** A bot that stands in several files counts once. `banneredAs` is the origin of a file beside the sources with our banner. */
export function botsInFiles(files: readonly JsonFile[], banneredAs?: Origin): JsonBots {
  const copies = files.flatMap((file) => copiesIn(file, banneredAs));
  const warnings = files
    .flatMap(({ findings }) => findings)
    .map(({ at, message }) => `${at.file}:${at.line}: ${message}; the file is left out`);
  const bots = [...groupBy(copies, ({ key }) => key).values()].map((same) => {
    const { bot } = same.reduce((best, each) => (each.rank < best.rank ? each : best));
    for (const other of same) {
      if (other.trybot === undefined && !equal(other.bot.spec, bot.spec))
        warnings.push(
          `${quote(bot.name)} differs in ${other.bot.file ?? ''}; using ${bot.file ?? ''}`,
        );
    }
    return bot;
  });
  const starlarkTrybots = new Map<string, ListedBot[]>();
  for (const { bot, trybot } of copies) {
    if (trybot !== undefined)
      starlarkTrybots.set(trybot, [...(starlarkTrybots.get(trybot) ?? []), bot]);
  }
  return { bots, starlarkTrybots, warnings };
}

interface Copy {
  readonly bot: ListedBot;
  readonly key: string;
  readonly rank: number;
  readonly trybot?: string;
}

function copiesIn({ document, path: file, stem }: JsonFile, banneredAs?: Origin): Copy[] {
  if (!document || !holdsBots(file, document.value)) return [];
  const builder = banneredAs ? undefined : builderOf(file);
  const besideSources = banneredAs && (isGenerated(document.value) ? banneredAs : 'hand-written');
  const origin = besideSources ?? (builder ? 'starlark' : 'json');
  const shown = displayPath(file);
  return botSpecs(document.value).map(([name, spec]) => ({
    bot: { waterfall: stem, name, spec, origin, file: shown, document },
    key: `${stem}/${name}`,
    rank: rankOfCopy(file, name),
    trybot: builder?.isTrybot ? builder.name : undefined,
  }));
}
