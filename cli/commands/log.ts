import { hasWaterfalls } from '../../generator/config/find-directory';
import { workingTree } from '../../generator/files/files';
import type { Commit } from '../../generator/files/git-objects';
import { type Directory, loadDirectory } from '../../generator/project/directory';
import { botLog, type LogEntry } from '../../query/log/bot-log';
import { JSON_LOG, type LogFormat, SHORT_ID, textLog } from '../../query/log/log-formats';
import { botArgument, type BotSetOptions, sourceOf, specsOption, warn } from '../bot-set-options';
import { type Define, formatOption, type Formatted, onRun, wholeNumber } from '../options';
import { stdout } from '../terminal';

interface Options extends BotSetOptions, Formatted {
  readonly maxCount?: number;
  readonly verbose?: boolean;
}

export const define: Define = (command) => {
  command
    .description('list the commits that changed what a bot runs')
    .addArgument(botArgument('<bot>', (forms) => `${forms}; it may no longer exist`))
    .argument('[test]', 'only this test, or its variants')
    .option('-n, --max-count <count>', 'stop after this many commits', wholeNumber(1))
    .option('-v, --verbose', 'name every test and setting')
    .addOption(specsOption())
    .addOption(formatOption());

  onRun<Options>(command, async ([name = '', test], options) => {
    const source = sourceOf(options);
    const { dir } = source;
    const directory = dir && hasWaterfalls(workingTree, dir) ? loadDirectory(dir) : undefined;
    let cut: Commit | undefined;
    const log = botLog(source, {
      bots: directory ? mirroredBy(name, directory) : [name],
      test,
      infraDir: directory?.infraDir,
      warn: (message) => warn(message, options),
      onCut(commit) {
        cut = commit;
        const id = commit.id.slice(0, SHORT_ID);
        // Even --quiet must not pass a part of the history off as all of it.
        warn(
          `the history is cut at ${id}, since this is a shallow clone; "git fetch --unshallow" gets the rest`,
          {},
        );
      },
    });
    const format = options.format === 'json' ? JSON_LOG : textLog(stdout, options.verbose);
    await printAsFound(log, format, options.maxCount);
    stdout.write(format.end(cut));
  });
};

/** Gives the bots that a trybot mirrors today. Any other name stands for itself. */
function mirroredBy(name: string, { bots, settings }: Directory): string[] {
  const isBot = bots.some((bot) => bot.name === name);
  return [...new Set([isBot ? name : (settings.get('mirrors')?.get(name) ?? name)].flat())];
}

async function printAsFound(
  log: AsyncIterable<LogEntry>,
  format: LogFormat,
  most = Infinity,
): Promise<void> {
  let printed = 0;
  for await (const entry of log) {
    stdout.write((printed ? format.separator : format.start) + format.entry(entry));
    // The history may be very long, so the walk ends when a reader such as `head` has left.
    if (++printed === most || stdout.isClosed) break;
  }
  if (!printed) stdout.write(format.start);
}
