import { nearestName } from '../basics/nearest.js';
import type { ParsedRule } from '../definition/rule.js';
import { BUILT_IN_RULES } from '../rules/index.js';

/** Without one of these, a field's other rules refuse more than they do with it. */
const RELAXING = /exclude|nullable|sometimes|integer|numeric|decimal|array|date_?format|^(?:int|list)$/i;

/** A mark for a field whose rules cannot be trusted, and so are all left to the server. */
export const DOUBTED: ParsedRule = { name: 'doubted', parameters: [], rule: {} };

const EXCLUDE: ParsedRule = { name: 'exclude', parameters: [], rule: BUILT_IN_RULES.exclude! };

/** What a page has in place of a rule that could not be read: nothing, unless that rule may have relaxed the others. */
export function inPlaceOf(written: string): ParsedRule[] {
  const names = [written, nearestName(written, Object.keys(BUILT_IN_RULES)) ?? ''];
  if (names.some((name) => /exclude/i.test(name))) return [DOUBTED, EXCLUDE];
  return names.some((name) => RELAXING.test(name) && !/^(?:in_|required_)array/.test(name)) ? [DOUBTED] : [];
}
