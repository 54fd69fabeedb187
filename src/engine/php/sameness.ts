import { looseKey } from './equality.js';
import { toText } from './text.js';

/** PHP's `==`, its `===`, or equal text whatever the case. */
export type Sameness = 'loose' | 'strict' | 'ignore_case';

export const foldCase = (value: unknown): string => toText(value).toUpperCase().toLowerCase();

/** Two values that can be the same, in any of the three ways, have one of these keys in common. */
export const twinKeys = (value: unknown): string[] =>
  typeof value === 'string' ? [`=${looseKey(value)}`, `~${foldCase(value)}`] : ['no text'];
