/** Makes a function that works out its result once for each argument. One that lives long needs a `WeakMap`. */
export function once<T, R>(
  compute: (item: T) => R,
  known: { get(item: T): R | undefined; set(item: T, result: R): unknown } = new Map<T, R>(),
): (item: T) => R {
  return (item) => {
    let result = known.get(item);
    if (result === undefined) known.set(item, (result = compute(item)));
    return result;
  };
}
