import { controlsIn, type Field } from '../../model/field.js';
import type { ControlState } from '../../model/snapshot.js';
import type { Control } from './controls.js';

/** The model only ever holds the handles that the page gave it, which are its controls. */
export const elementOf = ({ handle }: ControlState): Control => handle as Control;

/** The controls of a field and its members that a person can see. A checkbox stands for the hidden input before it. */
export function visibleControlsIn(field: Field): Control[] {
  const visible: Control[] = [];
  for (const control of controlsIn(field)) if (!control.hidden) visible.push(elementOf(control));
  return visible;
}
