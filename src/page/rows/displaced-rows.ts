// A browser that loads a page again restores values by name. After a renumbering, those are another row's values.
import { controlsWithin, nameOf } from '../dom/controls.js';
import { restoreGiven } from './given-values.js';
import { namesakesOf } from './history-store.js';
import { returned } from './list-return.js';
import { hasPersonsValue } from './put-back.js';
import { controlsOf, digestOf, withoutDigits } from './row-content.js';
import { identitiesOf } from './row-identity.js';
import { listsWithin, origins } from './row-origins.js';

/** Rows that have had names which were another's when the page was left. */
const displaced = new WeakSet<Element>();

/** Where each row stood at the first look. Blank rows are all alike, so only this shows that two have changed places. */
const firstIndexes = new WeakMap<Element, number>();

/** For each row, a digest of which record has which names. */
export function placesIn(host: Element): Map<HTMLElement, string> {
  const places = new Map<HTMLElement, string>();
  // A browser tells forms with the same names apart by their order.
  const turn = namesakesOf(host).indexOf(host);
  for (const list of listsWithin(host)) {
    const rows = list.rows.filter((row) => origins.has(row));
    const identities = identitiesOf(rows.map((row) => origins.get(row)!));
    for (const [index, row] of rows.entries()) {
      // A row that cannot be told from another is never known to be in its place.
      const record = identities[index]![0] || Math.random();
      places.set(row, digestOf([turn, index, controlsWithin(row).map(nameOf).find(Boolean), record]));
    }
  }
  return places;
}

export function noteDisplaced(host: Element, placesWhenLeft: string[]): void {
  const known = new Set(placesWhenLeft);
  for (const [row, place] of placesIn(host)) if (!known.has(place)) displaced.add(row);
  for (const { rows } of listsWithin(host)) {
    for (const [index, row] of rows.entries()) {
      if (!firstIndexes.has(row)) firstIndexes.set(row, index);
      if (firstIndexes.get(row) !== index) displaced.add(row);
    }
  }
}

const isInDisplaced = (element: Element | null): boolean =>
  !!element && (displaced.has(element) || isInDisplaced(element.parentElement));

/**
 * Gives displaced rows what the page gave them, but for what the person changed. `scripted` names the controls that the
 * page's script fills at some later time. In a row that was not kept, nothing tells what those should hold.
 */
export function clearDisplaced(host: Element, scripted: string[]): void {
  for (const list of listsWithin(host)) {
    for (const row of list.rows.filter(isInDisplaced)) {
      for (const control of controlsOf(list.partsOf(row))) {
        const isUnknown = !returned.has(row) && scripted.includes(withoutDigits(nameOf(control)));
        if (!isUnknown && !hasPersonsValue(control)) restoreGiven(control);
      }
    }
  }
}
