import { scalarJson } from '../source/json-text';
import { LIMITS } from '../source/limits';
import { sorted } from '../source/order';
import { isList, isMapping, type List, type Mapping, type Value } from '../source/value';

export class OutputTooLarge extends Error {}

/** The bytes of Python's `json.dumps(value, indent=2, sort_keys=True)`, and a line end. */
export function canonicalJson(value: Value): Buffer {
  return new JsonPrinter(Infinity).print(value);
}

/** Where a value stands among its mapping's, and the text that goes before it. */
interface Member {
  readonly index: number;
  readonly lead: string;
}

/** The mappings that have one run of keys. Sorting and quoting those is done once for them all. */
interface KeyRun {
  readonly longer: Map<string, KeyRun>;
  members: readonly Member[] | undefined;
}

/** The punctuation of containers at one depth, and what is remembered of them. */
interface Level {
  readonly first: string;
  readonly next: string;
  readonly endOfList: string;
  readonly endOfMapping: string;
  readonly keys: KeyRun;
  readonly texts: Map<Mapping, string>;
}

/** Containers above this depth are files, bots and lists of tests: too large to hold as one text. */
const STREAMED_DEPTH = 3;
const BATCH = 32 * 1024;

/**
 * Prints values that share most of their parts, as tests do, and so remembers the text of strings
 * and mappings. Joining strings is native code, which is quick before anything has been optimised.
 */
export class JsonPrinter {
  private readonly levels: Level[] = [];
  private readonly texts = new Map<string, string>();
  private bytes = Buffer.alloc(0);
  private start = 0;
  private end = 0;
  private pending = '';

  /** `room` is for all that it prints. */
  constructor(private room: number = LIMITS.outputBytes) {}

  print(value: Value): Buffer {
    this.stream(value, 0);
    return this.finish();
  }

  /** A mapping whose values are made one at a time, so that each can be forgotten once printed. */
  printMembers(keys: Iterable<string>, valueOf: (key: string) => Value): Buffer {
    this.streamMembers(keys, valueOf, 0);
    return this.finish();
  }

  private finish(): Buffer {
    this.pending += '\n';
    this.flush();
    const printed = this.bytes.subarray(this.start, this.end);
    this.start = this.end;
    return printed;
  }

  private stream(value: Value, depth: number): void {
    if (depth < STREAMED_DEPTH && isMapping(value)) {
      this.streamMembers(value.keys(), (key) => value.get(key) ?? null, depth);
    } else if (depth < STREAMED_DEPTH && isList(value) && value.length) {
      const { first, next, endOfList } = this.level(depth);
      value.forEach((item, index) => {
        this.pending += index ? next : first;
        this.stream(item, depth + 1);
      });
      this.pending += endOfList;
    } else {
      this.pending += isMapping(value) ? this.mapping(value, depth) : this.text(value, depth);
      if (this.pending.length > BATCH) this.flush();
    }
  }

  private streamMembers(
    keys: Iterable<string>,
    valueOf: (key: string) => Value,
    depth: number,
  ): void {
    const level = this.level(depth);
    const inOrder = sorted(keys);
    inOrder.forEach((key, position) => {
      this.pending += leadOf(key, position, level);
      this.stream(valueOf(key), depth + 1);
    });
    this.pending += inOrder.length ? level.endOfMapping : '{}';
  }

  private text(value: Value, depth: number): string {
    if (typeof value === 'string')
      return this.texts.get(value) ?? this.remember(this.texts, value, scalarJson(value));
    if (isList(value)) return this.list(value, depth);
    if (!isMapping(value)) return scalarJson(value);
    const { texts } = this.level(depth);
    return texts.get(value) ?? this.remember(texts, value, this.mapping(value, depth));
  }

  private remember<T>(texts: Map<T, string>, value: T, text: string): string {
    // Reading a letter makes V8 join the pieces now, once, and not at each use.
    text.charCodeAt(0);
    texts.set(value, text);
    return text;
  }

  private mapping(mapping: Mapping, depth: number): string {
    if (!mapping.size) return '{}';
    const level = this.level(depth);
    const values = Array.from(mapping.values());
    const members = membersOf(mapping, level);
    let text = '';
    for (let position = 0; position < members.length; position++) {
      const { index, lead } = members[position] as Member;
      text += lead + this.text(values[index] as Value, depth + 1);
      if (text.length > this.room) throw new OutputTooLarge();
    }
    return text + level.endOfMapping;
  }

  private list(list: List, depth: number): string {
    if (!list.length) return '[]';
    const { first, next, endOfList } = this.level(depth);
    let text = '';
    for (let index = 0; index < list.length; index++) {
      text += (index ? next : first) + this.text(list[index] as Value, depth + 1);
      if (text.length > this.room) throw new OutputTooLarge();
    }
    return text + endOfList;
  }

  private level(depth: number): Level {
    return (this.levels[depth] ??= levelAt(depth));
  }

  private flush(): void {
    const { pending } = this;
    if ((this.room -= pending.length) < 0) throw new OutputTooLarge();
    if (this.end + pending.length > this.bytes.length) {
      // Memory that is never written to costs nothing, and a large block saves moving files about.
      const begun = this.bytes.subarray(this.start, this.end);
      this.bytes = Buffer.allocUnsafeSlow(
        Math.max(this.bytes.length * 8, (begun.length + pending.length) * 2),
      );
      [this.start, this.end] = [0, begun.copy(this.bytes)];
    }
    this.end += this.bytes.write(pending, this.end, 'latin1');
    this.pending = '';
  }
}

function levelAt(depth: number): Level {
  const line = (before: string, indent: number, after = ''): string =>
    [before, '\n'.padEnd(1 + 2 * indent), after].join('');
  return {
    first: line('[', depth + 1),
    next: line(',', depth + 1),
    endOfList: line('', depth, ']'),
    endOfMapping: line('', depth, '}'),
    keys: { longer: new Map(), members: undefined },
    texts: new Map(),
  };
}

function leadOf(key: string, position: number, { next }: Level): string {
  return [position ? ',' : '{', next.slice(1), scalarJson(key), ': '].join('');
}

function membersOf(mapping: Mapping, level: Level): readonly Member[] {
  const keys = Array.from(mapping.keys());
  let run = level.keys;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    let longer = run.longer.get(key);
    if (!longer) run.longer.set(key, (longer = { longer: new Map(), members: undefined }));
    run = longer;
  }
  return run.members ?? (run.members = sortedMembers(keys, level));
}

function sortedMembers(keys: readonly string[], level: Level): Member[] {
  const indices = new Map(keys.map((key, index) => [key, index]));
  return sorted(keys).map((key, position) => ({
    index: indices.get(key) ?? 0,
    lead: leadOf(key, position, level),
  }));
}
