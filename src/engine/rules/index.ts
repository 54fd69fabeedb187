import type { RuleFamily } from '../definition/rule.js';
import { arrayRules } from './arrays.js';
import { comparisonRules } from './comparison.js';
import { dateRules } from './dates.js';
import { fileRules } from './files.js';
import { formatRules } from './formats.js';
import { lookupRules } from './lookups.js';
import { numberRules } from './numbers.js';
import { passwordRules } from './password.js';
import { presenceRules } from './presence.js';
import { sizeRules } from './size.js';
import { textRules } from './text.js';

export const BUILT_IN_RULES: RuleFamily = {
  ...presenceRules,
  ...sizeRules,
  ...numberRules,
  ...textRules,
  ...formatRules,
  ...passwordRules,
  ...comparisonRules,
  ...dateRules,
  ...arrayRules,
  ...fileRules,
  ...lookupRules,
};
