import { LimitError } from './errors.js';

/** The longest number, in characters, and the largest exponent that a size rule will compare. */
export const MAX_NUMBER_SIZE = 1000;

/** The most characters of a value that a message repeats. */
export const MAX_SHOWN = 255;

/** The most messages of one run that say what was mistyped. */
export const MAX_HINTS = 1000;

const limit =
  (most: number, what: string) =>
  (count: number): void => {
    if (count > most) throw new LimitError(`The input has too many ${what}: the limit is ${most}.`);
  };

export const limitEntries = limit(250_000, 'entries');
export const limitDepth = limit(32, 'levels of nesting');
export const limitKey = limit(255, 'characters in a key');
export const limitBranches = limit(250_000, 'lists and maps');
export const limitFiles = limit(10_000, 'files');

// What a run makes and does. Each can grow as the product of two parts of a small input.
export const limitFields = limit(5_000_000, 'fields to judge');
export const limitJudgements = limit(150_000, 'fields that fail or have to be waited for');
export const limitMessageText = limit(30_000_000, 'characters in its messages');
export const limitChecks = limit(100_000, 'values to look up');
export const limitCheckText = limit(20_000_000, 'characters in the values to look up');
export const limitEffort = limit(200_000_000, 'characters, dates and keys for its rules to work through');
