// Follows a command line through the commander definitions, to learn what each word stands for.

import type { Argument, Command, Option } from 'commander';
import { type Kind, kindOf } from './takes';

/** A command's argument, or the value of an option. */
export interface Parameter {
  readonly kind?: Kind;
  readonly choices?: readonly string[];
  readonly flag?: string;
}

export interface Given extends Parameter {
  readonly value: string;
}

/** The state of a command line after some of its words. */
export class Position {
  readonly given: Given[] = [];
  private operands = 0;
  private hasEndedFlags = false;
  /** The next word may be a value of this option. */
  private open?: { readonly option: Option; readonly needsValue: boolean };

  constructor(private command: Command) {}

  /** Those of the commands above count too. */
  get options(): Option[] {
    const options: Option[] = [];
    for (let each: Command | null = this.command; each; each = each.parent)
      options.push(...each.createHelp().visibleOptions(each));
    return options;
  }

  /** The commands that the next word may name. */
  get subcommands(): Command[] {
    const { command, operands, open } = this;
    return operands || open ? [] : command.createHelp().visibleCommands(command);
  }

  /** What the next word fills, unless it is a flag or a subcommand. */
  get parameter(): Parameter | undefined {
    if (this.open) return parameterOf(this.open.option);
    const all = this.command.registeredArguments;
    const argument = all[this.operands] ?? all.find(({ variadic }) => variadic);
    return argument && parameterOf(argument);
  }

  /** Whether the command cannot run without an option that names a bot. */
  get needsBot(): boolean {
    return this.options.some((each) => each.mandatory && kindOf(each) === 'bot');
  }

  isFlag(word: string): boolean {
    return word.startsWith('-') && !this.hasEndedFlags && !this.open?.needsValue;
  }

  /** Splits `--flag=value`, if the word is that. */
  attachedValue(word: string): Given | undefined {
    const [, flag, value = ''] = (this.isFlag(word) ? /^(--[^=]+)=(.*)$/s.exec(word) : null) ?? [];
    const option = flag === undefined ? undefined : this.option(flag);
    return option && { ...parameterOf(option), value };
  }

  advance(word: string): void {
    if (this.isFlag(word) && word !== '-') return this.takeFlag(word);
    const { parameter, open } = this;
    const subcommand = this.subcommands.find((each) =>
      [each.name(), ...each.aliases()].includes(word),
    );
    if (subcommand) this.command = subcommand;
    else if (!open) this.operands++;
    if (parameter && !subcommand) this.given.push({ ...parameter, value: word });
    this.open = open?.option.variadic ? { ...open, needsValue: false } : undefined;
  }

  private takeFlag(word: string): void {
    const attached = this.attachedValue(word);
    if (attached) this.given.push(attached);
    this.hasEndedFlags = word === '--';
    const option = this.option(word);
    const takesValue = option && (option.required || option.optional);
    this.open = takesValue ? { option, needsValue: option.required } : undefined;
  }

  private option(flag: string): Option | undefined {
    return this.options.find(({ long, short }) => flag === long || flag === short);
  }
}

function parameterOf(declared: Argument | Option): Parameter {
  const flag = 'flags' in declared ? declared.long : undefined;
  return { kind: kindOf(declared), choices: declared.argChoices, flag };
}
