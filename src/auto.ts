// The core of `dist/auto/validated-form.js`. The build adds a call of `expectPart` for each folder of `src/parts`.
import { defineOnce } from './elements/light-element.js';
import type { FormNeed } from './elements/form-part.js';
import { ValidatedForm } from './elements/validated-form.js';
import { ValidatedSummary } from './elements/validated-summary.js';
import { expectRules } from './engine/plan/rule-table.js';

export { defineRule, defineRuleSet } from './engine/definition/registry.js';
export { expectPart } from './loading/catalog.js';
export { defineLocale } from './page/dom/language.js';
export { defineWidget } from './page/widgets/registry.js';

/** The need of a part that brings these rules. */
export const needOfRules = (names: string[]): FormNeed => ({
  expect: (part) => expectRules(names, () => void part.load()),
  isNeededBy: ({ model }) => names.some((name) => model.plan.parser.absentRules.has(name)),
  holds: 'judged',
});

export function defineElements(): void {
  defineOnce('validated-summary', ValidatedSummary);
  defineOnce('validated-form', ValidatedForm);
}
