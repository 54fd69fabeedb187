import type { Key } from '../engine/basics/paths.js';
import { twinKeys } from '../engine/php/sameness.js';
import type { Difference } from './differences.js';
import type { Field } from './field.js';

/** What a verdict can rest on, at a path or anywhere under it. */
export const ASPECTS = {
  /** Each value. */
  value: 'value',
  /** Whether anything is sent at all. */
  presence: 'presence',
  /** Each value, but only once its field is left: for verdicts that cost a request. */
  finishedEdit: 'finished edit',
  /** That the person has yet to reach it. */
  visit: 'visit',
} as const;

/** Something that a verdict rests on. A `*` is any key. */
export interface Read {
  keys: readonly Key[];
  /** One of `ASPECTS`, or one of a value's `twinKeys` for "which rows hold this value". */
  aspect: string;
}

/** The fields that read one aspect of one path. */
interface Readers {
  node: PathNode;
  aspect: string;
  fields: Set<Field>;
}

interface PathNode {
  parent: PathNode | undefined;
  key: string;
  children: Map<string, PathNode> | undefined;
  readers: Map<string, Readers> | undefined;
}

const newNode = (parent: PathNode | undefined, key: string): PathNode => ({
  parent,
  key,
  children: undefined,
  readers: undefined,
});

function aspectsChangedBy({ before, after }: Difference): string[] {
  const aspects: string[] = [ASPECTS.value];
  for (const value of [before, after]) aspects.push(...(value === undefined ? [ASPECTS.presence] : twinKeys(value)));
  return aspects;
}

/** What each field's verdict has read. This alone decides whose verdict a change of the data outdates. */
export class Reads {
  readonly #root = newNode(undefined, '');
  readonly #joined = new Map<Field, Readers[]>();

  /** Put into the tree only when it is next asked. A form that is judged and then posted never is. */
  readonly #unfiled = new Map<Field, readonly Read[]>();

  record(field: Field, reads: readonly Read[]): void {
    this.#unfiled.set(field, reads);
  }

  forget(field: Field): void {
    this.#unfiled.delete(field);
    this.#file(field, []);
  }

  #fileAll(): void {
    for (const [field, reads] of this.#unfiled) this.#file(field, reads);
    this.#unfiled.clear();
  }

  #file(field: Field, reads: readonly Read[]): void {
    const earlier = this.#joined.get(field);
    const joined = reads.map((read) => this.#readersOf(read));
    for (const readers of joined) readers.fields.add(field);
    for (const readers of earlier ?? []) if (!joined.includes(readers)) this.#leave(readers, field);
    if (joined.length) this.#joined.set(field, joined);
    else this.#joined.delete(field);
  }

  /** The fields whose verdicts rest on any of these values. */
  outdatedBy(changes: readonly Difference[]): Field[] {
    if (changes.length) this.#fileAll();
    const found = new Set<Readers>();
    for (const change of changes) this.#collect(this.#root, change.keys, 0, aspectsChangedBy(change), found);
    return [...found].flatMap(({ fields }) => [...fields]);
  }

  /** The fields whose verdicts rest on one aspect of a path. */
  readersAt(keys: readonly string[], aspect: string): Field[] {
    this.#fileAll();
    const found = new Set<Readers>();
    this.#collect(this.#root, keys, 0, [aspect], found);
    return [...found].flatMap(({ fields }) => [...fields]);
  }

  #collect(node: PathNode, keys: readonly string[], depth: number, aspects: string[], found: Set<Readers>): void {
    for (const aspect of node.readers ? aspects : []) {
      const readers = node.readers!.get(aspect);
      if (readers) found.add(readers);
    }
    if (depth === keys.length) return;
    for (const key of [keys[depth]!, '*']) {
      const child = node.children?.get(key);
      if (child) this.#collect(child, keys, depth + 1, aspects, found);
    }
  }

  #readersOf({ keys, aspect }: Read): Readers {
    let node = this.#root;
    for (const given of keys) {
      const key = `${given}`;
      const children = (node.children ??= new Map());
      const parent = node;
      node = children.get(key) ?? newNode(parent, key);
      children.set(key, node);
    }
    node.readers ??= new Map();
    let readers = node.readers.get(aspect);
    if (!readers) node.readers.set(aspect, (readers = { node, aspect, fields: new Set() }));
    return readers;
  }

  /** Paths that nobody reads any more are let go, or rows with ever new keys would pile up. */
  #leave(readers: Readers, field: Field): void {
    if (!readers.fields.delete(field) || readers.fields.size) return;
    let { node } = readers;
    node.readers!.delete(readers.aspect);
    while (node.parent && !node.readers?.size && !node.children?.size) {
      node.parent.children!.delete(node.key);
      node = node.parent;
    }
  }
}
