import { countOf, isBranch } from '../basics/tree.js';
import type { RuleFamily } from '../definition/rule.js';
import { isBlankText } from '../php/text.js';

export function isFilled(value: unknown): boolean {
  if (typeof value === 'string') return !isBlankText(value);
  return value !== null && value !== undefined && (!isBranch(value) || countOf(value) > 0);
}

export const isAccepted = (value: unknown): boolean => ['yes', 'on', '1', 1, true, 'true'].includes(value as string);

export const presenceRules: RuleFamily = {
  bail: {},
  nullable: {},
  sometimes: {},
  filled: { implicit: true, compile: () => (value) => isFilled(value) || value === undefined },
  required: { implicit: true, passesText: true, compile: () => isFilled },
  accepted: { implicit: true, compile: () => isAccepted },
  exclude: { excludes: true, compile: () => () => false },
};
