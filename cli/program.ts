// commander lets a repeated flag replace the first, and takes any word for a flag's value. Here
// neither happens in silence, whichever command the flag belongs to.

import { Command, type Option, type ParseOptionsResult } from 'commander';
import { Names } from '../generator/support/nearest';
import { printable, shellWord } from '../generator/support/wording';
import { version } from '../package.json';
import { stderr, stdout } from './terminal';

type OnRepeat = (command: Command, flag: string) => void;

const refuseRepeat: OnRepeat = (command, flag) =>
  command.error(`error: ${flag} takes one value, and was given two`);

class Program extends Command {
  constructor(
    name: string | undefined,
    private readonly onRepeat: OnRepeat,
  ) {
    super(name);
  }

  override createCommand(name?: string): Command {
    return new Program(name, this.onRepeat);
  }

  override addOption(option: Option): this {
    if (!option.required && !option.optional) return super.addOption(option);
    const [event, key] = [`option:${option.name()}`, option.attributeName()];
    let earlier: unknown;
    this.on(event, () => {
      earlier = this.getOptionValueSource(key) === 'cli' ? this.getOptionValue(key) : undefined;
    });
    super.addOption(option);
    return this.on(event, () => {
      if (earlier !== undefined && !keeps(this.getOptionValue(key), earlier))
        this.onRepeat(this, option.long ?? option.flags);
    });
  }

  /** The top command takes its own flags out of the line first, so only it sees what was typed. */
  override parseOptions(words: string[]): ParseOptionsResult {
    if (!this.parent) refuseFlagAsValue(this, words);
    return super.parseOptions(words);
  }
}

/** A flag may repeat if it collects its values in a list, or says the same again. */
function keeps(value: unknown, earlier: unknown): boolean {
  const areLists = Array.isArray(value) && Array.isArray(earlier);
  return (
    JSON.stringify(areLists ? value.slice(0, earlier.length) : value) === JSON.stringify(earlier)
  );
}

function refuseFlagAsValue(program: Command, words: readonly string[]): void {
  let command = program;
  const options = [...program.options];
  const dashed: { flag: string; value: string }[] = [];
  for (let index = 0; index < words.length && words[index] !== '--'; index++) {
    const word = words[index];
    const option = options.find(({ long, short }) => word === long || word === short);
    const value = option?.required ? words[++index] : undefined;
    if (value?.startsWith('-')) dashed.push({ flag: option?.long ?? '', value });
    const subcommand = command.commands.find((each) => each.name() === word);
    if (subcommand) options.push(...(command = subcommand).options);
  }
  if (!dashed.length) return;
  const known = options.flatMap(({ long, short }) => [long ?? [], short ?? []].flat());
  const flags = new Names(['--', '-h', '--help', ...known]);
  for (const { flag, value } of dashed) {
    const [name = ''] = value.split('=');
    if (flags.has(name) || (name.startsWith('--') && flags.slipFor(name)))
      command.error(
        `error: ${flag} needs a value, and ${value} is a flag\n(If that is the value, write ${shellWord(`${flag}=${value}`)})`,
      );
  }
}

/** Makes a parser that prints through our streams, and throws where it would exit. */
export function newProgram(name: string, onRepeat = refuseRepeat): Command {
  return new Program(name, onRepeat)
    .version(version)
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text, write) => write(text.split('\n').map(printable).join('\n')),
    })
    .exitOverride();
}
