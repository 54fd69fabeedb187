import type { RuleFamily } from '../definition/rule.js';
import { isInteger, isNumeric } from '../php/numbers.js';
import { isInt } from '../php/text.js';

export const numberRules: RuleFamily = {
  integer: { hints: 'format', role: 'reads', compile: ([mode]) => (mode === 'strict' ? isInt : isInteger) },
  int: { expand: (parameters) => [['integer', ...parameters]] },
  numeric: {
    hints: 'format',
    role: 'reads',
    compile: ([mode]) => (mode === 'strict' ? (value) => typeof value !== 'string' && isNumeric(value) : isNumeric),
  },
  boolean: {
    compile([mode]) {
      const accepted: unknown[] = mode === 'strict' ? [true, false] : [true, false, 0, 1, '0', '1'];
      return (value) => accepted.includes(value);
    },
  },
  bool: { expand: (parameters) => [['boolean', ...parameters]] },
};
