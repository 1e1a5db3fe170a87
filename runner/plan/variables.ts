// Chooses and fills in a test's arguments, as Chromium's recipe does.

import { textAt, textsAt } from '../../checkout/bot-map';
import { isList, isMapping, type Mapping } from '../../generator/syntax/value';

/** The recipe knows these even where they have no value. */
export const RECIPE_VARIABLES: readonly string[] = [
  'buildbucket_build_id',
  'buildbucket_project',
  'builder_group',
  'buildername',
  'buildnumber',
  'got_angle_revision',
  'got_cr_revision',
  'got_revision',
  'got_src_revision',
  'patch_issue',
  'patch_set',
  'use_permissive_angle_pixel_comparison',
  'xcode_build_version',
];

/** Only a command of the settings has these. */
export const SHARD_VARIABLES = ['shard_index', 'shard_number', 'shards'] as const;

export const VARIABLE_NAME = /^[a-z_]\w*$/i;
export const BRACED_VARIABLE = /\$\{([a-z_]\w*)\}/gi;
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
      ...textsAt(test, 'args'),
      ...textsAt(test, isTry ? 'precommit_args' : 'non_precommit_args'),
      ...met.flatMap((condition) => textsAt(condition, 'args')),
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
    if (!RECIPE_VARIABLES.includes(name)) return this.values.get(name);
    return this.valueOf(name) ?? 'None';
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
