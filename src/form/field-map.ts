import { cleanText } from '../engine/form-tree.js';
import { isIndex, splitPath } from '../engine/paths.js';
import { identical } from '../engine/php/equality.js';
import { type Branch, childOf, isBranch, put, valueAt } from '../engine/tree.js';
import { asSent, type Control, type Entry, mayHaveHeir } from './controls.js';
import { Field } from './field.js';
import { type Placed, Placing } from './placing.js';

/** What a reading found to be different from the one before. */
export interface Changes {
  /** Fields with another value. */
  edited: Field[];
  added: Field[];
  /** Fields that are new, or have another path, other controls or another disabled state. */
  moved: Field[];
  removed: Field[];
}

const textOf = (field: Field): string | null => cleanText(asSent(field.controls[0]!.value!), field.path);

/** A form's data, and the fields that tie its paths to the controls. */
export class FieldMap {
  data: Branch = {};
  /** In page order, each group before its first member. */
  fields = new Set<Field>();
  /** Those of them that have no control. */
  readonly loose = new Set<Field>();
  #byPath = new Map<string, Field>();
  readonly #placing = new Placing();

  of(control: unknown): Field | undefined {
    return this.#placing.of(control)?.field;
  }

  /** The field that answers for a path: its own, or one around it whose control sends many values or is disabled. */
  owner(path: string): Field | undefined {
    let field = this.#byPath.get(path);
    for (let end = path.length; !field && (end = path.lastIndexOf('.', end - 1)) > 0;) {
      const around = this.#byPath.get(path.slice(0, end));
      if (around?.disabled || (around?.controls.length && isBranch(around.value))) field = around;
    }
    return field;
  }

  /** As `owner`, and makes a field with no control where there is none. */
  ownerOrLoose(path: string): Field {
    const owner = this.owner(path);
    if (owner) return owner;
    const field = Object.assign(new Field(), { path, keys: path ? splitPath(path) : [] });
    field.keys.forEach((key, depth) => {
      const row = isIndex(key) && this.#byPath.get(field.keys.slice(0, depth + 1).join('.'));
      if (row) field.within = [row, field.keys.slice(depth + 1)];
    });
    return this.#addLoose(field);
  }

  #addLoose(field: Field): Field {
    this.fields.add(field);
    this.loose.add(field);
    this.#byPath.set(field.path, field);
    return field;
  }

  /** Takes in one field's new value without reading the form. Tells whether that was possible. */
  refresh(field: Field): boolean {
    if (field.direct)
      put(valueAt(this.data, field.keys.slice(0, -1))!, field.keys.at(-1)!, (field.value = textOf(field)));
    return field.direct;
  }

  read(controls: Control[], entries: Entry[]): Changes {
    const changes: Changes = { edited: [], added: [], moved: [], removed: [] };
    const { data, placed, rearranged } = this.#placing.read(controls, entries);
    this.data = data;
    const before = this.fields;
    if (rearranged) this.#arrange(placed, changes);
    // A group comes before its members, so its value is there for them.
    for (const field of this.fields) {
      const { keys, parent, controls: own } = field;
      const value = !keys.length ? undefined : parent ? childOf(parent.value, keys.at(-1)!) : valueAt(data, keys);
      if (own.length && !identical(field.value, value) && before.has(field)) changes.edited.push(field);
      field.value = value;
      field.direct = field.isPlain && value === textOf(field);
    }
    return changes;
  }

  /** Ties the controls to fields anew. Each keeps the field that it had, and with it its state. */
  #arrange(placed: Placed[], { added, moved, removed }: Changes): void {
    const before = this.fields;
    const beforeByPath = this.#byPath;
    const fields = (this.fields = new Set());
    const byPath = (this.#byPath = new Map<string, Field>());
    const former: [field: Field, path: string | undefined, controls: Control[], disabled: boolean][] = [];

    /** A control that takes the place and the value of one that has left the page, as in a morph, takes its field. */
    const vacated = (path: string, keys: string[]): Field | undefined => {
      const old = beforeByPath.get(path);
      const gone = old && !fields.has(old) && old.allControls.every(mayHaveHeir);
      return gone && (!old.controls.length || identical(old.value, valueAt(this.data, keys))) ? old : undefined;
    };

    const claim = (keys: string[], path: string, known: Field | undefined, list?: string[]): Field => {
      const claimed = path && byPath.get(path);
      if (claimed) return claimed;
      const field =
        known && before.has(known) && !fields.has(known) ? known : (path && vacated(path, keys)) || new Field();
      former.push([field, before.has(field) ? field.path : undefined, field.controls, field.disabled]);
      const around = list ?? keys.slice(0, -1);
      field.parent = around.length ? claim(around, around.join('.'), field.parent) : undefined;
      field.parent?.members.push(field);
      field.within = undefined;
      field.keys = keys;
      field.path = path;
      field.controls = [];
      field.members = [];
      field.disabled = true;
      field.isPlain = false;
      fields.add(field);
      if (path) byPath.set(path, field);
      return field;
    };

    for (const item of placed) {
      const field = (item.field = claim(item.keys, item.path, item.field, item.list));
      field.isOption = item.isOption;
      field.isPlain = field.controls.push(item.control) === 1 && item.isPlain && !!item.path;
      for (let one: Field | undefined = field; item.enabled && one?.disabled; one = one.parent) one.disabled = false;
    }

    for (const [field, path, controls, disabled] of former) {
      const same = field.controls.length === controls.length && field.controls[0] === controls[0];
      if (path === undefined) added.push(field);
      if (!same || path !== field.path || disabled !== field.disabled) moved.push(field);
    }
    this.loose.clear();
    for (const field of before) {
      if (fields.has(field)) continue;
      const [row, below] = field.within ?? [];
      if (row) field.path = (field.keys = [...row.keys, ...below!]).join('.');
      // A list whose last row has gone can still be wrong, and so can a path that never had a control.
      const stays = field.isLoose ? field.problems.length : !field.controls.length && !field.keys.some(isIndex);
      if (!stays || byPath.has(field.path) || (row && !fields.has(row))) removed.push(field);
      else moved.push(this.#addLoose(Object.assign(field, { members: [], parent: undefined, disabled: false })));
    }
  }
}
