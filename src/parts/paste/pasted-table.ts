// Decides which pasted lines are rows, and which column of the form each of their cells is for. It knows no page.
import { readCells, readCsv } from './clipboard-cells.js';

export interface PastedTable {
  /** Each has one cell for each of `columns`. A blank one stays where it must keep the others' places. */
  rows: string[][];
  /** The form's columns that the cells are for, by their indexes. */
  columns: number[];
  /** The headings of the columns that match none of the form's. */
  unknownHeadings: string[];
  /** How many columns with no heading are left out. */
  extraColumns: number;
  /** What stood above the header. */
  titles: string[];
  /** The one heading that named no field, and the one field that no heading named. */
  leftOver: { heading: string; column: number } | undefined;
  /** With no header, only the block's width has said whether its cells pass over a column that cannot be edited. */
  isOrderInDoubt: boolean;
  /** It looks like the text of a CSV file, and has been left as one column. */
  isUnsplit: boolean;
  /** The indexes of the rows that had more or fewer cells than the others, as beside a merged cell. */
  unevenRows: number[];
}

/** A header's line, and for each of its cells the column that it names. */
interface Header {
  at: number;
  columns: (number | undefined)[];
  count: number;
}

const CSV_SEPARATORS = [',', ';', '|'];

/** How many lines that are not blank can stand above a header. */
const MOST_TITLES = 5;

export const isBlankText = (text: string): boolean => !text.trim();

export const isBlankLine = (line: string[]): boolean => line.every(isBlankText);

/** A name without what differs between two ways of writing it: `Número de documento:` is `numerodedocumento`. */
export const fold = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}]/gu, '');

const areAkin = (one: string, other: string): boolean =>
  !!one && !!other && (one.includes(other) || other.includes(one));

/** For each cell, the column that it names. A column's first name is its best, and no column is named twice. */
function columnsNamedBy(line: string[], names: string[][]): (number | undefined)[] {
  const found: (number | undefined)[] = line.map(() => undefined);
  const headings = line.map(fold);
  for (let rank = 0; names.some((some) => rank < some.length); rank++) {
    for (const [column, some] of names.entries()) {
      const at = headings.findIndex(
        (heading, index) => heading && heading === some[rank] && found[index] === undefined,
      );
      if (at >= 0 && !found.includes(column)) found[at] = column;
    }
  }
  return found;
}

function findHeader(lines: string[][], names: string[][]): Header | undefined {
  let best: Header | undefined;
  for (let at = 0, seen = 0; at < lines.length && seen <= MOST_TITLES; at++) {
    const line = lines[at]!;
    if (isBlankLine(line)) continue;
    seen++;
    const columns = columnsNamedBy(line, names);
    const count = columns.filter((column) => column !== undefined).length;
    // One word of a record may happen to be a field's name. Then its other cells, or the lines above, show it for data.
    const isData =
      count === 1 && (line.some((cell, index) => columns[index] === undefined && /[\d@]/.test(cell)) || seen > 2);
    if (count > (best?.count ?? 0) && !isData) best = { at, columns, count };
  }
  return best;
}

const foldAll = (names: string[][]): string[][] => names.map((some) => some.map(fold));

/** The cells on a clipboard. A CSV file's text is split only under a header, since `Li, Al` may be a name. */
export function cellsFor(clipboard: string, names: string[][]): string[][] {
  const lines = readCells(clipboard);
  const folded = foldAll(names);
  if (lines.length < 2 || lines.some((line) => line.length > 1)) return lines;
  let best = { lines, count: findHeader(lines, folded)?.count ?? 0 };
  for (const separator of CSV_SEPARATORS.filter((one) => clipboard.includes(one))) {
    const split = readCsv(clipboard, separator);
    const { count = 0, at } = findHeader(split, folded) ?? {};
    // One word of a list such as `Item, large` may happen to be a field's name.
    if (count > best.count && (count > 1 || (at === 0 && !lines[0]![0]!.includes(`${separator} `))))
      best = { lines: split, count };
  }
  return best.lines;
}

/** With no header, a block that is too wide for the columns that can be edited has cells for the others too. */
function columnsByWidth(
  { width, endsBlank }: { width: number; endsBlank: boolean },
  all: number[],
  start: number,
  locked: number[],
): { columns: number[]; isInDoubt: boolean } {
  const isWholeRow =
    width === all.length && !endsBlank && all.slice(0, start).every((column) => locked.includes(column));
  const shown = isWholeRow ? all : all.slice(start);
  const editable = shown.filter((column) => !locked.includes(column));
  return {
    columns: width > editable.length ? shown : editable,
    isInDoubt: shown.slice(0, width).some((column) => locked.includes(column)),
  };
}

/**
 * `names` has, for each column that the form shows, the headings that stand for it. With no header, the cells go to the
 * columns from `start` on. `filled` are the columns that hold something in the row of the paste, and `locked` those that
 * cannot be edited there.
 */
export function layOut(
  lines: string[][],
  names: string[][],
  start: number,
  { filled = [], locked = [] }: { filled?: number[]; locked?: number[] } = {},
): PastedTable {
  const folded = foldAll(names);
  const header = findHeader(lines, folded);
  const headings = header ? lines[header.at]! : [];
  // Two blocks that were copied one under the other have the header twice.
  const body = lines.slice(header ? header.at + 1 : 0).filter((line) => !header || `${line}` !== `${headings}`);
  while (body.length && isBlankLine(body.at(-1)!)) body.pop();
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  const indexes = [...Array(width).keys()];
  const hasHeading = (index: number): boolean => !isBlankText(headings[index] ?? '');
  const hasValues = (index: number): boolean => body.some((line) => !isBlankText(line[index] ?? ''));
  const byWidth = columnsByWidth({ width, endsBlank: !hasValues(width - 1) }, [...names.keys()], start, locked);
  const targets = indexes.map((index) => (header ?? byWidth).columns[index]);

  const unnamed = indexes.filter((index) => targets[index] === undefined && hasHeading(index) && hasValues(index));
  const free = [...names.keys()].filter((column) => !targets.includes(column) && !locked.includes(column));
  let leftOver: PastedTable['leftOver'];
  if (unnamed.length === 1 && free.length === 1) {
    const [index, column] = [unnamed[0]!, free[0]!];
    const heading = headings[index]!.trim();
    // What a row holds is not overwritten by a column that has nothing to do with it.
    if (!filled.includes(column) || folded[column]!.some((name) => areAkin(name, fold(heading)))) {
      targets[index] = column;
      leftOver = { heading, column };
    }
  }

  // Lines that are only parts of records must stay level with the rest of them.
  const completesRecords = width === 1 || filled.some((column) => !targets.includes(column));
  const records = completesRecords ? body : body.filter((line) => !isBlankLine(line));
  const used = indexes.filter((index) => targets[index] !== undefined);
  const unused = indexes.filter((index) => targets[index] === undefined);
  const usualWidth = header ? headings.length : width;
  const isUneven = (line: string[]): boolean =>
    line.length < usualWidth ? !isBlankLine(line) : !isBlankLine(line.slice(usualWidth));
  const hasSeparator = ([cell]: string[]): boolean => CSV_SEPARATORS.some((one) => cell?.includes(one));
  return {
    rows: records.map((line) => used.map((index) => line[index] ?? '')),
    columns: used.map((index) => targets[index]!),
    unknownHeadings: unused.filter(hasHeading).map((index) => headings[index]!.trim()),
    extraColumns: unused.filter((index) => !hasHeading(index) && hasValues(index)).length,
    titles: lines
      .slice(0, header?.at ?? 0)
      .filter((line) => !isBlankLine(line))
      .map((line) => line.join(' ').trim()),
    leftOver,
    isOrderInDoubt: !header && byWidth.isInDoubt,
    isUnsplit: !header && width === 1 && names.length > 1 && 2 * records.filter(hasSeparator).length >= records.length,
    unevenRows: [...records.keys()].filter((index) => isUneven(records[index]!)),
  };
}
