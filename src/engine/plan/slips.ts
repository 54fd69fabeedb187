import { nearestName } from '../basics/nearest.js';
import type { ParsedRule } from '../definition/rule.js';
import { presenceRules } from '../rules/presence.js';
import { builtInNames } from './rule-table.js';

/** Without one of these, a field's other rules refuse more than they do with it. */
const RELAXING = /exclude|nullable|sometimes|integer|numeric|decimal|array|date_?format|^(?:int|list)$/i;

/** A mark for a field whose rules cannot be trusted, and so are all left to the server. */
export const DOUBTED: ParsedRule = { name: 'doubted', parameters: [], rule: {} };

const EXCLUDE: ParsedRule = { name: 'exclude', parameters: [], rule: presenceRules.exclude! };

/** What a page has in place of a rule that could not be read: nothing, unless that rule may have relaxed the others. */
export function inPlaceOf(written: string): ParsedRule[] {
  const names = [written, nearestName(written, builtInNames()) ?? ''];
  if (names.some((name) => /exclude/i.test(name))) return [DOUBTED, EXCLUDE];
  return names.some((name) => RELAXING.test(name) && !/^(?:in_|required_)array/.test(name)) ? [DOUBTED] : [];
}
