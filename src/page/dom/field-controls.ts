import { controlsIn, type Field } from '../../model/field.js';
import type { ControlState } from '../../model/snapshot.js';
import type { Control } from './controls.js';

/** The model only ever holds the handles that the page gave it, which are its controls. */
export const elementOf = ({ handle }: ControlState): Control => handle as Control;

/** The controls of a field and its members that a person can see. A checkbox stands for the hidden input before it. */
export const visibleControlsIn = (field: Field): Control[] =>
  controlsIn(field)
    .filter((control) => !control.hidden)
    .map(elementOf);
