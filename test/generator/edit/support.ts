import { editDocuments } from '../../../generator/edit/edit-document';
import { readDocument } from '../../../generator/syntax/read-document';

export const PYL = '/d/a.pyl';
export const YAML = '/d/a.yaml';

export function read(file, text) {
  const { document, findings } = readDocument(file, Buffer.from(text));
  if (!document) throw new Error(`${findings[0].message} in:\n${text}`);
  return document;
}

/** Plain objects as the mappings that edits take. */
export function valueOf(data) {
  if (Array.isArray(data)) return data.map(valueOf);
  if (data?.constructor !== Object) return data;
  return new Map(Object.entries(data).map(([key, item]) => [key, valueOf(item)]));
}

/** Edits one file. `at` and `to` are paths in it. */
export function edit(file, text, ...edits) {
  const document = read(file, text);
  const addressed = edits.map(({ at, to, value, ...rest }) => ({
    ...rest,
    ...(at ? { at: { file, path: at } } : { file }),
    ...(to && { to: { file, path: to } }),
    value: valueOf(value),
  }));
  return (
    editDocuments(() => document, addressed)
      .get(file)
      ?.bytes.toString() ?? text
  );
}

export const set = (at, value, more = {}) => ({ op: 'set', at, value, ...more });
export const insert = (at, value, more = {}) => ({ op: 'insert', at, value, ...more });
export const remove = (at, more = {}) => ({ op: 'remove', at, ...more });
export const rename = (at, key) => ({ op: 'rename', at, key });
export const move = (at, to, more = {}) => ({ op: 'move', at, to, ...more });
export const copy = (at, to, more = {}) => ({ op: 'copy', at, to, ...more });
export const sort = (at, by?) => ({ op: 'sort', at, by });
