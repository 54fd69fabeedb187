// A browser that loads a page again restores values by name. After a renumbering, those are another row's values.
import { controlsWithin, nameOf } from '../dom/controls.js';
import { listsWithin, originals } from './original-rows.js';
import { digestOf } from './row-content.js';

/** Rows that have had names which were another's when the page was left. */
export const displaced = new WeakSet<HTMLElement>();

/** For each row, a digest of which record has which names. */
export function placesIn(host: Element): Map<HTMLElement, string> {
  const places = new Map<HTMLElement, string>();
  for (const list of listsWithin(host)) {
    for (const [index, row] of list.rows.entries()) {
      // A row that cannot be told from another is never known to be in its place.
      const record = originals.get(row)?.identity[0] || Math.random();
      places.set(row, digestOf([index, controlsWithin(row).map(nameOf).find(Boolean), record]));
    }
  }
  return places;
}

export function noteDisplaced(host: Element, placesWhenLeft: string[]): void {
  const known = new Set(placesWhenLeft);
  for (const [row, place] of placesIn(host)) if (!known.has(place)) displaced.add(row);
}
