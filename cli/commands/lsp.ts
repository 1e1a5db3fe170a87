import path from 'node:path';
import { Option } from 'commander';
import { type Define, onRun } from '../options';

export const define: Define = (command) => {
  command
    .description('serve findings, navigation and rename to an editor')
    .option('--stdio', 'talk over standard input and output (the default)')
    // VS Code adds this flag, and the protocol's library reads it.
    .addOption(new Option('--clientProcessId <pid>').hideHelp());

  onRun(command, async () => {
    const { serve } = await import('../../editor/server/serve');
    serve(process.stdin, process.stdout, path.join(__dirname, '..'));
  });
};
