import { Argument } from 'commander';
import { SCRIPTS } from '../completion/scripts';
import { type Define, onRun } from '../options';
import { stdout } from '../terminal';

const INSTALLING = `
Tab then completes commands and flags, and the directory's bots, tests, suites,
mixins, variants and waterfalls. Add one line to the shell's start-up file:
  ~/.bashrc   source <(bbgen completion bash)
  ~/.zshrc    source <(bbgen completion zsh)`;

export const define: Define = (command) => {
  command
    .description('print the script that makes Tab complete in a shell')
    .addArgument(new Argument('<shell>', 'the shell').choices(Object.keys(SCRIPTS)))
    .addHelpText('after', INSTALLING);

  onRun(command, ([shell = '']) => stdout.write(SCRIPTS[shell] ?? ''));
};
