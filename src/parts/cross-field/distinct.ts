import { isBranch } from '../../engine/basics/tree.js';
import type { Rule } from '../../engine/definition/rule.js';
import type { Sameness } from '../../engine/php/sameness.js';
import { Columns } from './columns.js';

export const distinct: Rule = {
  compile(modes, { pattern }) {
    const ignoresCase = modes.includes('ignore_case');
    const isStrict = modes.includes('strict');
    const samenessFor = (value: unknown): Sameness => {
      if (ignoresCase && typeof value === 'string') return 'ignore_case';
      return isStrict && !isBranch(value) ? 'strict' : 'loose';
    };
    return (value, at) => {
      const sameness = samenessFor(value);
      const isAlone = at.run.tallies.of(Columns).at(pattern).count(value, sameness) < 2;
      at.noteTwins(isAlone ? undefined : sameness);
      return isAlone;
    };
  },
};
