// Decides which pasted lines are rows, and which column of the form each of their cells is for. It knows no page.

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
}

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

function findHeader(lines: string[][], names: string[][]): { at: number; columns: (number | undefined)[] } | undefined {
  let best: { at: number; columns: (number | undefined)[]; count: number } | undefined;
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

/**
 * `names` has, for each of the form's columns, the headings that stand for it. With no header, the cells go to the
 * columns from `start` on. `filled` are the columns that hold something in the row of the paste.
 */
export function layOut(lines: string[][], names: string[][], start: number, filled: number[] = []): PastedTable {
  const header = findHeader(
    lines,
    names.map((some) => some.map(fold)),
  );
  const headings = header ? lines[header.at]! : [];
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  const targets = Array.from({ length: width }, (_, index) => {
    if (header) return header.columns[index];
    return start + index < names.length ? start + index : undefined;
  });
  // Two blocks that were copied one under the other have the header twice.
  const body = lines.slice(header ? header.at + 1 : 0).filter((line) => !header || `${line}` !== `${headings}`);
  while (body.length && isBlankLine(body.at(-1)!)) body.pop();
  // Lines that are only parts of records must stay level with the rest of them.
  const completesRecords = width === 1 || filled.some((column) => !targets.includes(column));
  const records = completesRecords ? body : body.filter((line) => !isBlankLine(line));

  const indexes = [...targets.keys()];
  const used = indexes.filter((index) => targets[index] !== undefined);
  const unused = indexes.filter((index) => targets[index] === undefined);
  const hasHeading = (index: number): boolean => !isBlankText(headings[index] ?? '');
  const hasValues = (index: number): boolean => records.some((line) => !isBlankText(line[index] ?? ''));
  return {
    rows: records.map((line) => used.map((index) => line[index] ?? '')),
    columns: used.map((index) => targets[index]!),
    unknownHeadings: unused.filter(hasHeading).map((index) => headings[index]!.trim()),
    extraColumns: unused.filter((index) => !hasHeading(index) && hasValues(index)).length,
    titles: lines
      .slice(0, header?.at ?? 0)
      .filter((line) => !isBlankLine(line))
      .map((line) => line.join(' ').trim()),
  };
}
