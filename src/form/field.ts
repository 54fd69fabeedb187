import type { Control } from './controls.js';

export type Validity = 'valid' | 'invalid' | 'pending' | 'unchecked';

/**
 * A message, and the path that it is about: the field's own, or that of one of its values. A notice of ours has its
 * catalog key in place of a message, so that it follows the page's language. A moot one is an error that is not shown.
 */
export type Problem = [path: string, message: string, notice?: string, moot?: boolean];

/**
 * One place in the form's data, and what is known about it. It follows its controls when rows move, so its path can
 * change. It has controls of its own, or is a group of other fields, or has neither and only carries a message.
 */
export class Field {
  /** Empty for a control with no name, and for an item of a `[]` list that is not sent and so has no index. */
  keys: string[] = [];
  path = '';
  controls: Control[] = [];
  members: Field[] = [];
  parent: Field | undefined;
  /** For a field with no control: the row on its path, which it moves and goes with. */
  within: [row: Field, keysBelow: string[]] | undefined;
  /** One box of a `[]` list: its group's verdict is its own too. */
  isOption = false;
  /** None of its controls is enabled. */
  disabled = false;
  /** It has one control, whose `value` is all that it sends. */
  isPlain = false;
  value: unknown;
  /** Whether its control's `value` was just what the form sent for it, so that a keystroke needs no new `FormData`. */
  direct = false;

  state: Validity | undefined;
  problems: Problem[] = [];
  /** They stand in for its own verdict until it is edited or the form is judged anew. */
  serverErrors: Problem[] | undefined;
  judged = false;
  /** It has been wrong, so it is judged on each input. */
  watched = false;

  /** Its controls and those of its members, at any depth. */
  get allControls(): Control[] {
    return this.members.length
      ? [...this.controls, ...this.members.flatMap((member) => member.allControls)]
      : this.controls;
  }

  /** The controls that a person can see. A checkbox stands for the hidden input before it. */
  get shownControls(): Control[] {
    return this.allControls.filter((control) => control.type !== 'hidden');
  }

  /** Itself, and the groups around it. */
  get lineage(): Field[] {
    return this.parent ? [this, ...this.parent.lineage] : [this];
  }

  /** Its messages as they are shown, one a line. */
  get message(): string {
    const { problems } = this;
    if (problems.length < 2) return problems[0]?.[1] ?? '';
    return [...new Set(problems.flatMap(([, text, , moot]) => (moot ? [] : [text])))].join('\n');
  }

  get isLoose(): boolean {
    return !this.controls.length && !this.members.length;
  }
}
