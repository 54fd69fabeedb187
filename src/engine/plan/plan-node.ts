import type { Key } from '../basics/paths.js';
import { CompiledField, type Entry } from './compiled-field.js';

/** The rules for one place in the data, and for the places under it. */
export class PlanNode {
  readonly key: string;
  readonly field: CompiledField | undefined;
  /** For keys that a path names. Each holds the rules of `anyKey` too. */
  readonly named: PlanNode[] = [];
  readonly anyKey: PlanNode | undefined;
  /** Stands in when the data lacks this key, since a `*` only reaches keys that are there. */
  whenAbsent: PlanNode = this;
  /** No rule names anything under it. */
  readonly isLeaf: boolean;
  /** A plain object inherits nothing under its key, so that can be read with no further check. */
  readonly isOrdinary: boolean;
  /** Whether a rule here or under here can leave a part out of the data, or make a list of it. */
  readonly reshapes: boolean;
  /** Whether a rule here or under here can exclude a field whose parts have rules. */
  readonly excludesParts: boolean;
  #byKey: Map<string, PlanNode> | undefined;

  constructor(key: string, entries: Entry[], depth: number) {
    this.key = key;
    let own: Entry[] = [];
    const wild: Entry[] = [];
    let groups: Map<string, Entry[]> | undefined;
    for (const entry of entries) {
      const next = entry.keys[depth];
      if (next === undefined) {
        // In Laravel, a plain path replaces what the same definition's earlier `*` paths said about it.
        if (!entry.wild && own.length) own = own.filter((other) => !other.wild || other.source !== entry.source);
        own.push(entry);
      } else if (next === '*') {
        wild.push(entry);
        for (const group of groups?.values() ?? []) group.push(entry);
      } else {
        groups ??= new Map();
        const group = groups.get(next) ?? [...wild];
        group.push(entry);
        groups.set(next, group);
      }
    }
    this.field = own.length ? new CompiledField(own) : undefined;
    this.isLeaf = !groups && !wild.length;
    this.isOrdinary = !(key in {});
    this.anyKey = wild.length ? new PlanNode('*', wild, depth + 1) : undefined;
    for (const [next, group] of groups ?? []) {
      const child = new PlanNode(next, group, depth + 1);
      if (wild.length) {
        const naming = group.filter((entry) => !wild.includes(entry));
        child.whenAbsent = new PlanNode(next, naming, depth + 1);
      }
      this.named.push(child);
    }
    this.reshapes =
      !!(this.field?.excludes || this.field?.rule('list') || this.anyKey?.reshapes) ||
      this.named.some((child) => child.reshapes);
    this.excludesParts =
      (!!this.field?.excludes && !this.isLeaf) ||
      !!this.anyKey?.excludesParts ||
      this.named.some((child) => child.excludesParts);
  }

  names(key: Key): PlanNode | undefined {
    return (this.#byKey ??= new Map(this.named.map((node) => [node.key, node]))).get(`${key}`);
  }

  /** The node for a key, given the value that the data has there. */
  child(key: Key, value: unknown): PlanNode | undefined {
    return value === undefined ? this.names(key)?.whenAbsent : (this.names(key) ?? this.anyKey);
  }
}
