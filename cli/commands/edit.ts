import { decode } from '../../generator/files/encoding';
import { inSequence } from '../../refactor/sequence';
import { type EditOptions, runEdit, withEditFlags } from '../edit-command';
import { linesOf, parseScript } from '../edit-script';
import { readInput } from '../input';
import { type Define, onRun } from '../options';
import { stderr } from '../terminal';

const EXAMPLE = `
Example:
  bbgen edit <<'END'
  add mixin mac-26 swarming.dimensions.os=Mac-26
  replace mixin mac-15 mac-26 --in lantern.desktop
  END`;

export const define: Define = (command) => {
  command
    .description('make several edits as one change, all or nothing')
    .argument(
      '[file]',
      'one editing command a line, quoted as in a shell (default: standard input)',
    )
    .addHelpText('after', EXAMPLE);

  onRun<EditOptions>(withEditFlags(command), async ([file = '-'], options) => {
    if (file === '-' && process.stdin.isTTY)
      stderr.line('Type one command a line, and then Ctrl-D.');
    const { text } = decode(await readInput(file));
    const steps = parseScript(linesOf(text), file === '-' ? undefined : file);
    await runEdit(options, (project) => inSequence(project, steps));
  });
};
