import { LimitError } from './errors.js';

/** The longest number, in characters, and the largest exponent that a size rule will compare. */
export const MAX_NUMBER_SIZE = 1000;

/** The most characters of a value that a message repeats. */
export const MAX_SHOWN = 255;

const limit =
  (most: number, what: string) =>
  (count: number): void => {
    if (count > most) throw new LimitError(`The input has too many ${what}: the limit is ${most}.`);
  };

export const limitEntries = limit(250_000, 'entries');
export const limitDepth = limit(32, 'levels of nesting');
export const limitKey = limit(255, 'characters in a key');

/** One huge value that every row's rule reads would make the work grow as the square of the input. */
export const limitRereading = limit(200_000_000, 'characters for its rules to compare');
