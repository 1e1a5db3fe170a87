import type { Table } from '../generator/config/model';
import { valueText } from '../generator/output/value-text';
import { isString, type Mapping } from '../generator/syntax/value';

/** What a task asks of a machine. `|` parts the alternatives of a value. */
export type AskedDimensions = Readonly<Record<string, string>>;

/** What a machine has under each key. */
export type MachineDimensions = Table<string | readonly string[]>;

/** A null value asks for nothing, so it is left out. */
export function askedDimensions(set: Mapping): AskedDimensions {
  const asked = [...set].filter(([, value]) => value !== null);
  return Object.fromEntries(
    asked.map(([key, value]) => [key, isString(value) ? value : valueText(value)]),
  );
}

/** Swarming's rule: for each key that the task names, the machine has one of its alternatives. */
export function fits(asked: AskedDimensions, machine: MachineDimensions): boolean {
  return Object.entries(asked).every(([key, alternatives]) => {
    const values = [machine.get(key) ?? []].flat();
    return alternatives.split('|').some((value) => values.includes(value));
  });
}

export function dimensionsText(asked: AskedDimensions): string {
  return Object.entries(asked)
    .map(([key, value]) => `${key}:${value}`)
    .join(' ');
}
