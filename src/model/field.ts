import type { ControlState } from './snapshot.js';

/**
 * One place in the form's data. It follows its controls when rows move, so its path can change. It has controls of its
 * own, or is a group of other fields, or has neither: a rule or a server can speak of a path that no control has.
 */
export interface Field {
  /** Empty for a control with no name, and for an item of a `[]` list that is not sent and so has no index. */
  readonly keys: readonly string[];
  readonly path: string;
  readonly controls: readonly ControlState[];
  readonly members: readonly Field[];
  readonly parent: Field | undefined;
  /** One box of a `[]` list: its group's verdict is its own too. */
  readonly isOption: boolean;
  /** It has controls, and none of them is enabled. */
  readonly disabled: boolean;
  readonly value: unknown;
}

/** The field, and the groups around it. */
export const lineageOf = (field: Field): Field[] => (field.parent ? [field, ...lineageOf(field.parent)] : [field]);

/** Its controls and those of its members, at any depth. */
export const controlsIn = (field: Field): readonly ControlState[] =>
  field.members.length ? [...field.controls, ...field.members.flatMap(controlsIn)] : field.controls;

export const isWithoutControl = (field: Field): boolean => !field.controls.length && !field.members.length;

/** Radios, or the boxes of a `[]` list. They send nothing until one is chosen. */
export const isChoiceGroup = ({ controls, members }: Field): boolean =>
  controls[0]?.kind === 'radio' || !!members[0]?.isOption;
