import path from 'node:path';
import { displayPath } from '../../generator/files/text-file';
import { printable, series, shellWord } from '../../generator/support/wording';
import { initDirectory } from '../../tools/upkeep/init';
import { type Define, onRun } from '../options';
import { stdout } from '../terminal';

export const define: Define = (command) => {
  command
    .description('start a small working directory')
    .argument('[dir]', 'where (default: --dir, else the current folder)');

  onRun(command, ([given], options) => {
    const dir = path.resolve(given ?? options.dir ?? '.');
    const written = initDirectory(dir, path.join(__dirname, '../schemas'));
    if (options.quiet) return;
    const shown = displayPath(dir);
    const [where, flag] = shown === '.' ? ['', ''] : [` in ${shown}`, ` --dir ${shellWord(shown)}`];
    stdout.line(printable(`Wrote ${series(written.map((file) => path.basename(file)))}${where}.`));
    stdout.line(printable(`Next: edit the YAML, then run "bbgen${flag}" to regenerate.`));
  });
};
