import { Shape } from '../../generator/config/shape';
import type { TablePath } from '../../generator/engine/edition';
import { EDITIONS } from '../../generator/engine/editions';
import { Names } from '../../generator/support/nearest';

/** The keys that mean something at a path. They come from the schemas, so there is one list. */
export function knownKeys(schema: string, path: TablePath): Names {
  const shapes = path.reduce(
    (outer, step) =>
      outer.flatMap((shape) =>
        step === '*'
          ? [shape.member(), shape.item]
          : shape.keys.includes(step)
            ? shape.member(step)
            : [],
      ),
    [Shape.of(schema)],
  );
  return new Names(shapes.flatMap((shape) => shape.keys));
}

/** Gives the fields that `swarming` has in any edition. */
export function swarmingKeys(): ReadonlySet<string> {
  return new Set(
    EDITIONS.flatMap(
      ({ year }) =>
        Shape.of(`${year}/waterfalls`).item.member('machines').member().member('swarming').keys,
    ),
  );
}
