// Reads the text that a spreadsheet puts on the clipboard: a tab between cells, and a line end between rows.

interface Cell {
  /** As it stands in the text. */
  written: string;
  /** What is within its quotes, if it is quoted as a whole. */
  unquoted?: string;
}

/** A spreadsheet quotes a cell for one of these. Any other quotes around a cell are a part of it. */
const NEEDS_QUOTES = /["\t\n]/;

function quotedCellAt(text: string, start: number, separator: string): Cell | undefined {
  if (text[start] !== '"') return undefined;
  let end = text.indexOf('"', start + 1);
  while (end > 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
  if (end < 0 || ![separator, '\n', undefined].includes(text[end + 1])) return undefined;
  return { written: text.slice(start, end + 1), unquoted: text.slice(start + 1, end).replaceAll('""', '"') };
}

function plainCellAt(text: string, start: number, separator: string): Cell {
  let end = start;
  while (end < text.length && text[end] !== separator && text[end] !== '\n') end++;
  return { written: text.slice(start, end) };
}

function splitCells(text: string, separator: string): Cell[][] {
  const lines: Cell[][] = [[]];
  for (let at = 0; at <= text.length; at++) {
    // People put a space after a comma.
    if (separator !== '\t') while (text[at] === ' ') at++;
    const cell = quotedCellAt(text, at, separator) ?? plainCellAt(text, at, separator);
    lines.at(-1)!.push(cell);
    at += cell.written.length;
    if (text[at] === '\n') lines.push([]);
  }
  return lines;
}

const isRectangle = (lines: unknown[][]): boolean => lines.every((line) => line.length === lines[0]!.length);

const withPlainLineEnds = (clipboard: string): string =>
  clipboard
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/\n$/, '');

/** Whether each quote is alone in its cell, and has a line above it to be the same as. */
const hasOnlyDittoMarks = (lines: string[][]): boolean =>
  lines.every((line, index) => line.every((cell) => !cell.includes('"') || (index > 0 && cell.trim() === '"')));

/** The cells of each line of a CSV file's text. */
export const readCsv = (clipboard: string, separator: string): string[][] =>
  splitCells(withPlainLineEnds(clipboard).replace(/^sep=.\n/, ''), separator).map((line) =>
    line.map(({ written, unquoted }) => unquoted ?? written),
  );

/** The cells of each line, as the spreadsheet shows them. Nothing is trimmed or converted, but that line ends are `\n`. */
export function readCells(clipboard: string): string[][] {
  const text = withPlainLineEnds(clipboard);
  const lines = splitCells(text, '\t');
  // A quote that begins one cell and one that ends a later cell can look like a pair. The table's shape gives that away.
  const unpaired = text.split('\n').map((line) => line.split('\t'));
  if (!isRectangle(lines) && isRectangle(unpaired) && unpaired[0]!.length > 1) return unpaired;
  if (hasOnlyDittoMarks(unpaired) && (isRectangle(unpaired) || !isRectangle(lines))) return unpaired;

  // A file may have been saved with quotes around every text.
  const texts = lines.flat().filter(({ written }) => /\p{L}/u.test(written));
  const quotesAll = texts.length > 1 && texts.every(({ unquoted }) => unquoted !== undefined);
  return lines.map((line) =>
    line.map(({ written, unquoted }) =>
      unquoted !== undefined && (quotesAll || NEEDS_QUOTES.test(unquoted)) ? unquoted : written,
    ),
  );
}
