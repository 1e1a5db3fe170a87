import path from 'node:path';
import { loadDirectory } from '../../generator/project/load';
import { displayPath } from '../../generator/files/text-file';
import { printable } from '../../generator/support/wording';
import { installHook } from '../../tools/upkeep/hook';
import { type Define, directoryOf, onRun } from '../options';
import { stdout } from '../terminal';

export const define: Define = (command) => {
  command.description('with "install": check the staged files at every commit');
  const install = command
    .command('install')
    .description('add a git pre-commit hook that runs check --staged');

  onRun(install, (_, options) => {
    const { dir } = loadDirectory(directoryOf(options));
    const { file, isNew } = installHook(dir, [process.execPath, path.join(__dirname, 'bbgen.js')]);
    const shown = printable(displayPath(file));
    if (!options.quiet)
      stdout.line(isNew ? `Installed ${shown}.` : `${shown} is installed already.`);
  });
};
