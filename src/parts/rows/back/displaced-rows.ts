// A browser that loads a page again restores values by name. After a renumbering, those are another row's values.
import { controlsWithin, nameOf } from '../../../page/dom/controls.js';
import { digestOf } from '../../../page/dom/digest.js';
import { controlsOf, withoutDigits } from '../list/row-controls.js';
import type { PageMemory } from './page-memory.js';
import { namesakesOf } from './record-key.js';

/** For each row, a digest of which record has which names. */
export function placesIn(page: PageMemory, host: Element): Map<HTMLElement, string> {
  const places = new Map<HTMLElement, string>();
  // A browser tells forms with the same names apart by their order.
  const turn = namesakesOf(host).indexOf(host);
  for (const list of page.listsWithin(host)) {
    const rows = list.rows.filter((row) => page.rows.has(row));
    const identities = page.identitiesOf(rows);
    for (const [index, row] of rows.entries()) {
      // A row that cannot be told from another is never known to be in its place.
      const record = identities[index]![0] || Math.random();
      places.set(row, digestOf([turn, index, controlsWithin(row).map(nameOf).find(Boolean), record]));
    }
  }
  return places;
}

export function noteDisplaced(page: PageMemory, host: Element, placesWhenLeft: string[]): void {
  const known = new Set(placesWhenLeft);
  const places = placesIn(page, host);
  for (const { rows } of page.listsWithin(host)) {
    for (const [index, row] of rows.entries()) {
      if (!places.has(row)) continue;
      const note = page.rows.of(row);
      note.firstIndex ??= index;
      note.isDisplaced ||= note.firstIndex !== index || !known.has(places.get(row)!);
    }
  }
}

/**
 * Gives displaced rows what the page gave them, but for what the person changed. `scripted` names the controls that the
 * page's script fills at some later time. In a row that was not kept, nothing tells what those should hold.
 */
export function clearDisplaced(page: PageMemory, host: Element, scripted: string[]): void {
  const isInDisplaced = (element: Element | null): boolean =>
    !!element &&
    ((page.rows.has(element) && page.rows.of(element).isDisplaced) || isInDisplaced(element.parentElement));
  for (const list of page.listsWithin(host)) {
    for (const row of list.rows.filter((one) => page.rows.has(one) && isInDisplaced(one))) {
      for (const control of controlsOf(list.partsOf(row))) {
        const isUnknown = !page.rows.of(row).isRestored && scripted.includes(withoutDigits(nameOf(control)));
        if (!isUnknown) page.controls.undoBrowser(control);
      }
    }
  }
}
