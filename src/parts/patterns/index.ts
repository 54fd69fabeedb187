import { partWith } from '../../engine/plan/rule-table.js';
import type { Rule } from '../../engine/definition/rule.js';
import { isTextual, toText } from '../../engine/php/text.js';
import { compilePattern } from './pcre.js';

const pattern = (wanted: boolean): Rule => ({
  needs: 1,
  hints: wanted ? 'format' : undefined,
  compile([source]) {
    const matches = compilePattern(source!);
    return (value) => isTextual(value) && matches(toText(value)) === wanted;
  },
});

/** Regular expressions, as PHP writes them. */
export default partWith({
  rules: { regex: pattern(true), not_regex: pattern(false) },
  messages: {
    not_regex: ':Attribute has something in it that is not allowed.',
  },
});
