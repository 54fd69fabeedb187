/** The fewest items that must move for a list to have a new order: all but a longest run that is in order already. */
export function itemsToMove<Item>(present: Item[], order: Item[]): Item[] {
  const positions = new Map(present.map((item, index) => [item, index]));
  /** For each length, the last item of the run of that length which ends earliest in the present list. */
  const ends: Item[] = [];
  const previous = new Map<Item, Item | undefined>();
  for (const item of order) {
    let length = ends.length;
    while (length && positions.get(ends[length - 1]!)! > positions.get(item)!) length--;
    previous.set(item, ends[length - 1]);
    ends[length] = item;
  }
  const staying = new Set<Item>();
  for (let item = ends.at(-1); item !== undefined; item = previous.get(item)) staying.add(item);
  return order.filter((item) => !staying.has(item));
}
