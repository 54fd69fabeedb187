import { CompiledField, type Entry } from './compiled-field.js';
import { DefinitionError } from './errors.js';
import { Wording } from './messages/wording.js';
import { RuleParser } from './parse-rules.js';
import { isIndex, type Key, splitPath } from './paths.js';
import { parseZone, type Zone } from './php/time-zones.js';
import { sourcesOf } from './rule-sets.js';
import { childOf } from './tree.js';
import type { AfterHook, Catalog, Definition, FieldRules } from './types.js';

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
        groups
          .set(next, groups.get(next) ?? [...wild])
          .get(next)!
          .push(entry);
      }
    }
    this.field = own.length ? new CompiledField(own) : undefined;
    this.isLeaf = !groups && !wild.length;
    this.isOrdinary = !(key in {});
    this.anyKey = wild.length ? new PlanNode('*', wild, depth + 1) : undefined;
    for (const [next, group] of groups ?? []) {
      const child = new PlanNode(next, group, depth + 1);
      if (wild.length)
        child.whenAbsent = new PlanNode(
          next,
          group.filter((entry) => !wild.includes(entry)),
          depth + 1,
        );
      this.named.push(child);
    }
    this.reshapes =
      !!(this.field?.excludes || this.field?.rule('list') || this.anyKey?.reshapes) ||
      this.named.some((child) => child.reshapes);
  }

  names(key: Key): PlanNode | undefined {
    return (this.#byKey ??= new Map(this.named.map((node) => [node.key, node]))).get(`${key}`);
  }

  /** The node for a key, given the value that the data has there. */
  child(key: Key, value: unknown): PlanNode | undefined {
    return value === undefined ? this.names(key)?.whenAbsent : (this.names(key) ?? this.anyKey);
  }
}

/** What a page adds to a definition. */
export interface PageAdditions {
  /** Rules that controls carry, by the keys of their paths. */
  rules?: [keys: string[], rules: FieldRules][];
  /** The catalogs of the page's language, the most specific first. */
  locales?: Catalog[];
}

/** A definition, parsed and compiled. A mistake in it is thrown from here. */
export class Plan {
  readonly root: PlanNode;
  readonly entries: Entry[] = [];
  readonly parser: RuleParser;
  readonly wording: Wording;
  readonly hooks: AfterHook[];
  readonly zone: Zone;
  readonly strictBlanks: boolean;

  constructor(definition: Definition, page: PageAdditions = {}) {
    const { after, catalog, customRules, strictBlanks = false, timeZone } = definition;
    if (!definition.rules && !definition.include && !after && !page.rules && Object.keys(definition).length) {
      throw new DefinitionError('A definition needs its rules under "rules", as in { rules: { email: "required" } }.');
    }
    const sources = sourcesOf(definition);
    this.parser = new RuleParser(customRules);
    for (const [set, prefix] of sources) {
      for (const [path, rules] of Object.entries(set.rules ?? {}))
        this.#add(splitPath(prefix + path), rules, set, prefix);
    }
    for (const [keys, rules] of page.rules ?? []) this.#add(keys, rules, page, '').pattern = keys.map(asRowKey);
    this.root = new PlanNode('', this.entries, 0);
    this.wording = new Wording(sources, [catalog ?? {}, ...(page.locales ?? [])]);
    this.hooks = after ? [after].flat() : [];
    this.strictBlanks = strictBlanks;
    const zone = timeZone ? parseZone(timeZone) : 0;
    if (zone === undefined) throw new DefinitionError(`"${timeZone}" is not a time zone.`);
    this.zone = zone;
  }

  #add(keys: string[], rules: FieldRules, source: unknown, prefix: string): Entry {
    const path = keys.join('.');
    if (/[^.]\*|\*[^.]/.test(path))
      throw new DefinitionError(`Field "${path}": a * must be a whole key, as in "a.*.b".`);
    if (/\[.*\]/.test(path)) {
      const dotted = path.replace(/\[(.*?)\]/g, (_, key: string) => `.${key || '*'}`);
      throw new DefinitionError(`Field "${path}": rules are keyed by dot paths. Did you mean "${dotted}"?`);
    }
    const wild = keys.includes('*');
    const order = this.entries.length + (wild ? 1e6 : 0);
    const entry = { path, keys, pattern: keys, wild, prefix, source, order, items: this.parser.parse(path, rules) };
    this.entries.push(entry);
    return entry;
  }

  /** The rules for one concrete path of some data. */
  fieldAt(keys: readonly Key[], data: unknown): CompiledField | undefined {
    let node: PlanNode | undefined = this.root;
    let value = data;
    for (const key of keys) node = node?.child(key, (value = childOf(value, key)));
    return node?.field;
  }
}

const asRowKey = (key: string): string => (isIndex(key) ? '*' : key);
