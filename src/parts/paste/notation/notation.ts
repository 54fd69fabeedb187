// One paste comes from one sheet, so it has one way to write numbers and one to write dates. This finds out which.

/** One way to write values. Gives what a text stands for, as its control takes that, or nothing if it is not so written. */
export type Way = (text: string) => string | undefined;

/** All the ways to write one kind of value, the person's own first. */
export interface Notation {
  ways: Way[];
  /** Whether a text leaves out something that no other cell can prove, as a year of two digits does. */
  isIncomplete?(text: string): boolean;
}

/** What a paste's cells of one kind are, by their texts. */
export type Values = ReadonlyMap<string, string>;

/** One answer to the question of how the sheet is written. */
export interface Reading {
  values: Values;
  /** The texts that show how it differs from the other readings. One is nearly always enough. */
  examples: string[];
}

export interface Findings {
  certain: Values;
  /** Of the other cells that could be values. There are none if nothing is in doubt. */
  readings: Reading[];
}

function valuesBy(way: Way, texts: string[]): Values {
  return new Map(texts.map((text) => [text, way(text)]).filter((pair): pair is [string, string] => !!pair[1]));
}

function examplesOf(values: Values, all: Values[]): string[] {
  const variety = new Map([...values.keys()].map((text) => [text, new Set(all.map((one) => one.get(text))).size]));
  const [best, ...rest] = [...values.keys()].sort((one, other) => variety.get(other)! - variety.get(one)!);
  const alike = all.filter((other) => other.get(best!) === values.get(best!));
  const further = alike.flatMap((other) => rest.find((text) => other.get(text) !== values.get(text)) ?? []);
  return [...new Set([best!, ...further])];
}

/** A cell that only some ways can read proves that the sheet has one of those. Proofs that conflict prove nothing. */
export function readAll(cells: string[], { ways, isIncomplete }: Notation): Findings {
  const texts = [...new Set(cells)];
  const byWay = ways.map((way) => valuesBy(way, texts));
  const readable = texts.filter((text) => byWay.some((values) => values.has(text)));
  const proven = byWay.filter((values) => values.size === readable.length);
  const possible = proven.length ? proven : byWay;

  const isCertain = (text: string): boolean =>
    !isIncomplete?.(text) && possible.every((values) => values.get(text) === possible[0]!.get(text));
  const certain = new Map(readable.filter(isCertain).map((text) => [text, possible[0]!.get(text)!]));
  const ofDoubtful = possible.map((values) => new Map([...values].filter(([text]) => !certain.has(text))));
  const distinct = [...new Map(ofDoubtful.map((values) => [JSON.stringify([...values]), values])).values()];
  const offered = distinct.filter((values) => values.size);
  return { certain, readings: offered.map((values) => ({ values, examples: examplesOf(values, offered) })) };
}
