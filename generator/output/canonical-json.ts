import { constants } from 'node:buffer';
import { LIMITS, LONGEST_HASHED } from '../support/limits';
import { byCodePoint, sorted } from '../support/order';
import { scalarJson } from '../syntax/json/text';
import { isList, isMapping, type List, type Mapping, type Value } from '../syntax/value';
import { ByteWriter, type Range } from './byte-writer';

/** Gives the bytes of Python's `json.dumps(value, indent=2, sort_keys=True)`, and a line end. */
export function canonicalJson(value: Value): Buffer {
  return new JsonPrinter(constants.MAX_LENGTH).print(value);
}

const [COMMA, OPEN_LIST, CLOSE_LIST, OPEN_MAPPING, CLOSE_MAPPING] = [0x2c, 0x5b, 0x5d, 0x7b, 0x7d];

/** Remembers what was printed for one key at one depth, or for the list items at that depth. */
interface Field {
  readonly key: string | undefined;
  readonly depth: number;
  /** The comma or bracket before an entry, its indentation and its key. */
  lead: Range | undefined;
  /** For each value, the whole entry, from the comma or bracket before it. */
  readonly printed: Map<Value, Range>;
}

function newField(key: string | undefined, depth: number): Field {
  return { key, depth, lead: undefined, printed: new Map() };
}

/** One key of a mapping, with its position in the mapping's own order. */
interface Member {
  readonly index: number;
  readonly field: Field;
}

/** A sequence of keys. Thousands of tests have the same keys, which are then sorted only once. */
class KeyRun {
  members: readonly Member[] | undefined = undefined;
  /** The run that came after this one last time, which is tried before the table. */
  private latest: KeyRun | undefined = undefined;
  private longer: Map<string, KeyRun> | undefined = undefined;

  constructor(private readonly lastKey?: string) {}

  with(key: string): KeyRun {
    if (this.latest?.lastKey === key) return this.latest;
    let run = this.longer?.get(key);
    if (!run) (this.longer ??= new Map()).set(key, (run = new KeyRun(key)));
    return (this.latest = run);
  }
}

const MOST_KEYS_IN_RUNS = 50_000;

class Level {
  noKeys = new KeyRun();
  readonly items: Field;
  private readonly fields = new Map<string, Field>();
  private keysInRuns = 0;

  constructor(private readonly depth: number) {
    this.items = newField(undefined, depth);
  }

  field(key: string): Field {
    let field = this.fields.get(key);
    if (!field) this.fields.set(key, (field = newField(key, this.depth)));
    return field;
  }

  sortedMembers(mapping: Mapping): Member[] {
    const keys = [...mapping.keys()];
    // Where no two mappings have the same keys, the runs would only fill the memory.
    if ((this.keysInRuns += keys.length) > MOST_KEYS_IN_RUNS)
      [this.noKeys, this.keysInRuns] = [new KeyRun(), 0];
    return keys
      .map((key, index) => ({ index, field: this.field(key) }))
      .sort((a, b) => byCodePoint(keys[a.index] as string, keys[b.index] as string));
  }
}

const printedSpecs = new WeakMap<Mapping, Buffer>();

/** Shallower values are whole tests or lists of them. Remembering those would keep them in memory. */
const SHARED_DEPTH = 4;

/**
 * Prints values that share most of their parts, as tests do. A key that has had the same string or
 * mapping before is not printed again: its bytes are copied from there.
 */
export class JsonPrinter {
  private readonly levels: Level[] = [];
  private readonly out: ByteWriter;

  /** `limit` is the most bytes that all of its calls together may print. */
  constructor(limit: number = LIMITS.outputBytes) {
    this.out = new ByteWriter(limit);
  }

  print(value: Value): Buffer {
    const start = this.out.end;
    this.value(value, 0);
    this.out.text('\n');
    return this.out.since(start);
  }

  /** Prints a bot map. A spec that an earlier version of the directory printed is only copied. */
  printBotMap(specs: ReadonlyMap<string, Mapping>): Buffer {
    const { out } = this;
    const start = out.end;
    sorted(specs.keys()).forEach((key, position) => {
      out.text(`${position ? ',' : '{'}\n  ${scalarJson(key)}: `);
      const [spec, from] = [specs.get(key) as Mapping, out.end];
      const earlier = printedSpecs.get(spec);
      if (earlier) out.copy(earlier);
      else this.mapping(spec, 1);
      // Pointing at the newest copy lets the older buffer be freed.
      if (spec.size) printedSpecs.set(spec, out.since(from));
    });
    out.text(out.end > start ? '\n}\n' : '{}\n');
    return out.since(start);
  }

  private value(value: Value, depth: number): void {
    if (isMapping(value)) this.mapping(value, depth);
    else if (isList(value)) this.list(value, depth);
    else this.out.text(scalarJson(value));
  }

  private mapping(mapping: Mapping, depth: number): void {
    if (!mapping.size) return this.out.text('{}');
    const level = (this.levels[depth] ??= new Level(depth + 1));
    const values = new Array<Value>(mapping.size);
    let run = level.noKeys;
    let count = 0;
    mapping.forEach((value, key) => {
      run = run.with(key);
      values[count++] = value;
    });
    const members = (run.members ??= level.sortedMembers(mapping));
    for (let position = 0; position < count; position++) {
      const { field, index } = members[position] as Member;
      this.line(position ? COMMA : OPEN_MAPPING, field, values[index] as Value);
    }
    this.out.indented(2 * depth, CLOSE_MAPPING);
  }

  private list(list: List, depth: number): void {
    if (!list.length) return this.out.text('[]');
    const { items } = (this.levels[depth] ??= new Level(depth + 1));
    for (let index = 0; index < list.length; index++) {
      this.line(index ? COMMA : OPEN_LIST, items, list[index] as Value);
    }
    this.out.indented(2 * depth, CLOSE_LIST);
  }

  private line(punctuation: number, field: Field, value: Value): void {
    const { out } = this;
    const earlier = field.printed.get(value);
    if (earlier) return out.repeat(earlier, punctuation);
    const start = out.end;
    if (field.lead) out.repeat(field.lead, punctuation);
    else {
      const key = field.key === undefined ? '' : `${scalarJson(field.key)}: `;
      out.text(`${String.fromCharCode(punctuation)}\n${'  '.repeat(field.depth)}${key}`);
      field.lead = { start, end: out.end };
    }
    // Most lists are made for one test, so only their items are remembered.
    if (isList(value)) return this.list(value, field.depth);
    this.value(value, field.depth);
    const isTooLong = typeof value === 'string' && value.length > LONGEST_HASHED;
    if (field.depth >= SHARED_DEPTH && !isTooLong)
      field.printed.set(value, { start, end: out.end });
  }
}
