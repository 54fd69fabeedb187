import type { Part } from '../../loading/part.js';
import type { ParsedRule, RuleFamily, RulePart, Zone } from '../definition/rule.js';
import { addEnglish } from '../messages/tables.js';
import { COMMON_RULES } from '../rules/common.js';

export type NamedRule = Omit<ParsedRule, 'parameters'>;

/** Laravel takes `required_if`, `RequiredIf` and `required-if` alike. */
export const squash = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

const byName = new Map<string, NamedRule>();
const parts = new Set<RulePart>();

function add(rules: RuleFamily): void {
  for (const [name, rule] of Object.entries(rules)) byName.set(squash(name), { name, rule });
}

function table(): Map<string, NamedRule> {
  if (!byName.size) add(COMMON_RULES);
  return byName;
}

export const builtInRule = (squashed: string): NamedRule | undefined => table().get(squashed);

export const builtInNames = (): string[] => [...table().values()].map(({ name }) => name);

/** The part that adds some rules to those that every definition can use. */
export function partWith(set: RulePart): Required<Pick<Part, 'install'>> & RulePart {
  function install(): void {
    parts.add(set);
    table();
    add(set.rules);
    addEnglish(set.messages);
  }
  return { ...set, install };
}

/** Makes rules known by name before their part has come. */
export function expectRules(names: string[], fetchPart: () => void): void {
  table();
  add(Object.fromEntries(names.map((name) => [name, { fetchPart }])));
}

/** Until a part that knows zones has come, no rule needs one. */
export function parseZone(text: string): Zone | undefined {
  const part = [...parts].find((one) => one.parseZone);
  return part ? part.parseZone!(text) : 0;
}
