import type { CompiledField, Entry } from './compiled-field.js';
import { PlanNode } from './plan-node.js';
import { DefinitionError, type OnMistake, throwMistake, tolerating } from '../basics/errors.js';
import { Wording } from '../messages/wording.js';
import { isParsedRule, type ParsedItem, RuleParser } from './parse-rules.js';
import { DOUBTED } from './slips.js';
import type { ParsedRule, Zone } from '../definition/rule.js';
import { isIndex, type Key, splitPath } from '../basics/paths.js';
import { parseZone } from './rule-table.js';
import { sourcesOf } from '../definition/rule-sets.js';
import { childOf } from '../basics/tree.js';
import type { AfterHook, Catalog, Definition, FieldRules, NameStyle } from '../definition/types.js';

/** What a page adds to a definition. */
export interface PageAdditions {
  /** Rules that controls carry, by the keys of their paths. */
  rules?: { keys: readonly string[]; rules: FieldRules }[];
  /** The catalogs of the page's language, the most specific first. */
  locales?: Catalog[];
  /** Told of each mistake, which then costs only the rule or the part that it is in. */
  onMistake?: OnMistake;
  /** There is nowhere to send a lookup, so a field that has one is a mistake. */
  lacksLookups?: boolean;
}

const isLookup = (item: ParsedItem): item is ParsedRule => isParsedRule(item) && !!item.rule.asks;

function checkPath(path: string, items: ParsedItem[]): void {
  if (/[^.]\*|\*[^.]/.test(path)) throw new DefinitionError(`Field "${path}": a * must be a whole key, as in "a.*.b".`);
  // Laravel finds no such key in any post. It lets that pass, unless a rule asks for the field.
  if (!/\[.*\]/.test(path) || items.every((item) => isParsedRule(item) && !item.rule.implicit)) return;
  const dotted = path.replace(/\[(.*?)\]/g, (_, key: string) => `.${key || '*'}`);
  throw new DefinitionError(`Field "${path}": rules are keyed by dot paths. Did you mean "${dotted}"?`);
}

function zoneOf(name: string | undefined): Zone {
  const zone = name ? parseZone(name) : 0;
  if (zone === undefined) throw new DefinitionError(`"${name}" is not a time zone.`);
  return zone;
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
  readonly nameStyle: NameStyle;
  readonly excludesParts: boolean;
  /** Whether the rule `server` says which fields have rules that only the server knows. */
  readonly marksServerRules: boolean;
  readonly #page: PageAdditions;

  constructor(definition: Definition, page: PageAdditions = {}) {
    const { after, catalog, customRules, strictBlanks = false, timeZone, nameStyle = 'php' } = definition;
    if (!definition.rules && !definition.include && !after && !page.rules && Object.keys(definition).length) {
      throw new DefinitionError('A definition needs its rules under "rules", as in { rules: { email: "required" } }.');
    }
    if (nameStyle !== 'php' && nameStyle !== 'dots')
      throw new DefinitionError('The name style must be "php" or "dots".');
    const { onMistake = throwMistake } = page;
    const sources = sourcesOf(definition, onMistake);
    this.#page = page;
    this.parser = new RuleParser(customRules, onMistake);
    for (const { set, prefix } of sources) {
      for (const [path, rules] of Object.entries(set.rules ?? {})) {
        const keys = splitPath(prefix + path);
        tolerating(onMistake, () => this.#add({ keys, pattern: keys, prefix, source: set }, rules));
      }
    }
    for (const { keys, rules } of page.rules ?? []) {
      tolerating(onMistake, () =>
        this.#add({ keys: [...keys], pattern: keys.map(asRowKey), prefix: '', source: page }, rules),
      );
    }
    this.root = new PlanNode('', this.entries, 0);
    this.excludesParts = this.root.excludesParts;
    this.marksServerRules = this.entries.some(({ items }) =>
      items.some((item) => isParsedRule(item) && item.name === 'server'),
    );
    this.wording = new Wording(sources, [catalog ?? {}, ...(page.locales ?? [])]);
    this.hooks = after ? [after].flat() : [];
    this.strictBlanks = strictBlanks;
    this.nameStyle = nameStyle;
    this.zone = zoneOf(timeZone);
  }

  #add(place: Pick<Entry, 'keys' | 'pattern' | 'prefix' | 'source'>, rules: FieldRules): void {
    const { keys, pattern, prefix, source } = place;
    const path = keys.join('.');
    const items = this.parser.parse(path, rules);
    checkPath(path, items);
    const lookup = this.#page.lacksLookups && items.find(isLookup);
    if (lookup) {
      this.parser.onMistake(
        new DefinitionError(`Field "${path}", rule "${lookup.name}": a lookup needs the "endpoint" attribute.`),
      );
      items.push(DOUBTED);
    }
    const wild = keys.includes('*');
    const order = this.entries.length + (wild ? 1e6 : 0);
    this.entries.push({ path, keys, pattern, wild, prefix, source, order, items, onMistake: this.parser.onMistake });
  }

  /** The rules that would apply to a path, if the data had it. */
  rulesFor(keys: readonly string[]): CompiledField | undefined {
    let node: PlanNode | undefined = this.root;
    for (const key of keys) node = node?.names(key) ?? node?.anyKey;
    return node?.field;
  }

  /** Whether the definition, and not only a control, has rules for a path or for what it holds. */
  defines(keys: readonly string[]): boolean {
    const reaches = (entry: Entry): boolean => keys.every((key, depth) => [key, '*'].includes(entry.keys[depth]!));
    return keys.length > 0 && this.entries.some((entry) => entry.source !== this.#page && reaches(entry));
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
