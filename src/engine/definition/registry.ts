import { DefinitionError } from '../basics/errors.js';
import type { Catalog, RuleDefinition, RuleFunction, RuleSet } from './types.js';

interface Registry {
  rules: Record<string, RuleDefinition | RuleFunction>;
  sets: Map<string, RuleSet>;
  locales: Map<string, Catalog>;
  /** Called after each change, so that elements on the page pick it up. */
  watchers: Set<() => void>;
}

/** One registry a realm: when the script is loaded twice, both copies must see the same rules. */
export const registry: Registry = ((globalThis as Record<symbol, Registry>)[Symbol.for('validated-form-kit')] ??= {
  rules: {},
  sets: new Map(),
  locales: new Map(),
  watchers: new Set(),
});

export function announceChange(): void {
  for (const watcher of registry.watchers) watcher();
}

/** Adds a rule that every validator and element can use by name. */
export function defineRule(name: string, rule: RuleDefinition | RuleFunction): void {
  if (
    typeof name !== 'string' ||
    !name.trim() ||
    name.includes('|') ||
    typeof (typeof rule === 'function' ? rule : rule?.test) !== 'function'
  ) {
    throw new DefinitionError(`defineRule("${name}") needs a name with no |, and a test function.`);
  }
  registry.rules = { ...registry.rules, [name]: rule };
  announceChange();
}

/** Names rules, with their messages and labels, for definitions to `include`. */
export function defineRuleSet(name: string, set: RuleSet): void {
  const stray = Object.keys(set).find((key) => !['rules', 'messages', 'labels', 'include'].includes(key));
  if (stray)
    throw new DefinitionError(`The rule set "${name}" can have rules, messages, labels and include, not "${stray}".`);
  registry.sets.set(name, set);
  announceChange();
}
