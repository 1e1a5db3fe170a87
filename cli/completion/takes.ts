// What an argument or an option's value takes, which is what Tab offers for it.

import type { Argument, Option } from 'commander';

const KINDS = [
  'file',
  'dir',
  /** A bot that the sources define. */
  'bot',
  /** A bot of any origin, or a trybot. */
  'any-bot',
  'test',
  'suite',
  'composition',
  'mixin',
  'variant',
  'waterfall',
  'target',
] as const;

export type Kind = (typeof KINDS)[number];

const declared = new WeakMap<Argument | Option, Kind>();

/** A placeholder that is the name of its kind, such as `<suite>` or `[file...]`, needs no more. */
export function takes<Parameter extends Argument | Option>(
  kind: Kind,
  parameter: Parameter,
): Parameter {
  declared.set(parameter, kind);
  return parameter;
}

export function kindOf(parameter: Argument | Option): Kind | undefined {
  const placeholder =
    'flags' in parameter ? /[<[]([^.>\]]*)/.exec(parameter.flags)?.[1] : parameter.name();
  return declared.get(parameter) ?? KINDS.find((kind) => kind === placeholder);
}
