// The keys that mean something, read from the schemas so that there is one list of them.

import path from 'node:path';
import { schemas, type SchemaNode } from '../../../generator/config/validators.generated';
import { Names } from '../../../generator/source/nearest';

interface Located {
  readonly node: SchemaNode;
  readonly file: string;
}

/** The keys of what a path leads to in a schema. `*` stands for any key or index. */
export function knownKeys(schema: string, steps: readonly string[]): Names {
  const file = `${schema}.json`;
  const start = partsOf({ node: schemas()[file] ?? {}, file });
  const found = steps.reduce(
    (parts, step) => parts.flatMap((part) => inside(part, step)).flatMap(partsOf),
    start,
  );
  const properties = found.flatMap(({ node }) => Object.entries(node.properties ?? {}));
  return new Names(properties.filter(([, node]) => !node.replacedBy).map(([key]) => key));
}

function inside({ node, file }: Located, step: string): Located[] {
  const inner = step === '*' ? [node.additionalProperties, node.items] : [node.properties?.[step]];
  return inner.flatMap((each) => (typeof each === 'object' ? { node: each, file } : []));
}

/** A node, and all that it takes in through `$ref` and `allOf`. */
function partsOf(located: Located): Located[] {
  const { node, file } = located;
  const included = (node.allOf ?? []).map((each) => ({ node: each, file }));
  if (node.$ref) {
    const [other, name = ''] = node.$ref.split('#/definitions/');
    const home = other ? path.posix.join(path.posix.dirname(file), other) : file;
    included.push({ node: schemas()[home]?.definitions?.[name] ?? {}, file: home });
  }
  return [located, ...included.flatMap(partsOf)];
}
