import type { Judgement } from '../engine/judgement.js';
import type { Placeholders, SizeKind } from '../engine/rule.js';
import type { Control } from './controls.js';

/** The rule whose words fit a broken constraint. */
type Equivalent = [rule: string, values?: Placeholders, kind?: SizeKind];

function equivalentOf(control: Control, validity: ValidityState): Equivalent {
  const attribute = (name: string): string => control.getAttribute(name) ?? '';
  const isNumber = control.type === 'number' || control.type === 'range';
  if (validity.badInput) return [isNumber ? 'numeric' : 'form.incomplete'];
  if (validity.valueMissing) return ['required'];
  if (validity.typeMismatch) return [control.type === 'url' ? 'url' : 'email'];
  if (validity.tooShort) return ['min', { min: attribute('minlength') }, 'string'];
  if (validity.tooLong) return ['max', { max: attribute('maxlength') }, 'string'];
  if (validity.rangeUnderflow || validity.rangeOverflow) {
    const bound = validity.rangeUnderflow ? 'min' : 'max';
    if (isNumber) return [bound, { [bound]: attribute(bound) }, 'numeric'];
    return [bound === 'min' ? 'after_or_equal' : 'before_or_equal', { date: attribute(bound), when: attribute(bound) }];
  }
  const step = attribute('step') || '1';
  if (validity.stepMismatch && isNumber) return step === '1' ? ['integer'] : ['multiple_of', { value: step }];
  return [validity.patternMismatch ? 'regex' : 'invalid'];
}

/** The first control that breaks one of the browser's own constraints. */
export const findBroken = (controls: Control[]): Control | undefined =>
  controls.find((control) => control.validity?.valid === false && control.willValidate !== false);

/** Words a broken constraint as the like rule would be, so that `messages` and the catalogs apply to it. */
export function describeBroken(control: Control, at: Judgement): string {
  const validity = control.validity!;
  if (validity.customError && control.validationMessage) return control.validationMessage;
  const [name, values = {}, kind] = equivalentOf(control, validity);
  const message = at.run.plan.wording.message(at, {
    name,
    rule: { kind: kind && (() => kind), replace: () => values },
  });
  // HTML has authors describe a pattern in the title.
  return name === 'regex' && control.title ? `${message} ${control.title}` : message;
}
