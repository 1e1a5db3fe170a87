import { inlineJson } from '../syntax/json/text';
import type { Mapping, Value } from '../syntax/value';

/** What one change, with one input, has made of each mapping. */
export type Results = Map<Mapping, Mapping>;

/**
 * Remembers what each change made of each mapping. Thousands of tests take their `swarming` through
 * the same few layers, so most get it ready-made, and the printer meets the same object again.
 */
export class SharedChanges {
  private readonly byChange = new Map<unknown, Map<Value, Results>>();
  private readonly byText = new Map<string, Mapping>();
  private readonly representatives = new Map<Mapping, Mapping>();

  resultsOf(change: unknown, input: Value): Results {
    let byInput = this.byChange.get(change);
    if (!byInput) this.byChange.set(change, (byInput = new Map<Value, Results>()));
    let results = byInput.get(input);
    if (!results) byInput.set(input, (results = new Map<Mapping, Mapping>()));
    return results;
  }

  /** Makes a result that is missing. Equal mappings in the sources, such as `{shards: 2}`, share one. */
  resultFor(results: Results, current: Mapping, make: () => Mapping): Mapping {
    const base = this.representatives.get(current) ?? this.represent(current);
    const result = results.get(base) ?? make();
    this.representatives.set(result, result);
    results.set(base, result).set(current, result);
    return result;
  }

  private represent(mapping: Mapping): Mapping {
    const text = inlineJson(mapping);
    const first = this.byText.get(text) ?? mapping;
    this.byText.set(text, first);
    this.representatives.set(mapping, first);
    return first;
  }
}
