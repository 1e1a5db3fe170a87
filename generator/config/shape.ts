import path from 'node:path';
import { Float, isList, isMapping, type Value } from '../syntax/value';
import { isText, typesOf } from './schema-types';
import { type SchemaNode, schemas } from './schemas.generated';

interface Part {
  readonly node: SchemaNode;
  readonly file: string;
}

/** Each of JSON Schema's types has a bit. An integer is a number too. */
const TYPE = { string: 1, object: 2, array: 4, boolean: 8, null: 16, integer: 32, number: 96 };
const [FRACTION, ANY] = [64, 127];
const BITS: ReadonlyMap<string, number> = new Map(Object.entries(TYPE));

const roots = new Map<string, Shape>();

/** What a schema asks of the values at one place, with `$ref` and `allOf` worked in. */
export class Shape {
  private readonly parts: readonly Part[];
  private readonly types: number;
  private readonly required: readonly string[];
  /** It has conditions on the value itself, which are left to ajv. */
  private readonly isNarrow: boolean;
  private readonly named: ReadonlySet<string>;
  private readonly members = new Map<string, Shape>();
  private otherMember?: Shape;
  private anyItem?: Shape;

  private constructor(parts: readonly Part[]) {
    this.parts = parts.flatMap(withIncluded);
    const nodes = this.parts.map(({ node }) => node);
    this.types = nodes.reduce((types, node) => types & typesAllowedBy(node), ANY);
    this.required = nodes.flatMap((node) => node.required ?? []);
    this.isNarrow = nodes.some((node) => node.enum ?? node.minimum);
    this.named = new Set(nodes.flatMap((node) => Object.keys(node.properties ?? {})));
  }

  /** Takes the schema's path under schemas/, without `.json`. */
  static of(schema: string): Shape {
    const file = `${schema}.json`;
    const shape = roots.get(file) ?? new Shape([{ node: schemas[file] ?? {}, file }]);
    roots.set(file, shape);
    return shape;
  }

  /** The keys that mean something here. */
  get keys(): string[] {
    return [...this.named].filter((key) => this.member(key).types !== 0);
  }

  /** Whether a scalar here is text, so that a number or a boolean is a wrong guess of YAML's. */
  get wantsText(): boolean {
    return (this.types & ~TYPE.null) === TYPE.string || this.parts.some(({ node }) => isText(node));
  }

  get allowsNull(): boolean {
    return (this.types & TYPE.null) !== 0;
  }

  get item(): Shape {
    return (this.anyItem ??= this.inner((node) => node.items));
  }

  /** Gives the shape under a key. Without a key, it is the shape under those that the schema does not name. */
  member(key?: string): Shape {
    const known = key === undefined ? undefined : this.members.get(key);
    if (known) return known;
    if (key === undefined || !this.named.has(key)) {
      return (this.otherMember ??= this.inner((node) => node.additionalProperties));
    }
    const shape = this.inner((node) => node.properties?.[key] ?? node.additionalProperties);
    this.members.set(key, shape);
    return shape;
  }

  /**
   * True only for a valid value. ajv needs a copy in plain objects and tries every known key on
   * each, which takes ten times as long, so it is kept for finding what is wrong.
   */
  surelyFits(value: Value): boolean {
    if (typeof value === 'string') return (this.types & TYPE.string) !== 0 && !this.isNarrow;
    if (!(this.types & typeOf(value)) || this.isNarrow) return false;
    if (isList(value)) return value.every((item) => this.item.surelyFits(item));
    if (!isMapping(value)) return true;
    let fits = this.required.every((key) => value.has(key));
    value.forEach((item, key) => (fits &&= this.member(key).surelyFits(item)));
    return fits;
  }

  private inner(pick: (node: SchemaNode) => SchemaNode | boolean | undefined): Shape {
    return new Shape(
      this.parts.flatMap(({ node, file }) => {
        const inner = pick(node) ?? true;
        return inner === true ? [] : { node: inner || { not: {} }, file };
      }),
    );
  }
}

function withIncluded(part: Part): Part[] {
  const { node, file } = part;
  const included = (node.allOf ?? []).map((each) => ({ node: each, file }));
  if (node.$ref) {
    const [other, name = ''] = node.$ref.split('#/definitions/');
    const home = other ? path.posix.join(path.posix.dirname(file), other) : file;
    included.push({ node: schemas[home]?.definitions?.[name] ?? {}, file: home });
  }
  return [part, ...included.flatMap(withIncluded)];
}

function typesAllowedBy(node: SchemaNode): number {
  const { type, not } = node;
  const allowed = type
    ? typesOf(node).reduce((bits, name) => bits | (BITS.get(name) ?? 0), 0)
    : ANY;
  return not ? allowed & ~typesAllowedBy(not) : allowed;
}

function typeOf(value: Exclude<Value, string>): number {
  if (isMapping(value)) return TYPE.object;
  if (isList(value)) return TYPE.array;
  if (typeof value === 'boolean') return TYPE.boolean;
  if (value === null) return TYPE.null;
  return value instanceof Float ? FRACTION : TYPE.integer;
}
