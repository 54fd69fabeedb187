import { isIndex, joinPath, splitPath } from '../engine/basics/paths.js';
import { type Branch, valueAt } from '../engine/basics/tree.js';
import { identical } from '../engine/php/equality.js';
import { controlsIn, type Field, isWithoutControl } from './field.js';
import type { Position } from './positions.js';
import type { Handle } from './snapshot.js';

/** A field, as the map writes it. Everyone else sees a `Field`. */
export class MappedField implements Field {
  keys: readonly string[] = [];
  path = '';
  controls: Position[] = [];
  members: MappedField[] = [];
  parent: MappedField | undefined;
  isOption = false;
  disabled = false;
  value: unknown;
  /** Its place among the fields. */
  order = 0;
  /** For a field with no control: the row on its path, which it moves and goes with. */
  row: { field: MappedField; keysBelow: readonly string[] } | undefined;
  /** The form sent just what its one control holds, so a keystroke in it needs no reading of the whole form. */
  mirrorsControl = false;
}

/** A field as it was before the controls were arranged anew. */
export interface Former {
  keys: readonly string[];
  path: string;
  controls: readonly Position[];
  disabled: boolean;
}

/** What decides whether a field of an earlier arrangement lives on. */
export interface Succession {
  earlier: Arrangement;
  data: Branch;
  wasRedrawn(handle: Handle): boolean;
  isWrong(field: Field): boolean;
}

const withoutNumbers = (key: string): string => key.replace(/(?<![a-z\d])\d+/gi, '');

/**
 * The field that a control had. Under another name it keeps that only if its row was renumbered: a framework also reuses
 * one input for quite another question.
 */
function fieldFollowing(
  { handle, name, written, keys }: Position,
  { earlier, data }: Succession,
): MappedField | undefined {
  const field = earlier.byHandle.get(handle);
  const before = earlier.positions.get(handle);
  if (!before || before.name === name) return field;
  const isRenumbered =
    before.written.length === written.length &&
    written.every((key, depth) => isIndex(key) || withoutNumbers(key) === withoutNumbers(before.written[depth]!));
  const keepsValue = !keys.length || identical(field!.value, valueAt(data, keys));
  return isRenumbered && keepsValue ? field : undefined;
}

/** The fields of a form, for one order of its controls. */
export class Arrangement {
  /** In page order, each group before its first member. Those with no control come last. */
  readonly fields = new Set<MappedField>();
  readonly byPath = new Map<string, MappedField>();
  readonly byHandle = new Map<Handle, MappedField>();
  readonly positions = new Map<Handle, Position>();
  /** For each field that was taken over from the earlier arrangement. */
  readonly formerly = new Map<MappedField, Former>();

  /** Ties a control to its field, and that to its groups. The control keeps the field that it had, if it can. */
  place(position: Position, succession?: Succession): MappedField {
    const { keys, path, written, isItem, handle } = position;
    const around = isItem && !keys.length ? written.slice(0, written.indexOf('')) : keys.slice(0, -1);
    const field = this.#claim(keys, path, around, succession && fieldFollowing(position, succession), succession);
    field.isOption = isItem && (position.kind === 'checkbox' || position.kind === 'radio');
    field.controls.push(position);
    this.byHandle.set(handle, field);
    this.positions.set(handle, position);
    if (position.enabled) for (let one: MappedField | undefined = field; one; one = one.parent) one.disabled = false;
    return field;
  }

  #claim(
    keys: readonly string[],
    path: string,
    around: readonly string[],
    own: MappedField | undefined,
    succession: Succession | undefined,
  ): MappedField {
    const claimed = path && this.byPath.get(path);
    if (claimed) return claimed;
    const earlier = own && !this.fields.has(own) ? own : succession && this.#predecessorAt(keys, path, succession);
    const field = earlier ?? new MappedField();
    if (earlier) this.#remember(earlier);
    if (around.length) {
      const aroundPath = joinPath(around);
      field.parent =
        this.byPath.get(aroundPath) ?? this.#claim(around, aroundPath, around.slice(0, -1), field.parent, succession);
      field.parent.members.push(field);
    } else field.parent = undefined;
    field.controls = [];
    field.members = [];
    field.row = undefined;
    field.disabled = true;
    return this.#enter(field, keys, path);
  }

  #remember(field: MappedField): void {
    const { keys, path, controls, disabled } = field;
    this.formerly.set(field, { keys, path, controls, disabled });
  }

  #enter(field: MappedField, keys: readonly string[], path: string): MappedField {
    field.keys = keys;
    field.path = path;
    field.order = this.fields.size;
    this.fields.add(field);
    if (path) this.byPath.set(path, field);
    return field;
  }

  /** The earlier field of a path, if what comes to that path is to have its state. */
  #predecessorAt(keys: readonly string[], path: string, succession: Succession): MappedField | undefined {
    const field = path ? succession.earlier.byPath.get(path) : undefined;
    if (!field || this.fields.has(field)) return undefined;
    if (isWithoutControl(field)) return succession.isWrong(field) ? field : undefined;
    if (!controlsIn(field).every(({ handle }) => succession.wasRedrawn(handle))) return undefined;
    return !field.controls.length || identical(field.value, valueAt(succession.data, keys)) ? field : undefined;
  }

  /** Gives a path that no control has a field. The form as a whole has the path `''`. */
  addWithoutControl(path: string, keys: readonly string[] = path ? splitPath(path) : []): MappedField {
    const field = this.#enter(new MappedField(), keys, path);
    this.byPath.set(path, field);
    keys.forEach((key, depth) => {
      const row = isIndex(key) ? this.byPath.get(joinPath(keys.slice(0, depth + 1))) : undefined;
      if (row && !isWithoutControl(row)) field.row = { field: row, keysBelow: keys.slice(depth + 1) };
    });
    return field;
  }

  /**
   * Keeps an earlier field that no control came to, and tells whether it could. A path that never had a control stays
   * for as long as its row does, and a list whose last row has gone can still be wrong.
   */
  keepWithoutControl(field: MappedField): boolean {
    const { row } = field;
    const keys = row ? [...row.field.keys, ...row.keysBelow] : field.keys;
    const path = joinPath(keys);
    const isList = !field.controls.length && !keys.some(isIndex);
    if (!isWithoutControl(field) && !isList) return false;
    if (this.byPath.has(path) || (row && !this.fields.has(row.field))) return false;
    this.#remember(field);
    field.members = [];
    field.parent = undefined;
    field.disabled = false;
    this.byPath.set(path, this.#enter(field, keys, path));
    return true;
  }
}
