import { cleanText, FormTree } from '../engine/form-tree.js';
import { splitPath } from '../engine/paths.js';
import { identical } from '../engine/php/equality.js';
import { parseInputName } from '../engine/php/input-names.js';
import { type Branch, isBranch, put, valueAt } from '../engine/tree.js';
import { asSent, type Control, type Entry, holdsMany, isChoice, isPlain, valuesOf } from './controls.js';
import { Field } from './field.js';

/** What a reading found to be different from the one before. */
export interface Changes {
  /** Fields with another value. */
  edited: Field[];
  /** Fields that are new, or have another path, other controls or another disabled state. */
  moved: Field[];
  removed: Field[];
}

interface Placed {
  control: Control;
  name: string;
  keys: string[];
  enabled: boolean;
  /** The keys that its entry got, where `[]` leaves them to the order of sending. */
  sentAs?: string[];
}

const textOf = (field: Field): string | null => cleanText(asSent(field.controls[0]!.value!), field.path);

/** Builds the data, and tells each control with `[]` in its name which index it was given. */
function buildData(placed: Placed[], entries: Entry[]): Branch {
  const names = new Map<string, string[]>();
  const senders = new Map<string, Placed[]>();
  for (let index = placed.length; index--;) {
    const item = placed[index]!;
    names.set(item.name, item.keys);
    if (!item.enabled || !item.keys.includes('')) continue;
    if (!senders.has(item.name)) senders.set(item.name, []);
    for (let count = valuesOf(item.control).length; count--;) senders.get(item.name)!.push(item);
  }
  const tree = new FormTree();
  for (const [name, value] of entries) {
    const keys = names.get(name)?.slice() ?? parseInputName(name);
    tree.add(keys, value);
    const sender = senders.get(name)?.pop();
    if (sender) sender.sentAs = keys;
  }
  return tree.finish();
}

/** A form's data, and the fields that tie its paths to the controls. */
export class FieldMap {
  data: Branch = {};
  /** In page order, each group before its first member. */
  fields = new Set<Field>();
  #byPath = new Map<string, Field>();
  readonly #byControl = new WeakMap<Element, Field>();
  readonly #names = new WeakMap<Element, [name: string, keys: string[]]>();

  of(control: unknown): Field | undefined {
    const field = this.#byControl.get(control as Element);
    return field && this.fields.has(field) ? field : undefined;
  }

  at(path: string): Field | undefined {
    return this.#byPath.get(path);
  }

  /** The field that answers for a path: its own, or one around it whose control sends many values or is disabled. */
  owner(path: string): Field | undefined {
    let field = this.at(path);
    for (let end = path.length; !field && (end = path.lastIndexOf('.', end - 1)) > 0;) {
      const around = this.at(path.slice(0, end));
      if (around?.disabled || (around?.controls.length && isBranch(around.value))) field = around;
    }
    return field;
  }

  /** As `owner`, and makes a field with no control where there is none. */
  ownerOrLoose(path: string): Field {
    let field = this.owner(path);
    if (!field) {
      field = Object.assign(new Field(), { path, keys: path ? splitPath(path) : [] });
      this.fields.add(field);
      this.#byPath.set(path, field);
    }
    return field;
  }

  /** Takes in one field's new value without reading the form. Tells whether that was possible. */
  refresh(field: Field): boolean {
    if (field.direct)
      put(valueAt(this.data, field.keys.slice(0, -1))!, field.keys.at(-1)!, (field.value = textOf(field)));
    return field.direct;
  }

  #place(control: Control): Placed {
    const name = control.getAttribute('name') ?? '';
    let known = this.#names.get(control);
    if (known?.[0] !== name) this.#names.set(control, (known = [name, parseInputName(name)]));
    return { control, name, keys: known[1], enabled: !control.matches(':disabled') };
  }

  read(controls: Control[], entries: Entry[]): Changes {
    const placed = controls.map((control) => this.#place(control));
    const data = (this.data = buildData(placed, entries));
    const before = this.fields;
    const beforeByPath = this.#byPath;
    const fields = (this.fields = new Set());
    const byPath = (this.#byPath = new Map());
    const former = new Map<Field, [path: string, controls: Control[], disabled: boolean]>();

    /** The field for some keys: `known` if it is free, else the one whose controls were replaced, else a new one. */
    const claim = (keys: string[], known: Field | undefined, listKeys = keys.slice(0, -1)): Field => {
      const path = keys.join('.');
      let field: Field | undefined = keys.length ? byPath.get(path) : undefined;
      if (field) return field;
      field = known && before.has(known) && !former.has(known) ? known : path ? beforeByPath.get(path) : undefined;
      const replaced = (old: Field): boolean =>
        !former.has(old) &&
        !old.allControls.some((control) => control.isConnected) &&
        (!old.controls.length || identical(old.value, valueAt(data, keys)));
      if (!field || ((field !== known || former.has(field)) && !replaced(field))) field = new Field();
      former.set(field, [field.path, field.controls, field.disabled]);
      field.parent = listKeys.length ? claim(listKeys, field.parent) : undefined;
      field.parent?.members.push(field);
      field.keys = keys;
      field.path = path;
      field.controls = [];
      field.members = [];
      field.disabled = true;
      fields.add(field);
      if (keys.length) byPath.set(path, field);
      return field;
    };

    for (const { control, keys, sentAs, enabled } of placed) {
      const open = keys.indexOf('');
      const known = this.#byControl.get(control);
      const whole = open > 0 && open === keys.length - 1 && holdsMany(control);
      const field =
        open < 0 || whole || sentAs
          ? claim(whole ? keys.slice(0, open) : (sentAs ?? keys), known)
          : claim([], known, keys.slice(0, open));
      field.isOption = open >= 0 && isChoice(control);
      field.controls.push(control);
      this.#byControl.set(control, field);
      if (enabled)
        for (let around: Field | undefined = field; around?.disabled; around = around.parent) around.disabled = false;
    }

    const changes: Changes = { edited: [], moved: [], removed: [] };
    for (const [field, [path, controlsBefore, disabled]] of former) {
      const { controls: own, keys } = field;
      const value = keys.length ? valueAt(data, keys) : undefined;
      if (own.length && before.has(field) && !identical(field.value, value)) changes.edited.push(field);
      field.value = value;
      field.direct = own.length === 1 && keys.length > 0 && isPlain(own[0]!) && value === textOf(field);
      const same =
        own.length === controlsBefore.length && own.every((control, index) => control === controlsBefore[index]);
      if (!same || path !== field.path || disabled !== field.disabled || !before.has(field)) changes.moved.push(field);
    }
    for (const field of before) {
      if (fields.has(field)) continue;
      // A list whose last row has gone can still be wrong, and so can a path that never had a control.
      const stays = field.isLoose
        ? field.problems.length > 0
        : !field.controls.length && !field.keys.some((key) => /^\d/.test(key));
      if (stays && !byPath.has(field.path)) {
        if (!field.isLoose) changes.moved.push(Object.assign(field, { members: [], parent: undefined }));
        byPath.set(field.path, field);
        fields.add(field);
      } else changes.removed.push(field);
    }
    return changes;
  }
}
