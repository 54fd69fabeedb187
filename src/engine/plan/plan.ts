import type { CompiledField, Entry } from './compiled-field.js';
import { PlanNode } from './plan-node.js';
import { DefinitionError } from '../basics/errors.js';
import { Wording } from '../messages/wording.js';
import { RuleParser } from './parse-rules.js';
import { isIndex, type Key, splitPath } from '../basics/paths.js';
import { parseZone, type Zone } from '../php/time-zones.js';
import { sourcesOf } from '../definition/rule-sets.js';
import { childOf } from '../basics/tree.js';
import type { AfterHook, Catalog, Definition, FieldRules } from '../definition/types.js';

/** What a page adds to a definition. */
export interface PageAdditions {
  /** Rules that controls carry, by the keys of their paths. */
  rules?: { keys: readonly string[]; rules: FieldRules }[];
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
  readonly excludesParts: boolean;

  constructor(definition: Definition, page: PageAdditions = {}) {
    const { after, catalog, customRules, strictBlanks = false, timeZone } = definition;
    if (!definition.rules && !definition.include && !after && !page.rules && Object.keys(definition).length) {
      throw new DefinitionError('A definition needs its rules under "rules", as in { rules: { email: "required" } }.');
    }
    const sources = sourcesOf(definition);
    this.parser = new RuleParser(customRules);
    for (const { set, prefix } of sources) {
      for (const [path, rules] of Object.entries(set.rules ?? {}))
        this.#add(splitPath(prefix + path), rules, set, prefix);
    }
    for (const { keys, rules } of page.rules ?? []) this.#add([...keys], rules, page, '').pattern = keys.map(asRowKey);
    this.root = new PlanNode('', this.entries, 0);
    this.excludesParts = this.root.excludesParts;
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

  /** The innermost row around a path: a `*` reaches the path only while the data has that row. */
  rowAround(keys: readonly string[]): string[] | undefined {
    let node: PlanNode | undefined = this.root;
    let length = 0;
    for (let depth = 0; node && depth < keys.length - 1; depth++) {
      if (node.anyKey) length = depth + 1;
      node = node.names(keys[depth]!) ?? node.anyKey;
    }
    return length ? keys.slice(0, length) : undefined;
  }
}

const asRowKey = (key: string): string => (isIndex(key) ? '*' : key);
