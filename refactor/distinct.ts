/** Keeps one of the items that are alike, as edits are when two names lead to one entry. */
export function distinct<Item>(
  items: readonly Item[],
  identity: (item: Item) => unknown = (item) => item,
): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(identity(item)), item])).values()];
}
