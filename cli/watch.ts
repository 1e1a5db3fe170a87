import { displayPath, folderName } from '../generator/files/text-file';
import { SourceWatcher } from '../generator/files/watch';
import { generateFiles, type GenerateOptions } from '../generator/project/generate';
import { PassingOutputs } from '../generator/project/passing-outputs';
import type { Project } from '../generator/project/project';
import { selectWaterfalls } from '../generator/project/waterfall-files';
import { printable } from '../generator/support/wording';
import { compareVersions } from '../query/diff/compare';
import { summarise } from '../query/diff/summary';
import { diffText } from '../query/diff/text';
import { type BotSet, generatedBots, NO_BOTS } from '../checkout/bot-set';
import { printWritten } from './print-written';
import { recoverAloud } from './project-to-change';
import { complain } from './run';
import { stderr, stdout } from './terminal';

/** Regenerates at every save, and says what that changed. It ends only when it is stopped. */
export function watch(first: Project, options: GenerateOptions, quiet = false): void {
  const { dir } = first.directory;
  let project = first;
  // An unknown waterfall is a mistake in the command, not in a save.
  selectWaterfalls(project, options.waterfalls);
  let lastWritten: BotSet | undefined;
  const passing = new PassingOutputs();

  const regenerate = (): void => {
    try {
      recoverAloud(dir);
      project = project.reread();
      watcher.follow(project.directory);
      const result = generateFiles(project, options);
      printWritten(result, quiet);
      watcher.guard(result.outputs.map(({ path }) => path));
      for (const { path, displaced } of passing.update(project, result.outputs)) {
        const done = `${displaced ? 'Restored' : 'Deleted'} ${displayPath(path)}`;
        if (!quiet) stdout.line(printable(`${done}, since its waterfall is gone.`));
      }
      const names = new Set(result.files.map(({ waterfall }) => waterfall));
      const bots = generatedBots(project).filter(({ waterfall }) => names.has(waterfall));
      const written = { ...NO_BOTS, bots };
      if (lastWritten && !quiet) printChanges(lastWritten, written);
      lastWritten = written;
    } catch (thrown) {
      complain('bbgen', thrown);
    }
  };
  const watcher = new SourceWatcher(project.directory, () => {
    if (!quiet) stdout.line(stdout.style.dim(`\n[${new Date().toTimeString().slice(0, 8)}]`));
    regenerate();
  });
  regenerate();
  if (!quiet) stderr.line(printable(`Watching ${folderName(dir)}. Stop with Ctrl-C.`));
}

function printChanges(before: BotSet, after: BotSet): void {
  const comparison = compareVersions(before, after, 'the last build');
  if (comparison.bots.length) stdout.line(diffText(summarise(comparison), stdout));
}
