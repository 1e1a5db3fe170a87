import { Command } from 'commander';
import { printable } from '../generator/support/wording';
import { version } from '../package.json';
import { stderr, stdout } from './terminal';

/** Makes a parser that prints through our streams, and throws where it would exit. */
export function newProgram(name: string): Command {
  return new Command(name)
    .version(version)
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text, write) => write(text.split('\n').map(printable).join('\n')),
    })
    .exitOverride();
}
