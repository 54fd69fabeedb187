import type { Rule, RuleFamily } from '../../engine/definition/rule.js';
import { isTextual, toText } from '../../engine/php/text.js';
import { listValues, stringRule } from '../../engine/rules/shapes.js';

const letters = (unicode: RegExp, ascii: RegExp, takes: (value: unknown) => boolean = isTextual): Rule => ({
  hints: 'format',
  compile([mode]) {
    const other = mode === 'ascii' ? ascii : unicode;
    return (value) => takes(value) && !other.test(toText(value));
  },
});

const affix = (method: 'startsWith' | 'endsWith', wanted: boolean): Rule => ({
  needs: 1,
  hints: wanted ? 'format' : undefined,
  replace: listValues,
  compile: (affixes) => (value) =>
    isTextual(value) && affixes.some((text) => text !== '' && toText(value)[method](text)) === wanted,
});

export const textRules: RuleFamily = {
  alpha: letters(/[^\p{L}\p{M}]/u, /[^a-z]/i, (value) => typeof value === 'string'),
  alpha_num: letters(/[^\p{L}\p{M}\p{N}]/u, /[^a-z\d]/i),
  alpha_dash: letters(/[^\p{L}\p{M}\p{N}_-]/u, /[^\w-]/),
  ascii: stringRule((text) => !/[^\t\n\r\x10\x13 -~]/.test(text)),
  uppercase: stringRule((text) => text.toUpperCase() === text),
  starts_with: affix('startsWith', true),
  ends_with: affix('endsWith', true),
  doesnt_start_with: affix('startsWith', false),
  doesnt_end_with: affix('endsWith', false),
};
