import type { Failure, Subject } from '../definition/rule.js';

/** Letters and digits alone have nothing to repair, but for zeros in front. */
export const mayBeMistyped = (value: unknown): boolean =>
  typeof value === 'string' && value.length <= 1000 && !/^(?!0)\w*$/.test(value);

/** Gives the keys of the hints for a failure on such a value. A part puts its own function here. */
export const hinting: { hintsFor(failure: Failure, at: Subject): string[] } = { hintsFor: () => [] };
