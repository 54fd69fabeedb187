import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readCells } from '../../src/parts/paste/clipboard-cells.js';
import { cellsFor, layOut } from '../../src/parts/paste/pasted-table.js';
import { seeded } from '../support/random.js';

const quote = (cell) => `"${cell.replaceAll('"', '""')}"`;

/** Spreadsheets differ in which cells they quote. */
const WRITERS = {
  'quotes for a quote too': (cell) => (/["\t\n]/.test(cell) ? quote(cell) : cell),
  'quotes only for a tab, a line end or a first quote': (cell) => (/^"|[\t\n]/.test(cell) ? quote(cell) : cell),
};

/** A quoted cell that begins and ends with a line end is also two lines of ditto marks, which are far more common. */
const looksLikeDittoMarks = (text) =>
  text.includes('"') &&
  !/^[^\r\n]*"/.test(text) &&
  text.split(/[\t\r\n]/).every((cell) => /^ *" *$|^[^"]*$/.test(cell));

describe('the clipboard’s cells', () => {
  for (const [how, write] of Object.entries(WRITERS)) {
    it(`come back as they were from a spreadsheet that ${how}`, () => {
      const PIECES = ['', ' ', 'Ann', '007', 'é', '名', '"', '""', '\t', '\n', ',', ';', '<b>', '\\', '😀'];
      for (let seed = 1; seed <= 2000; seed++) {
        const { below, pick } = seeded(seed);
        const listOf = (length, make) => Array.from({ length }, make);
        const width = 1 + below(4);
        const cells = listOf(1 + below(5), () => listOf(width, () => listOf(below(4), () => pick(PIECES)).join('')));
        const end = pick(['\n', '\r\n', '\r']);
        const text = cells.map((line) => line.map(write).join('\t')).join(end);
        const isEnded = below(2) || /(?:^|[\r\n])$/.test(text);
        if (looksLikeDittoMarks(text)) continue;
        assert.deepEqual(readCells(isEnded ? text + end : text), cells, `seed ${seed}`);
      }
    });
  }

  const TEXTS = {
    'a quote within a cell': ['5" disk\tsay "hi"', [['5" disk', 'say "hi"']]],
    'quotes that are the cell’s own': [
      '"Bud"\tAnn\n"Al" Lee\t"',
      [
        ['"Bud"', 'Ann'],
        ['"Al" Lee', '"'],
      ],
    ],
    'two quotes that only look like a pair': [
      'a\t"1\nb"\t2\nc\t3',
      [
        ['a', '"1'],
        ['b"', '2'],
        ['c', '3'],
      ],
    ],
    'what LibreOffice 7.4 copies, which quotes nothing': [
      'José\t007\n\t\n5" disk\tsay "hi"\n"Bud"\t"Al" Lee\n pad \t<b>\n',
      [
        ['José', '007'],
        ['', ''],
        ['5" disk', 'say "hi"'],
        ['"Bud"', '"Al" Lee'],
        [' pad ', '<b>'],
      ],
    ],
    'ditto marks': [
      'Chair\tOak\nDesk\t"\nShelf\t"\nLamp\tBrass',
      [
        ['Chair', 'Oak'],
        ['Desk', '"'],
        ['Shelf', '"'],
        ['Lamp', 'Brass'],
      ],
    ],
    'quotes around every text': [
      '\ufeff"Ann"\t1\r\n"Bea"\t""\r\n',
      [
        ['Ann', '1'],
        ['Bea', ''],
      ],
    ],
  };
  for (const [what, [text, cells]] of Object.entries(TEXTS)) {
    it(`are read with ${what}`, () => assert.deepEqual(readCells(text), cells));
  }
});

describe('a pasted table', () => {
  const NAMES = [
    ['Nombre', 'name'],
    ['Número de documento', 'document_num'],
  ];
  const read = (text, start = 0) => {
    const { rows, columns } = layOut(cellsFor(text, NAMES), NAMES, start);
    return rows.map((row) => NAMES.map((_, column) => row[columns.indexOf(column)]));
  };
  const FORMS = {
    'no header': 'José\t007\nZoë\t8',
    'a header': 'Nombre\tNúmero de documento\r\nJosé\t007\r\nZoë\t8\r\n',
    'capitals and no accents': 'NOMBRE \tNUMERO DE DOCUMENTO\nJosé\t007\nZoë\t8',
    'accents apart from their letters': `${'Número de documento'.normalize('NFD')}\tNombre\r007\tJosé\r8\tZoë`,
    'the controls’ names': 'Document num\tName\n007\tJosé\n8\tZoë',
    'a title of two lines': 'Personal 2030\t\nMade on\t1.1.2030\n\t\nNombre\tdocument_num\nJosé\t007\nZoë\t8',
    'empty rows and columns': '\t\t\n\tNombre\tdocument_num\n\tJosé\t007\n\n\t \t\n\tZoë\t8\n\n\n',
    commas: 'Nombre, document_num\r\n"José", 007\r\nZoë,8\r\n',
    'semicolons, under Excel’s line that names them': 'sep=;\nNúmero de documento;Nombre\n007;José\n8;Zoë',
    'one heading that is not ours': 'Persona\tdocument_num\nJosé\t007\nZoë\t8',
    'its header twice': 'name\tdocument_num\nJosé\t007\nname\tdocument_num\nZoë\t8',
  };
  for (const [form, text] of Object.entries(FORMS)) {
    it(`gives the same rows with ${form}`, () =>
      assert.deepEqual(read(text), [
        ['José', '007'],
        ['Zoë', '8'],
      ]));
  }

  it('does not give a column that is left over to a field that is filled in, unless their names are akin', () => {
    const columnsUnder = (heading) =>
      layOut(readCells(`${heading}\tdocument_num\nRed\t7`), NAMES, 0, { filled: [0] }).columns;
    assert.deepEqual([columnsUnder('Team'), columnsUnder('Full name')], [[1], [0, 1]]);
  });

  it('does not take a record for a header because one of its words is a name', () => {
    assert.deepEqual(read('Name\t7\nAnn\t8'), [
      ['Name', '7'],
      ['Ann', '8'],
    ]);
    assert.equal(read('Ann\nBea\nName\nCy').length, 4);
  });
});
