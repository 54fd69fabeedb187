import type { RuleFamily } from '../engine/definition/rule.js';
import { COMMON_RULES } from '../engine/rules/common.js';
import { addParts } from '../loading/catalog.js';
import * as parts from './of-rules.js';

export const RULE_PARTS = Object.values(parts);

export const BUILT_IN_RULES: RuleFamily = Object.assign({}, COMMON_RULES, ...RULE_PARTS.map(({ rules }) => rules));

/** A call, and no effect of importing, which a bundler may drop. */
export const addAllRules = (): void => addParts(parts);
