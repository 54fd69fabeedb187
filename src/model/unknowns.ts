import { childOf } from '../engine/basics/tree.js';
import type { Plan } from '../engine/plan/plan.js';
import { controlsRead } from './controls-read.js';
import type { FieldMap } from './field-map.js';
import { type Field, isWithoutControl } from './field.js';
import { type NamingMistake, namingMistakes } from './naming.js';
import type { Read } from './reads.js';
import type { Snapshot } from './snapshot.js';
import { UnknownPaths } from './unknown-paths.js';

export interface UnknownsDelegate {
  /** Whether a part knows that a field's verdict would rest on something that the page cannot see. */
  isUnknown?(field: Field, restsOnControls: () => boolean): boolean;
  /** Whether the server may add a value of its own under a top-level key that the page has no control for. */
  mayAdd?(key: string): boolean;
}

/** The values that the server will see and the page cannot. A verdict that rests on one is the server's to give. */
export class Unknowns {
  readonly #map: FieldMap;
  readonly #delegate: UnknownsDelegate;
  #misnamed: NamingMistake[] = [];
  #paths = new UnknownPaths();

  constructor(map: FieldMap, delegate: UnknownsDelegate) {
    this.#map = map;
    this.#delegate = delegate;
  }

  get namingErrors(): Error[] {
    return this.#misnamed.map(({ error }) => error);
  }

  /** The map must have read the snapshot first. */
  read({ controls }: Snapshot, plan: Plan): void {
    this.#misnamed = namingMistakes(controls, plan, (path) => !!this.#map.owner(path)?.controls.length);
    this.#paths = new UnknownPaths();
    for (const { keys } of this.#misnamed) this.#paths.add(keys);
    for (const { handle, isBehindEditor } of controls) {
      if (isBehindEditor) this.#paths.add(this.#map.of(handle)!.keys);
    }
  }

  /** Whether the field's verdict, which read these, rests on one. */
  areBehind(field: Field, reads: readonly Read[]): boolean {
    const { isUnknown, mayAdd } = this.#delegate;
    if (this.#paths.areAmong(reads) || isUnknown?.(field, () => !!controlsRead(reads, this.#map))) return true;
    const [key] = field.keys;
    if (key === undefined || !isWithoutControl(field) || childOf(this.#map.data, key) !== undefined) return false;
    const top = this.#map.owner(key);
    return (!top || isWithoutControl(top)) && !!mayAdd?.(key);
  }
}
