import { joinPath, type Key } from '../engine/basics/paths.js';
import { type Branch, childOf, isBranch, put, valueAt } from '../engine/basics/tree.js';
import { cleanText } from '../engine/form-tree.js';
import { identical } from '../engine/php/equality.js';
import type { Plan } from '../engine/plan/plan.js';
import { Tallies } from '../engine/run/tallies.js';
import { Arrangement, type Former, type MappedField } from './arrangement.js';
import { type Difference, differences } from './differences.js';
import { type Field, isWithoutControl } from './field.js';
import { type Position, Positions } from './positions.js';
import type { ControlState, Handle, Reading, Snapshot } from './snapshot.js';

/** What a reading found to be different from the one before. */
export interface Changes {
  /** By path. When rows move, the values at their paths change too. */
  data: Difference[];
  /** By field, at the paths that the fields had: the values that were edited, or went with their fields. */
  edits: Difference[];
  edited: Field[];
  added: Field[];
  /** Fields that have another path, other controls or another disabled state. */
  moved: Field[];
  removed: Field[];
  /** Fields that break another of the browser's constraints. */
  constrained: Field[];
}

const noChanges = (): Changes => ({
  data: [],
  edits: [],
  edited: [],
  added: [],
  moved: [],
  removed: [],
  constrained: [],
});

const hasMoved = (field: Field, { path, disabled, controls }: Former): boolean =>
  field.path !== path ||
  field.disabled !== disabled ||
  field.controls.length !== controls.length ||
  field.controls[0]?.handle !== controls[0]?.handle;

/** The value that a field has if the form sends just what its one control holds. */
function mirroredValue({ controls, path }: Field): unknown {
  const text = controls.length === 1 && path ? controls[0]!.text : undefined;
  return text === undefined ? undefined : cleanText(text, path);
}

/** A form's data, and the fields that tie its paths to the controls. */
export class FieldMap {
  readonly #positions = new Positions();
  readonly #isWrong: (field: Field) => boolean;
  #arrangement = new Arrangement();
  #tallies = new Tallies(this.data);

  constructor(isWrong: (field: Field) => boolean) {
    this.#isWrong = isWrong;
  }

  get data(): Branch {
    return this.#positions.data;
  }

  get tallies(): Tallies {
    return this.#tallies;
  }

  get fields(): ReadonlySet<Field> {
    return this.#arrangement.fields;
  }

  of(handle: Handle | null | undefined): Field | undefined {
    return this.#arrangement.byHandle.get(handle!);
  }

  /** The field that answers for a path: its own, or one around it whose control sends many values or is disabled. */
  owner(path: string): Field | undefined {
    const { byPath } = this.#arrangement;
    const own = byPath.get(path);
    if (own) return own;
    for (let end = path.lastIndexOf('.'); end > 0; end = path.lastIndexOf('.', end - 1)) {
      const around = byPath.get(path.slice(0, end));
      if (around?.disabled || (around?.controls.length && isBranch(around.value))) return around;
    }
    return undefined;
  }

  /** As `owner`, and makes a field with no control where there is none. */
  fieldFor(path: string, keys?: readonly Key[]): Field {
    const owner = this.owner(path);
    if (owner) return owner;
    const field = this.#arrangement.addWithoutControl(path, keys?.map(String));
    if (field.keys.length) field.value = valueAt(this.data, field.keys);
    return field;
  }

  /** Whether a field comes after another in the page. One with no control comes after all. */
  comesAfter(field: Field, other: Field | undefined): boolean {
    const orderOf = (one: Field | undefined): number => (one as MappedField | undefined)?.order ?? Infinity;
    return !!other && !isWithoutControl(other) && orderOf(field) > orderOf(other);
  }

  /** Whether a change in this control can be taken in without reading the whole form. */
  canReadAlone(handle: Handle): boolean {
    return !!this.#arrangement.byHandle.get(handle)?.mirrorsControl;
  }

  readAlone(control: ControlState): Changes {
    const changes = noChanges();
    const field = this.#arrangement.byHandle.get(control.handle)!;
    if (this.#positions.update(field.controls[0]!, control)) changes.constrained.push(field);
    const { keys, value: before } = field;
    const after = mirroredValue(field);
    if (after === before) return changes;
    field.value = after;
    put(valueAt(this.data, keys.slice(0, -1))!, keys.at(-1)!, after);
    this.#tallies.replace(keys, before, after);
    const edits = [{ keys, before, after }];
    return { ...changes, data: edits, edits, edited: [field] };
  }

  /** Takes in controls that were added to the page. Gives nothing if they could change what the others mean. */
  readAdded({ controls, entries }: Reading): Changes | undefined {
    const { byPath, fields } = this.#arrangement;
    const positions = controls.map((control) => this.#positions.locate(control));
    const fitsBeside = (keys: readonly string[], length: number): boolean => {
      const known = byPath.get(joinPath(keys.slice(0, length)));
      return (
        !known ||
        (length < keys.length &&
          !known.controls.length &&
          known.members[0]?.controls[0]?.isItem !== true &&
          !isWithoutControl(known) &&
          !known.disabled)
      );
    };
    const standsAlone = ({ keys, written, rules, handle, boundTo, isBehindEditor }: Position): boolean =>
      !rules &&
      !boundTo &&
      !isBehindEditor &&
      !written.includes('') &&
      !this.of(handle) &&
      keys.every((_, depth) => fitsBeside(keys, depth + 1));
    if (!positions.every(standsAlone)) return undefined;

    const changes = noChanges();
    this.#positions.add(positions, entries);
    const known = fields.size;
    const placed = new Set(positions.map((position) => this.#arrangement.place(position)));
    for (const field of placed) {
      for (let one: MappedField | undefined = field; one?.keys.length; one = one.parent)
        one.value = valueAt(this.data, one.keys);
      changes.data.push(...differences(undefined, field.value, field.keys));
    }
    for (const { keys, after } of changes.data) this.#tallies.replace(keys, undefined, after);
    if (fields.size > known) changes.added = [...placed];
    return changes;
  }

  read(snapshot: Snapshot, plan: Plan): Changes {
    const changes = noChanges();
    const earlier = this.#arrangement;
    const earlierData = this.data;
    const { rearranged, constrained } = this.#positions.read(snapshot, plan);
    this.#tallies = new Tallies(this.data);
    if (rearranged) this.#rearrange(snapshot, changes);
    changes.constrained = constrained.map(({ handle }) => this.of(handle)!);
    if (earlier.fields.size) changes.data = differences(earlierData, this.data);

    const { fields, formerly } = this.#arrangement;
    // A group comes before its members, so its value is there for them.
    for (const field of fields) {
      const { keys, parent, value: before } = field;
      if (!keys.length) field.value = undefined;
      else field.value = parent ? childOf(parent.value, keys.at(-1)!) : valueAt(this.data, keys);
      field.mirrorsControl = field.value !== undefined && field.value === mirroredValue(field);
      if (field.members.length || !earlier.fields.has(field) || identical(before, field.value)) continue;
      const formerKeys = formerly.get(field)?.keys;
      changes.edited.push(field);
      for (const edit of differences(before, field.value, formerKeys?.length ? formerKeys : keys))
        changes.edits.push(edit);
    }
    formerly.clear();
    return changes;
  }

  /** Ties the controls to fields anew. Each keeps the field that it had, and with it its state. */
  #rearrange({ wasRedrawn = () => false }: Snapshot, changes: Changes): void {
    const earlier = this.#arrangement;
    const arrangement = new Arrangement();
    const succession = { earlier, data: this.data, wasRedrawn, isWrong: this.#isWrong };
    for (const position of this.#positions.all) arrangement.place(position, succession);
    for (const field of earlier.fields) {
      if (arrangement.fields.has(field) || arrangement.keepWithoutControl(field)) continue;
      changes.removed.push(field);
      if (field.controls.length) changes.edits.push(...differences(field.value, undefined, field.keys));
    }
    for (const field of arrangement.fields) {
      const former = arrangement.formerly.get(field);
      if (!former) changes.added.push(field);
      else if (hasMoved(field, former)) changes.moved.push(field);
    }
    this.#arrangement = arrangement;
  }
}
