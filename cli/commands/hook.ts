import path from 'node:path';
import { displayPath } from '../../generator/files/text-file';
import { loadDirectory } from '../../generator/project/directory';
import { printable } from '../../generator/support/wording';
import {
  directoryToCheck,
  installHooks,
  type Outcome,
  refuseOtherRepository,
} from '../../setup/hook/hook';
import { type Define, directoryOf, onRun } from '../options';
import { stderr, stdout } from '../terminal';

const SENTENCES: Readonly<Record<Outcome, (file: string) => string>> = {
  installed: (file) => `Installed ${file}.`,
  updated: (file) => `Updated ${file}.`,
  unchanged: (file) => `${file} is installed already.`,
  foreign: (file) => `${file} is another tool's hook, and stays as it is. Add this line to it:`,
};

export const define: Define = (command) => {
  command.description('with "install": check the staged files at every commit and merge');
  const install = command
    .command('install')
    .description('add git hooks that run check --staged before a commit or a merge');

  onRun(install, (_, options) => {
    const { dir } = loadDirectory(directoryOf(options));
    if (options.dir === undefined) refuseOtherRepository(process.cwd(), dir);
    const launcher = [process.execPath, path.join(__dirname, 'bbgen.js')] as const;
    const { hooks, lineToAdd, dropped } = installHooks(dir, launcher);
    for (const { file, outcome } of hooks) {
      const sentence = printable(SENTENCES[outcome](displayPath(file)));
      if (outcome === 'foreign') stderr.line(`${sentence}\n  ${printable(lineToAdd)}`);
      else if (!options.quiet) stdout.line(sentence);
    }
    for (const gone of dropped)
      stderr.line(printable(`The hooks no longer check ${gone}, which is gone.`));
  });

  // The hooks call this, and read the path as it is.
  onRun(command.command('locate', { hidden: true }), (_, { dir = '.' }) => {
    stdout.write(directoryToCheck(process.cwd(), dir) ?? '');
  });
};
