import { dateNotation, splitTime } from './notation/dates.js';
import { type Findings, type Notation, readAll, type Values } from './notation/notation.js';
import { numberNotation } from './notation/numbers.js';

export type Kind = 'number' | 'date';

/** By the type of the control that a cell is bound for. A text control takes a cell as it is. */
const KINDS: Record<string, Kind | undefined> = { number: 'number', date: 'date', 'datetime-local': 'date' };

export const isConverted = (type: string): boolean => !!KINDS[type];

export interface Example {
  kind: Kind;
  text: string;
  value: string;
}

/** One way in which the whole sheet may be written. */
export interface Answer {
  values: Partial<Record<Kind, Values>>;
  examples: Example[];
}

/** The numbers and dates of one paste, as their controls take them. */
export class SheetValues {
  /** There are none if nothing is in doubt. One answer settles both numbers and dates. */
  readonly answers: Answer[] = [];
  chosen: Answer | undefined;
  /** A cell that its control would have taken as another number, had the other cells not proved the way: `1.250`. */
  surprise: Example | undefined;
  readonly #certain: Partial<Record<Kind, Values>> = {};

  /** `types` has, for each cell of a line, the type of its control. */
  constructor(lines: string[][], types: string[], locales: string[]) {
    const notations: Record<Kind, () => Notation> = {
      number: () => numberNotation(locales),
      date: () => dateNotation(locales, new Date().getFullYear()),
    };
    for (const kind of ['number', 'date'] as const) {
      const cells = lines.flatMap((line) => line.filter((_, index) => KINDS[types[index]!] === kind));
      if (!cells.length) continue;
      const { certain, readings } = readAll(cells, notations[kind]());
      this.#certain[kind] = certain;
      const [text, value] = [...certain].find((pair) => kind === 'number' && Math.abs(+pair[0] - +pair[1]) > 0) ?? [];
      if (text && value) this.surprise = { kind, text, value };
      if (readings.length) this.answers = combine(this.answers, kind, readings);
    }
  }

  isInDoubt(type: string, text: string): boolean {
    const kind = KINDS[type];
    return !!kind && this.answers.some(({ values }) => values[kind]?.has(text));
  }

  /** Whether the last line looks like a sheet's total: it has a column's sum, and lacks a cell or has a word for that. */
  endsInTotal(lines: string[][], types: string[]): boolean {
    const last = lines.at(-1) ?? [];
    const isSumAt = (index: number): boolean => {
      const numbers = lines.map((line) => Number(this.textFor(types[index]!, line[index]!)));
      const total = numbers.pop()!;
      return !!total && Math.abs(numbers.reduce((sum, number) => sum + (number || 0), 0) - total) < 0.005;
    };
    return lines.length > 2 && last.some((cell) => /^\s*$|total|sum/i.test(cell)) && [...last.keys()].some(isSumAt);
  }

  /** A cell that cannot be read stays as it is, for its control to take or refuse. */
  textFor(type: string, text: string): string {
    if (type === 'time') {
      const { rest, time = text } = splitTime(text);
      return rest ? text : time;
    }
    const kind = KINDS[type];
    const value = (kind && (this.#certain[kind]?.get(text) ?? this.chosen?.values[kind]?.get(text))) ?? text;
    // A sheet may show a day with the time at which it begins.
    return type === 'date' ? value.replace(/T00:00(?::00)?$/, '') : value;
  }
}

function combine(answers: Answer[], kind: Kind, readings: Findings['readings']): Answer[] {
  const soFar: Answer[] = answers.length ? answers : [{ values: {}, examples: [] }];
  return soFar.flatMap((answer) =>
    readings.map(({ values, examples }) => ({
      values: { ...answer.values, [kind]: values },
      examples: [...answer.examples, ...examples.map((text) => ({ kind, text, value: values.get(text)! }))],
    })),
  );
}
