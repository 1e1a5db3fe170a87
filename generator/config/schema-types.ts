import type { SchemaNode } from './schemas.generated';

const TYPED_BY_YAML = ['number', 'boolean'];

/**
 * YAML reads `10.10` as a number even where it is meant as text. So that editors accept it there,
 * a schema writes the type of text as "string", "number" and "boolean" together.
 */
export function isText({ type = [] }: SchemaNode): boolean {
  return ['string', ...TYPED_BY_YAML].every((name) => [type].flat().includes(name));
}

/** Gives the types that a value may have once it is loaded, when all text is strings. */
export function typesOf(schema: SchemaNode): readonly string[] {
  const types = [schema.type ?? []].flat();
  return isText(schema) ? types.filter((name) => !TYPED_BY_YAML.includes(name)) : types;
}
