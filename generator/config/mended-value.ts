import {
  child,
  type Container,
  isContainer,
  isList,
  type Key,
  type Path,
  type Value,
} from '../syntax/value';

/**
 * Copies only the containers on the way to a change, so a value that a YAML alias shares stays as
 * it was at its other places.
 */
export class MendedValue {
  private readonly copies = new Set<Container>();

  constructor(public value: Value) {}

  /**
   * Replaces an existing entry, or deletes a mapping's entry if `value` is undefined. It gives the
   * containers that lead to the entry.
   */
  put(path: Path, value: Value | undefined): Container[] {
    const trail = this.trailTo(path.slice(0, -1));
    const [container, key] = [trail[path.length - 1], path.at(-1)];
    if (container && key !== undefined && child(container, key) !== undefined)
      write(container, key, value);
    return trail;
  }

  /** Gives the containers along a path, from the root down, copied so that they can be changed. */
  trailTo(path: Path): Container[] {
    if (!isContainer(this.value)) return [];
    let parent = (this.value = this.own(this.value));
    const trail = [parent];
    for (const key of path) {
      const item = child(parent, key);
      if (!isContainer(item)) break;
      const copy = this.own(item);
      write(parent, key, copy);
      trail.push((parent = copy));
    }
    return trail;
  }

  private own(container: Container): Container {
    if (this.copies.has(container)) return container;
    const copy = isList(container) ? [...container] : new Map(container);
    this.copies.add(copy);
    return copy;
  }
}

function write(copy: Container, key: Key, value: Value | undefined): void {
  if (isList(copy)) (copy as Value[])[Number(key)] = value ?? null;
  else if (value === undefined) (copy as Map<Key, Value>).delete(key);
  else (copy as Map<Key, Value>).set(key, value);
}
