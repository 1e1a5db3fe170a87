// What the schemas say about a field, in words. The loader's compiled copy has no descriptions.

import fs from 'node:fs';
import path from 'node:path';
import type { SchemaNode } from '../../generator/config/schemas.generated';
import type { Directory } from '../../generator/project/directory';
import type { Document } from '../../generator/syntax/document';
import type { Key, Path } from '../../generator/syntax/value';

interface Part {
  readonly node: SchemaNode & { readonly description?: string };
  /** The schema's path under schemas/, from which a `$ref` is resolved. */
  readonly file: string;
}

/** The installed schemas, each of which is read when first needed. */
export class Schemas {
  private readonly loaded = new Map<string, SchemaNode>();

  constructor(private readonly dir: string) {}

  fieldAt({ inputs }: Directory, { file }: Document, keys: Path): Field {
    const schema =
      inputs.find(({ document }) => document.file.path === file.path)?.schema ??
      (path.parse(file.path).name === 'bbgen' ? 'bbgen' : undefined);
    const name = `${schema ?? ''}.json`;
    const root = new Field(this, schema ? [{ node: this.load(name), file: name }] : []);
    return keys.reduce((field, key) => field.at(key), root);
  }

  /** Gives a part, and then all that it takes in by `allOf` and `$ref`. */
  expand(part: Part): Part[] {
    const included = (part.node.allOf ?? []).map((node) => ({ node, file: part.file }));
    if (part.node.$ref) {
      const [other, name = ''] = part.node.$ref.split('#/definitions/');
      const file = other ? path.posix.join(path.posix.dirname(part.file), other) : part.file;
      included.push({ node: this.load(file).definitions?.[name] ?? {}, file });
    }
    return [part, ...included.flatMap((each) => this.expand(each))];
  }

  private load(file: string): SchemaNode {
    const schema =
      this.loaded.get(file) ??
      (JSON.parse(fs.readFileSync(path.join(this.dir, file), 'utf8')) as SchemaNode);
    this.loaded.set(file, schema);
    return schema;
  }
}

/** One place in a source, as its schema describes it. */
class Field {
  private readonly parts: readonly Part[];

  constructor(
    private readonly schemas: Schemas,
    parts: readonly Part[],
  ) {
    this.parts = parts.flatMap((part) => schemas.expand(part));
  }

  at(key: Key): Field {
    const inner = this.parts.flatMap(({ node: { items, properties = {}, ...node }, file }) => {
      const member = Object.hasOwn(properties, key) ? properties[key] : node.additionalProperties;
      const found = typeof key === 'number' ? items : member;
      return typeof found === 'object' ? { node: found, file } : [];
    });
    return new Field(this.schemas, inner);
  }

  /** For a field that is no longer allowed, this also says what took its place. */
  get description(): string | undefined {
    const node = this.parts.find(({ node }) => node.description)?.node;
    return node && [node.description, node.replacedBy].filter(Boolean).join(' ');
  }

  /** Forbidden keys are among them. */
  get keys(): string[] {
    return [...new Set(this.parts.flatMap(({ node }) => Object.keys(node.properties ?? {})))];
  }

  get isForbidden(): boolean {
    return this.parts.some(({ node }) => node.not && !node.not.type);
  }

  /** Empty unless the schema leaves only a few values. */
  get choices(): readonly (string | number | boolean)[] {
    // A field for text also takes booleans, since YAML reads some words as those.
    const types = this.parts.flatMap(({ node }) => node.type ?? []);
    const isBoolean = types.includes('boolean') && !types.includes('string');
    return this.parts.find(({ node }) => node.enum)?.node.enum ?? (isBoolean ? [true, false] : []);
  }
}
