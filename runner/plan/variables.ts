// Chooses and fills in a test's arguments, as Chromium's recipe does.

import { textAt } from '../../checkout/bot-map';
import {
  BRACED_VARIABLE,
  OUTDIR_VARIABLE,
  RECIPE_VARIABLES,
  type SHARD_VARIABLES,
} from '../../checkout/run-settings';
import { inlineJson } from '../../generator/syntax/json/text';
import { isList, isMapping, isString, type Mapping } from '../../generator/syntax/value';

const TEMPLATE_VARIABLE = /\$(?:\$|([a-z_]\w*)|\{([a-z_]\w*)\})/gi;

/** The variables of one bot's build. */
export class Variables {
  constructor(
    private readonly values: ReadonlyMap<string, string>,
    /** Gains each variable that is asked for and has no value. */
    private readonly unset: Set<string>,
  ) {}

  argumentsOf(test: Mapping, isTry: boolean): string[] {
    const conditions = test.get('conditional_args');
    const met = isList(conditions)
      ? conditions.filter(isMapping).filter((each) => this.meets(each))
      : [];
    return [
      ...wordsAt(test, 'args'),
      ...wordsAt(test, isTry ? 'precommit_args' : 'non_precommit_args'),
      ...met.flatMap((condition) => wordsAt(condition, 'args')),
    ].map((arg) => this.fillArgument(arg));
  }

  /** A command may hold a script, in which `$name` and `$$` are the script's own. */
  fillCommand(words: readonly string[], shard: number, shards: number): string[] {
    const own: Record<(typeof SHARD_VARIABLES)[number], number> = {
      shard_index: shard,
      shard_number: shard + 1,
      shards,
    };
    const numbers = new Map(Object.entries(own));
    return words.map((word) =>
      word.replace(
        BRACED_VARIABLE,
        (written, name: string) => numbers.get(name)?.toString() ?? this.textOf(name) ?? written,
      ),
    );
  }

  /** Follows Python's `Template.safe_substitute`. */
  private fillArgument(arg: string): string {
    if (!arg.includes('$')) return arg;
    return arg.replace(TEMPLATE_VARIABLE, (written, bare?: string, braced?: string) => {
      const name = bare ?? braced;
      return name === undefined ? '$' : (this.textOf(name) ?? written);
    });
  }

  private textOf(name: string): string | undefined {
    if (name === OUTDIR_VARIABLE) return undefined;
    return this.valueOf(name) ?? (RECIPE_VARIABLES.includes(name) ? 'None' : undefined);
  }

  /** An unset variable is Python's `None`, which is not equal even to the empty text. */
  private meets(condition: Mapping): boolean {
    const actual = this.valueOf(textAt(condition, 'variable') ?? '') ?? null;
    const wanted = condition.has('value') ? condition.get('value') : '';
    const isEqual = actual === (typeof wanted === 'number' ? String(wanted) : wanted);
    return isEqual !== (condition.get('invert') === true);
  }

  private valueOf(name: string): string | undefined {
    const value = this.values.get(name);
    if (value === undefined) this.unset.add(name);
    return value;
  }
}

/** No schema guards JSON that is kept by hand, so an argument there may be a number. */
function wordsAt(fields: Mapping, key: string): string[] {
  const items = fields.get(key);
  return isList(items) ? items.map((item) => (isString(item) ? item : inlineJson(item))) : [];
}
