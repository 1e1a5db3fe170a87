import { buildTest } from '../../generator/engine/build-test';
import { type Origin, Recorder, type Removal } from '../../generator/engine/recorder';
import type { Job } from '../../generator/engine/step';
import type { Directory } from '../../generator/project/directory';
import { sorted } from '../../generator/support/order';
import {
  at,
  child,
  type Container,
  type EntryRef,
  isContainer,
  isList,
  type Mapping,
  type Path,
  type Value,
  valueAt,
} from '../../generator/syntax/value';

interface Traced {
  readonly path: Path;
  readonly origin: Origin;
}

/** Builds one test again with a recorder attached, to learn where each value comes from. */
export class Trace {
  readonly test: Mapping;
  readonly removedBy: EntryRef | undefined;
  private readonly recorder = new Recorder();

  constructor(directory: Directory, job: Job) {
    const { draft } = buildTest(directory, job, { recorder: this.recorder });
    this.test = draft.test;
    this.removedBy = draft.removedBy;
  }

  get removals(): readonly Removal[] {
    return this.recorder.removals;
  }

  originAt(path: Path): Origin | undefined {
    const [container, key] = [valueAt(this.test, path.slice(0, -1)), path.at(-1)];
    if (!isContainer(container) || key === undefined) return undefined;
    return child(container, key) === undefined
      ? undefined
      : this.recorder.originOf(at(container, key));
  }

  leaves(): Traced[] {
    return leavesOf(this.test).map(({ path, ref, value }) => ({
      path,
      origin: { ...this.recorder.originOf(ref), value },
    }));
  }
}

/** Lists every scalar and every empty container, in the order of the generated file. */
export function leavesOf(
  container: Container,
  path: Path = [],
): { path: Path; ref: EntryRef; value: Value }[] {
  const keys = isList(container) ? [...container.keys()] : sorted(container.keys());
  return keys.flatMap((key) => {
    const value = child(container, key) ?? null;
    const inner = isContainer(value) ? leavesOf(value, [...path, key]) : [];
    return inner.length ? inner : { path: [...path, key], ref: at(container, key), value };
  });
}
