import type { DocumentCache } from '../generator/config/input-reader';
import { Builder } from '../generator/engine/build';
import { generateFiles, type GenerateOptions } from '../generator/project/generate';
import { loadDirectory } from '../generator/project/load';
import { selectWaterfalls, type WaterfallFile } from '../generator/project/waterfall-files';
import { folderName } from '../generator/files/text-file';
import { SourceWatcher } from '../generator/files/watch';
import { printable } from '../generator/support/wording';
import { compareVersions } from '../tools/diff/compare';
import { summarise } from '../tools/diff/summary';
import { diffText } from '../tools/diff/text';
import { type ListedBot, listedBot, NO_BOTS } from '../tools/query/bot-set';
import { printWritten } from './print-written';
import { complain } from './run';
import { stderr, stdout } from './terminal';

interface Build {
  readonly bots: readonly ListedBot[];
  readonly files: readonly WaterfallFile[];
}

/** Regenerates at every save, and says what that changed. It ends only when it is stopped. */
export function watch(dir: string, options: GenerateOptions, quiet = false): void {
  const cache: DocumentCache = new Map();
  let last: Build | undefined;

  const regenerate = (): void => {
    try {
      const directory = loadDirectory(dir, { cache });
      watcher.follow(directory);
      const bots: ListedBot[] = [];
      const result = generateFiles(directory, {
        ...options,
        onBot: (bot) => bots.push(listedBot(bot)),
      });
      printWritten(result, quiet);
      const build = { bots, files: result.files };
      if (last && !quiet) printChanges(last, build);
      last = build;
    } catch (thrown) {
      complain('bbgen', thrown);
    }
  };
  // An unknown directory or waterfall is a mistake in the command, not in a save.
  const first = loadDirectory(dir, { cache });
  if (options.waterfalls?.length) selectWaterfalls(new Builder(first), options.waterfalls);
  const watcher = new SourceWatcher(first, () => {
    if (!quiet) stdout.line(stdout.style.dim(`\n[${new Date().toTimeString().slice(0, 8)}]`));
    regenerate();
  });
  regenerate();
  if (!quiet) stderr.line(printable(`Watching ${folderName(dir)}. Stop with Ctrl-C.`));
}

function printChanges(before: Build, after: Build): void {
  // Comparing bytes is far quicker than comparing tests, and rules out most waterfalls.
  const old = new Map(before.files.map(({ waterfall, bytes }) => [waterfall, bytes]));
  const same = new Set(
    after.files
      .filter(({ waterfall, bytes }) => old.get(waterfall)?.equals(bytes))
      .map(({ waterfall }) => waterfall),
  );
  const bots = [
    ...before.bots.filter(({ waterfall }) => !same.has(waterfall)),
    ...after.bots.filter(({ waterfall }) => same.has(waterfall)),
  ];
  const comparison = compareVersions(
    { ...NO_BOTS, bots },
    { ...NO_BOTS, bots: after.bots },
    'the last build',
  );
  if (comparison.bots.length) stdout.line(diffText(summarise(comparison), stdout));
}
