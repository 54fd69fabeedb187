import { LimitError } from './errors.js';

const MAX_ENTRIES = 250_000;
const MAX_DEPTH = 32;

/** The longest number, in characters, and the largest exponent that a size rule will compare. */
export const MAX_NUMBER_SIZE = 1000;

export function limitEntries(count: number): void {
  if (count > MAX_ENTRIES) throw new LimitError(`The input has too many entries: the limit is ${MAX_ENTRIES}.`);
}

export function limitDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new LimitError(`The input is nested too deeply: the limit is ${MAX_DEPTH} levels.`);
}
