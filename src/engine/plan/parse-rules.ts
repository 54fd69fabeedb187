import { toRule } from '../rules/custom.js';
import { DefinitionError, messageOf, type OnMistake, tolerating } from '../basics/errors.js';
import { suggestNearest } from '../basics/nearest.js';
import { isNumeric } from '../php/numbers.js';
import { splitPattern } from '../php/pattern-delimiters.js';
import { splitCsv } from '../php/text.js';
import { registry } from '../definition/registry.js';
import type { ParsedRule } from '../definition/rule.js';
import type { ComputedRules, ConditionalRules, Definition, FieldRules, RuleObject } from '../definition/types.js';
import { builtInNames, builtInRule, type NamedRule, squash } from './rule-table.js';
import { inPlaceOf } from './slips.js';

/** A field's rules: parsed, or still to be chosen from the data. */
export type ParsedItem = ParsedRule | ConditionalRules | ComputedRules;

export const isParsedRule = (item: ParsedItem): item is ParsedRule => 'parameters' in item;

const isPatternRule = (text: string): boolean => /^\s*(?:not_?)?regex:/i.test(text);

/** Splits at `|`, except inside a pattern's delimiters. */
function splitRules(text: string): string[] {
  const rules: string[] = [];
  for (const piece of text.split('|')) {
    const last = rules.at(-1) ?? '';
    const unclosed = isPatternRule(last) && !splitPattern(last.slice(last.indexOf(':') + 1));
    rules.push(unclosed ? `${rules.pop()}|${piece}` : piece);
  }
  return rules;
}

/** Runs `action`, and turns what it throws into an error that says where the mistake is. */
export function locating<T>(field: string, rule: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof DefinitionError) throw error;
    throw new DefinitionError(`Field "${field}", rule "${rule}": ${messageOf(error)}`, { cause: error });
  }
}

/** Reads rules as they are written, knowing the names that one definition can use. */
export class RuleParser {
  readonly #own = new Map<string, NamedRule>();

  readonly onMistake: OnMistake;
  /** The rules that have been named, and whose parts have not come. */
  readonly absentRules = new Set<string>();

  constructor(customRules: Definition['customRules'], onMistake: OnMistake) {
    this.onMistake = onMistake;
    for (const [name, rule] of Object.entries({ ...registry.rules, ...customRules })) {
      this.#own.set(squash(name), { name, rule: toRule(rule) });
    }
  }

  #find(name: string): NamedRule | undefined {
    const key = builtInRule(name) ? name : squash(name);
    return this.#own.get(key) ?? builtInRule(key);
  }

  #named(field: string, written: string, parameters: string[]): ParsedRule[] {
    return tolerating(this.onMistake, () => this.#resolve(field, written, parameters)) ?? inPlaceOf(written);
  }

  #resolve(field: string, written: string, parameters: string[]): ParsedRule[] {
    return locating(field, written, () => {
      const found = this.#find(written);
      if (!found) {
        const names = [...builtInNames(), ...[...this.#own.values()].map(({ name }) => name)];
        throw new Error(`there is no such rule.${suggestNearest(written, names)}`);
      }
      const { name, rule } = found;
      if (rule.fetchPart) this.absentRules.add(name);
      rule.fetchPart?.();
      const { needs = 0 } = rule;
      if (parameters.length < needs || (needs && !parameters[0] && name !== 'in' && name !== 'not_in')) {
        throw new Error(`it needs ${needs} parameter${needs > 1 ? 's' : ''}, after a colon.`);
      }
      // Laravel reads only the parameters that a rule has a use for, so `max:5,` is `max:5`.
      const wrong = parameters.slice(0, rule.numbers ?? 0).find((parameter) => !isNumeric(parameter));
      if (wrong !== undefined) throw new Error(`"${wrong}" is not a number.`);
      return (
        rule.expand?.(parameters)?.flatMap(([part, ...given]) => this.#named(field, part!, given)) ?? [
          { name, parameters, rule },
        ]
      );
    });
  }

  #single(field: string, text: string): ParsedRule[] {
    const colon = text.indexOf(':');
    if (colon < 0) return text.trim() ? this.#named(field, text, []) : [];
    const name = text.slice(0, colon);
    const rest = text.slice(colon + 1);
    return this.#named(field, name, isPatternRule(text) ? [rest] : splitCsv(rest));
  }

  #item(field: string, item: unknown): ParsedItem[] {
    if (typeof item === 'string') {
      // In a list a `|` belongs to the parameters, where those can be any text. Laravel's `Rule::date()` joins with it.
      const name = /^([^:|]*):/.exec(item)?.[1];
      return name && name !== 'date_format' && !this.#find(name)?.rule.numbers
        ? this.#single(field, item)
        : this.parse(field, item);
    }
    if (Array.isArray(item)) return this.#named(field, String(item[0]), item.slice(1).map(String));
    const { passes, when, compute, rules, otherwise } = Object(item) as Partial<
      RuleObject & ConditionalRules & ComputedRules
    >;
    if (typeof item === 'function' || typeof passes === 'function')
      return [{ name: 'invalid', parameters: [], rule: toRule(item as RuleObject) }];
    if (typeof compute === 'function' || (typeof when === 'function' && rules !== undefined)) {
      // Read both branches now, so that a mistake in one does not wait for the data that chooses it.
      for (const branch of [rules, otherwise]) this.parse(field, branch ?? []);
      return [item as ConditionalRules];
    }
    this.onMistake(
      new DefinitionError(
        `Field "${field}": ${JSON.stringify(item)} is no rule. Give a string, a function, or an object with "passes", "compute", or "when" and "rules".`,
      ),
    );
    return [];
  }

  parse(field: string, rules: FieldRules): ParsedItem[] {
    const items: ParsedItem[] = [];
    if (typeof rules === 'string') for (const text of splitRules(rules)) items.push(...this.#single(field, text));
    else for (const item of Array.isArray(rules) ? rules : [rules]) items.push(...this.#item(field, item));
    return items;
  }
}
