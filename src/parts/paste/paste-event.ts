import { PasteEvent } from '../../page/dom/events.js';

/** Lets the page's listeners change a paste's cells, in place or by giving others. */
export function cellsAfterListeners(host: Element, cells: string[][]): string[][] | Error {
  const event = new PasteEvent(cells);
  host.dispatchEvent(event);
  const lines: unknown = event.detail.cells;
  if (!Array.isArray(lines) || !lines.every(Array.isArray))
    return new TypeError('Nothing was pasted: "detail.cells" of validated-paste must stay a list of lists of texts.');
  return lines.map((line) => Array.from(line, (cell) => `${cell ?? ''}`));
}
