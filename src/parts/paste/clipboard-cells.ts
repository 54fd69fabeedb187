// Reads the text that a spreadsheet puts on the clipboard: a tab between cells, and a line end between rows.

interface Cell {
  /** As it stands in the text. */
  written: string;
  /** What is within its quotes, if it is quoted as a whole. */
  unquoted?: string;
}

const CELL_END = /[\t\n]/g;

/** A spreadsheet quotes a cell for one of these. Any other quotes around a cell are a part of it. */
const NEEDS_QUOTES = /["\t\n]/;

function quotedCellAt(text: string, start: number): Cell | undefined {
  if (text[start] !== '"') return undefined;
  let end = text.indexOf('"', start + 1);
  while (end > 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
  if (end < 0 || !['\t', '\n', undefined].includes(text[end + 1])) return undefined;
  return { written: text.slice(start, end + 1), unquoted: text.slice(start + 1, end).replaceAll('""', '"') };
}

function plainCellAt(text: string, start: number): Cell {
  CELL_END.lastIndex = start;
  return { written: text.slice(start, CELL_END.exec(text)?.index) };
}

function splitCells(text: string): Cell[][] {
  const lines: Cell[][] = [[]];
  for (let at = 0; at <= text.length; at++) {
    const cell = quotedCellAt(text, at) ?? plainCellAt(text, at);
    lines.at(-1)!.push(cell);
    at += cell.written.length;
    if (text[at] === '\n') lines.push([]);
  }
  return lines;
}

const isRectangle = (lines: unknown[][]): boolean => lines.every((line) => line.length === lines[0]!.length);

/** The cells of each line, as the spreadsheet shows them. Nothing is trimmed or converted, but that line ends are `\n`. */
export function readCells(clipboard: string): string[][] {
  const text = clipboard
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/\n$/, '');
  const lines = splitCells(text);
  // A quote that begins one cell and one that ends a later cell can look like a pair. The table's shape gives that away.
  const unpaired = text.split('\n').map((line) => line.split('\t'));
  if (!isRectangle(lines) && isRectangle(unpaired) && unpaired[0]!.length > 1) return unpaired;

  // A file may have been saved with quotes around every text.
  const texts = lines.flat().filter(({ written }) => /\p{L}/u.test(written));
  const quotesAll = texts.length > 1 && texts.every(({ unquoted }) => unquoted !== undefined);
  return lines.map((line) =>
    line.map(({ written, unquoted }) =>
      unquoted !== undefined && (quotesAll || NEEDS_QUOTES.test(unquoted)) ? unquoted : written,
    ),
  );
}
