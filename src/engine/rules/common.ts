import type { RuleFamily } from '../definition/rule.js';
import { arrayRules } from './arrays.js';
import { comparisonRules } from './comparison.js';
import { lookupRules } from './lookups.js';
import { numberRules } from './numbers.js';
import { presenceRules } from './presence.js';
import { serverOnly } from './shapes.js';
import { sizeRules } from './size.js';
import { textRules } from './text.js';

/** The rules that most forms use. Parts bring the others. */
export const COMMON_RULES: RuleFamily = {
  ...presenceRules,
  ...sizeRules,
  ...numberRules,
  ...textRules,
  ...comparisonRules,
  ...arrayRules,
  ...lookupRules,
  current_password: serverOnly,
  can: serverOnly,
  server: serverOnly,
};
