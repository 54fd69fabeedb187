import { FormTree } from '../engine/form-tree.js';
import { parseInputName } from '../engine/php/input-names.js';
import type { Branch } from '../engine/tree.js';
import { type Control, type Entry, holdsMany, isChoice, isPlain, valuesOf } from './controls.js';
import type { Field } from './field.js';

/** Where a control's value goes in the data. */
export interface Placed {
  control: Control;
  /** The name and type that the rest was worked out from. */
  name: string;
  type: string | undefined;
  /** The keys of its name, with `''` for each `[]`. */
  written: string[];
  /** The keys of its value. None if it has no name, or is an item of a list and is not sent. */
  keys: string[];
  path: string;
  /** The list that it belongs to, while it has no keys. */
  list: string[] | undefined;
  /** It is one item of a `[]` list, so its index depends on what is sent before it. */
  isItem: boolean;
  isOption: boolean;
  isPlain: boolean;
  enabled: boolean;
  field: Field | undefined;
}

function place(control: Control, name: string, field: Field | undefined): Placed {
  const written = parseInputName(name);
  const open = written.indexOf('');
  const isItem = open > 0 && !(open === written.length - 1 && holdsMany(control));
  const keys = open > 0 ? written.slice(0, open) : written;
  const isOption = isItem && isChoice(control);
  return {
    control,
    name,
    type: control.type,
    written,
    keys,
    path: keys.join('.'),
    list: undefined,
    isItem,
    isOption,
    isPlain: isPlain(control),
    enabled: true,
    field,
  };
}

/** Builds a form's data from its entries, and works out which part of it each control is behind. */
export class Placing {
  #byControl = new Map<unknown, Placed>();
  #placed: Placed[] = [];

  of(control: unknown): Placed | undefined {
    return this.#byControl.get(control);
  }

  /** `rearranged` is false when every control is where it was at the last reading, and only values can differ. */
  read(controls: Control[], entries: Entry[]): { data: Branch; placed: Placed[]; rearranged: boolean } {
    let rearranged = controls.length !== this.#placed.length;
    const placed = controls.map((control, index) => {
      const name = control.getAttribute('name') ?? '';
      const known = this.#placed[index]?.control === control ? this.#placed[index] : this.of(control);
      const item = known?.name === name && known.type === control.type ? known : place(control, name, known?.field);
      const enabled = !control.matches(':disabled');
      rearranged ||= item !== this.#placed[index] || enabled !== item.enabled;
      item.enabled = enabled;
      return item;
    });

    // The entries of one name come in the order of the controls that send them.
    const senders = new Map<string, Placed[]>();
    const items = placed.filter((item) => item.isItem);
    for (const item of [...items].reverse()) {
      if (!senders.has(item.name)) senders.set(item.name, []);
      for (let count = item.enabled ? valuesOf(item.control).length : 0; count--;) senders.get(item.name)!.push(item);
    }
    const sentAs = new Map<Placed, string[]>();
    const tree = new FormTree();
    entries.forEach(([name, value], index) => {
      const keys = placed[index]?.name === name ? [...placed[index].written] : parseInputName(name);
      tree.add(keys, value);
      const sender = senders.get(name)?.pop();
      if (sender) sentAs.set(sender, keys);
    });
    for (const item of items) {
      const keys = sentAs.get(item);
      const path = keys?.join('.') ?? '';
      rearranged ||= path !== item.path;
      Object.assign(item, {
        keys: keys ?? [],
        path,
        list: keys ? undefined : item.written.slice(0, item.written.indexOf('')),
      });
    }

    if (rearranged) this.#byControl = new Map(placed.map((item) => [item.control, item]));
    this.#placed = placed;
    return { data: tree.finish(), placed, rearranged };
  }
}
