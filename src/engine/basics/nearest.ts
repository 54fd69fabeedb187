function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + +(a[i] !== b[j])));
    row = next;
  }
  return row[b.length]!;
}

/** The known name nearest to a misspelt one, if any is near. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const distance = (other: string): number => editDistance(name.slice(0, 64).toLowerCase(), other);
  const [nearest] = [...known].sort((a, b) => distance(a) - distance(b));
  return nearest && distance(nearest) <= Math.max(4, name.length, nearest.length) / 2 ? nearest : undefined;
}

/** A sentence that suggests that name, or nothing. */
export function suggestNearest(name: string, known: Iterable<string>): string {
  const nearest = nearestName(name, known);
  return nearest ? ` Did you mean "${nearest}"?` : '';
}

/** Throws unless `name` is one of `known`. */
export function expectOneOf(name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  throw new Error(`"${name}" is not known.${suggestNearest(name, known) || ` Use one of: ${known.join(', ')}.`}`);
}
