import {
  type Alias,
  isAlias,
  isMap,
  isSeq,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { STRAY_BYTE } from '../../files/encoding';
import type { Span } from '../../files/text-file';
import { LIMITS } from '../../support/limits';
import { quote } from '../../support/wording';
import {
  ODD_SPACE,
  ParseError,
  refuseLookalikes,
  spanAt,
  tooDeep,
  tooManyValues,
} from '../parse-error';
import { blockNode, type Parsed, type SyntaxNode, type SyntaxEntry } from '../tree';
import { Float, integer, isContainer, isList, isMapping, isString, type Value } from '../value';
import { composeYaml } from './compose';
import { TYPED_TAG } from './typed-tag';

interface RepeatedKey {
  readonly key: string;
  readonly first: Span;
  readonly again: Span;
}

export interface ParsedYaml extends Parsed {
  readonly repeatedKeys: readonly RepeatedKey[];
}

/** An alias shares its anchor's converted node, so it is located at the line to edit. */
interface Converted extends Parsed {
  /** Its values and its levels, counted as if every alias were written out. */
  readonly size: number;
  readonly depth: number;
}

const OPENING_CURLY_QUOTE = /^[\u2018-\u201f]/;

export function parseYaml(text: string): ParsedYaml {
  const converter = new Converter(text);
  const { value, tree } = converter.convert(composeYaml(text)?.contents ?? null, 0);
  return { value, tree, repeatedKeys: converter.repeatedKeys };
}

/** Turns the library's nodes into values and syntax trees. It remembers the anchors it has met. */
export class Converter {
  readonly repeatedKeys: RepeatedKey[] = [];
  private readonly anchors = new Map<string, Converted | 'open'>();
  private readonly isAscii: boolean;
  private expansion = 0;

  constructor(private readonly text: string) {
    this.isAscii = !/[\x80-\uffff]/.test(text);
  }

  convert(node: ParsedNode | null, offset: number): Converted {
    if (!node) return { value: null, tree: spanAt(offset, 0), size: 1, depth: 0 };
    if (isAlias(node)) return this.alias(node);
    if (node.anchor) this.anchors.set(node.anchor, 'open');
    let converted: Converted;
    if (isMap(node)) converted = this.mapping(node);
    else converted = isSeq(node) ? this.list(node) : this.scalar(node);
    if (converted.depth > LIMITS.depth) throw tooDeep(node.range[0]);
    if (node.anchor) this.anchors.set(node.anchor, converted);
    return converted;
  }

  /** Lets later aliases refer to a value that was put together elsewhere. */
  defineAnchor(name: string, parsed: Parsed): void {
    this.anchors.set(name, { ...parsed, ...this.measure(parsed.value) });
  }

  private measure(value: Value): Pick<Converted, 'size' | 'depth'> {
    if (++this.expansion > LIMITS.values) throw tooManyValues(0);
    if (!isContainer(value)) return { size: 1, depth: 0 };
    return sizeOf([...value.values()].map((item) => this.measure(item)));
  }

  private alias(node: Alias.Parsed): Converted {
    const target = this.anchors.get(node.source);
    const name = quote(`*${node.source}`);
    if (target === 'open') {
      throw new ParseError(`the alias ${name} is inside its own anchor: a cycle`, spanOf(node));
    }
    if (!target) {
      const hint = 'Put text that starts with "*" in quotes.';
      throw new ParseError(`the alias ${name} has no anchor above it`, spanOf(node), hint);
    }
    this.expansion += target.size;
    if (this.expansion > LIMITS.values) {
      throw tooManyValues(node.range[0], 'Each alias counts as all that it expands to.');
    }
    return target;
  }

  private scalar(node: Scalar.Parsed): Converted {
    const span = spanOf(node);
    if (!this.isAscii) this.refuseDoubtful(node, span);
    const { value, source } = node;
    if (value === null || isString(value)) return { value, tree: span, size: 1, depth: 0 };
    let typed: Value = value === true;
    if (typeof value === 'bigint') typed = integer(value);
    if (typeof value === 'number') typed = new Float(value);
    const tree = node.tag === TYPED_TAG.tag ? span : { ...span, typed: source };
    return { value: typed, tree, size: 1, depth: 0 };
  }

  /** Refuses stray bytes, and curly quotes or odd spaces that YAML would silently read as text. */
  private refuseDoubtful(node: Scalar.Parsed, span: Span): void {
    if (STRAY_BYTE.test(node.source)) refuseLookalikes(this.text, span, STRAY_BYTE);
    if (node.type !== 'PLAIN') return;
    refuseLookalikes(this.text, span, ODD_SPACE);
    refuseLookalikes(this.text, span, OPENING_CURLY_QUOTE);
  }

  private list(node: YAMLSeq.Parsed): Converted {
    const items = node.items.map((item) => this.convert(item, node.range[0]));
    const entries = items.map(({ tree }, key) => ({
      key,
      value: tree,
      alias: aliasSpan(node.items[key]),
    }));
    const value = items.map((item) => item.value);
    return { value, tree: containerNode(node, entries), ...sizeOf(items) };
  }

  private mapping(node: YAMLMap.Parsed): Converted {
    const value = new Map<string, Value>();
    const entries: SyntaxEntry[] = [];
    const ownEntries: SyntaxEntry[] = [];
    let inherits = false;
    const members: Converted[] = [];
    const written = new Map<string, Span>();
    for (const pair of node.items) {
      const keySpan = spanOf(pair.key);
      const key = this.key(pair.key);
      const member = this.convert(pair.value, keySpan.end);
      members.push(member);
      const first = written.get(key);
      if (first) this.repeatedKeys.push({ key, first, again: keySpan });
      else written.set(key, keySpan);

      const entry = { key, keySpan, value: member.tree, alias: aliasSpan(pair.value) };
      ownEntries.push(entry);
      if (key === '<<' && this.text[keySpan.start] === '<') {
        inherits = true;
        inherit(member, keySpan, value, entries);
      } else {
        value.set(key, member.value);
        entries.push(entry);
      }
    }
    const own = containerNode(node, ownEntries);
    return { value, tree: inherits ? { ...own, entries, ownEntries } : own, ...sizeOf(members) };
  }

  /** A key is always text, so `1.0` and `true` stay as they were typed. */
  private key(node: ParsedNode): string {
    const { value, tree } = this.convert(node, 0);
    if (isString(value)) return value;
    if (value === null) return this.text.slice(tree.start, tree.end);
    if (tree.typed !== undefined) return tree.typed;
    throw new ParseError('a key must be text', spanOf(node), 'Put the key in quotes.');
  }
}

/** Carries out a `<<`, which takes over the keys that the mapping does not have yet. */
function inherit(
  { value, tree }: Parsed,
  where: Span,
  target: Map<string, Value>,
  entries: SyntaxEntry[],
): void {
  const sources = isList(value) ? value : [value];
  const trees = isList(value) ? tree.entries?.map((entry) => entry.value) : [tree];
  sources.forEach((source, index) => {
    if (!isMapping(source)) throw new ParseError('"<<" takes a mapping or a list of them', where);
    for (const entry of trees?.[index]?.entries ?? []) {
      if (!target.has(String(entry.key))) entries.push(entry);
    }
    for (const [key, item] of source) if (!target.has(key)) target.set(key, item);
  });
}

function containerNode(
  node: YAMLMap.Parsed | YAMLSeq.Parsed,
  entries: readonly SyntaxEntry[],
): SyntaxNode {
  const [start, end] = node.range;
  return node.flow ? { start, end, entries } : blockNode(start, entries);
}

function sizeOf(
  members: readonly Pick<Converted, 'size' | 'depth'>[],
): Pick<Converted, 'size' | 'depth'> {
  let [size, depth] = [1, 0];
  for (const member of members) {
    size += member.size;
    depth = Math.max(depth, member.depth);
  }
  return { size, depth: depth + 1 };
}

function aliasSpan(node: ParsedNode | null | undefined): Span | undefined {
  return node && isAlias(node) ? spanOf(node) : undefined;
}

function spanOf(node: ParsedNode): Span {
  return { start: node.range[0], end: node.range[1] };
}
