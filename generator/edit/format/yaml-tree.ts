// Turns a YAML or .pyl source into the one tree that the YAML printer works from.

import { isAlias, isMap, isSeq, type ParsedNode } from 'yaml';
import type { Span } from '../../files/text-file';
import type { Document } from '../../syntax/document';
import { inlineJson } from '../../syntax/json/text';
import { parsePyl } from '../../syntax/pyl/parse';
import type { SyntaxNode } from '../../syntax/tree';
import { child, isContainer, isList, isString, type Value } from '../../syntax/value';
import { composeYaml } from '../../syntax/yaml/compose';
import { yamlScalar } from '../yaml-scalar';

/** A node's span is its place in the source, which decides where the comments go. */
export interface Node extends Span {
  /** Its YAML anchor and tag. */
  readonly props?: string;
  /** A scalar or an alias is printed as this text. */
  readonly text?: string;
  /** Its value, if that is a string. */
  readonly string?: string;
  readonly isList?: boolean;
  readonly members?: readonly Member[];
  /** A block ends where its indentation does, not at a bracket. */
  readonly isBlock?: boolean;
}

export interface Member {
  readonly start: number;
  readonly key?: string;
  readonly value: Node;
  /** A later .pyl entry has the same key. YAML forbids that, so this one becomes a comment. */
  readonly isOverridden?: boolean;
}

/** A file that has only comments has no tree. */
export function treeOf(document: Document): Node | undefined {
  const { file, format, value } = document;
  if (format !== 'yaml')
    return value === null ? undefined : fromPyl(file.text, document.tree, value);
  const contents = composeYaml(file.text)?.contents;
  return contents ? fromYaml(file.text, contents) : undefined;
}

function fromPyl(
  source: string,
  { start, end, entries = [] }: SyntaxNode,
  value: Value = null,
): Node {
  if (!isContainer(value))
    return { start, end, text: yamlScalar(value), string: isString(value) ? value : undefined };
  const last = new Map(entries.map((entry) => [entry.key, entry]));
  const members = entries.map((entry): Member => {
    const key = isString(entry.key) ? yamlScalar(entry.key) : undefined;
    const place = { start: (entry.keySpan ?? entry.value).start, key };
    if (last.get(entry.key) === entry)
      return { ...place, value: fromPyl(source, entry.value, child(value, entry.key)) };
    const { start, end } = entry.value;
    const text = inlineJson(parsePyl(source.slice(start, end)));
    return { ...place, value: { start, end, text }, isOverridden: true };
  });
  return { start, end, isList: isList(value), members };
}

function fromYaml(source: string, node: ParsedNode): Node {
  const [start, end] = node.range;
  if (isAlias(node)) return { start, end, text: `*${node.source}` };
  const tag = node.tag?.replace('tag:yaml.org,2002:', '!!');
  const common = {
    start,
    end,
    props: [node.anchor && `&${node.anchor}`, tag].filter(Boolean).join(' '),
  };
  if (isSeq(node)) {
    const members = node.items.map((item) => ({
      start: item.range[0],
      value: fromYaml(source, item),
    }));
    return collection({ ...common, isList: true }, members, node.flow);
  }
  if (isMap(node)) {
    const members = node.items.map(({ key, value }) => ({
      start: key.range[0],
      key: keyText(source, key),
      value: value ? fromYaml(source, value) : { start: key.range[1], end: key.range[1], text: '' },
    }));
    return collection(common, members, node.flow);
  }
  // A number or a boolean stays as typed: where a string is wanted, that text is the value.
  if (!isString(node.value)) return { ...common, text: node.source };
  // Quoting a bare None would hide it from `check`.
  if (node.type === 'PLAIN' && node.value === 'None') return { ...common, text: node.value };
  return { ...common, text: yamlScalar(node.value), string: node.value };
}

/** The library ends a block after the comments that follow it, which may be about the next entry. */
function collection(node: Node, members: readonly Member[], isFlow = false): Node {
  const end = isFlow ? node.end : (members.at(-1)?.value.end ?? node.end);
  return { ...node, end, members, isBlock: !isFlow };
}

function keyText(source: string, key: ParsedNode): string {
  if (source.slice(key.range[0], key.range[1]) === '<<') return '<<';
  const { props, text = '' } = fromYaml(source, key);
  return (props ? `${props} ` : '') + text + (isAlias(key) ? ' ' : '');
}
