import type { BrokenConstraint } from '../../model/snapshot.js';
import type { Control } from '../dom/controls.js';
import type { Posted } from '../widgets/support.js';

function equivalentRule(control: Control, validity: ValidityState): BrokenConstraint {
  const attribute = (name: string): string => control.getAttribute(name) ?? '';
  const isNumber = control.type === 'number' || control.type === 'range';
  if (validity.badInput) return { rule: isNumber ? 'numeric' : 'form.incomplete', isUnreadable: true };
  if (validity.valueMissing) return { rule: 'required' };
  if (validity.typeMismatch) return { rule: control.type === 'url' ? 'url' : 'email' };
  if (validity.tooShort) return { rule: 'min', values: { min: attribute('minlength') }, kind: 'string' };
  if (validity.tooLong) return { rule: 'max', values: { max: attribute('maxlength') }, kind: 'string' };
  if (validity.rangeUnderflow || validity.rangeOverflow) {
    const bound = validity.rangeUnderflow ? 'min' : 'max';
    const limit = attribute(bound);
    if (isNumber) return { rule: bound, values: { [bound]: limit }, kind: 'numeric' };
    return { rule: bound === 'min' ? 'after_or_equal' : 'before_or_equal', values: { date: limit, when: limit } };
  }
  const step = attribute('step') || '1';
  if (validity.stepMismatch && isNumber)
    return step === '1' ? { rule: 'integer' } : { rule: 'multiple_of', values: { value: step } };
  // HTML has authors describe a pattern in the title.
  return validity.patternMismatch ? { rule: 'regex', advice: control.title } : { rule: 'invalid' };
}

/** The browser has judged another text than will be posted. Only `required`, and the page's own message, still hold. */
function brokenBehindWidget(control: Control, { kind, values }: Posted): BrokenConstraint | undefined {
  if (kind === 'unknown' || !control.willValidate) return undefined;
  if (control.validity?.customError) return { rule: 'invalid', message: control.validationMessage };
  const isMissing = control.type === 'radio' ? control.validity?.valueMissing : control.hasAttribute('required');
  return isMissing && !values.some(Boolean) ? { rule: 'required' } : undefined;
}

/** The first of the browser's own constraints that a control breaks. */
export function brokenConstraintOf(control: Control, posted?: Posted): BrokenConstraint | undefined {
  if (posted && posted.kind !== 'held') return brokenBehindWidget(control, posted);
  const { validity } = control;
  if (validity?.valid !== false || control.willValidate === false) return undefined;
  const broken = equivalentRule(control, validity);
  return validity.customError ? { ...broken, message: control.validationMessage } : broken;
}
