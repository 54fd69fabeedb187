import type { Judgement } from '../engine/judgement.js';
import type { Key } from '../engine/paths.js';
import { looselyEqual } from '../engine/php/equality.js';
import { toText } from '../engine/php/text.js';
import type { Field } from './field.js';

/** Whether one of two paths lies within the other, where a `*` in the first matches any key. */
const overlaps = (pattern: readonly Key[], keys: string[]): boolean =>
  pattern.every((key, depth) => key === '*' || depth >= keys.length || `${key}` === keys[depth]);

const mayClash = (a: unknown, b: unknown): boolean =>
  typeof a === 'string' && typeof b === 'string' && (looselyEqual(a, b) || toText(a).toUpperCase() === b.toUpperCase());

interface Readers {
  pattern: readonly Key[];
  /** They only look for their own value among the others. */
  peers: boolean;
  fields: Set<Field>;
}

/** Which judged fields read which paths. */
export class Dependents {
  readonly #byPath = new Map<string, Readers>();
  /** Reads of a `*` path or of all the data. There are as few of these as there are such rules. */
  readonly #byPattern = new Map<string, Readers>();
  readonly #joined = new Map<Field, [Map<string, Readers>, string][]>();

  record(field: Field, judgements: Judgement[]): void {
    this.forget(field);
    const joined: [Map<string, Readers>, string][] = [];
    const join = (pattern: readonly Key[], peers = false): void => {
      const index = peers || !pattern.length || pattern.includes('*') ? this.#byPattern : this.#byPath;
      const key = pattern.join('.') + (peers ? '\0' : '');
      if (!index.has(key)) index.set(key, { pattern, peers, fields: new Set() });
      index.get(key)!.fields.add(field);
      joined.push([index, key]);
    };
    for (const judgement of judgements) {
      const { field: rules, reads } = judgement;
      for (const reference of rules?.reads ?? []) join(judgement.keysOf(reference));
      for (const reference of reads) join(judgement.keysOf(reference));
      if (rules?.readsPeers) join(rules.pattern, true);
    }
    if (joined.length) this.#joined.set(field, joined);
  }

  forget(field: Field): void {
    for (const [index, key] of this.#joined.get(field) ?? []) {
      const readers = index.get(key)?.fields;
      if (readers?.delete(field) && !readers.size) index.delete(key);
    }
    this.#joined.delete(field);
  }

  /** The fields whose verdict a change of `changed` can alter. With its `former` value, unrelated peers are left out. */
  of(changed: Field, former?: unknown): Field[] {
    const found = changed.lineage.flatMap(({ path }) => [...(this.#byPath.get(path)?.fields ?? [])]);
    const { keys } = changed.keys.length ? changed : (changed.parent ?? changed);
    for (const { pattern, peers, fields } of this.#byPattern.values()) {
      if (!overlaps(pattern, keys)) continue;
      for (const field of fields) {
        const { value } = field;
        if (!peers || former === undefined || mayClash(value, changed.value) || mayClash(value, former))
          found.push(field);
      }
    }
    return found;
  }
}
