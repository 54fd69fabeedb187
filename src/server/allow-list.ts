import { isParsedRule, type ParsedItem } from '../engine/plan/parse-rules.js';
import { Plan } from '../engine/plan/plan.js';
import { ignoredField } from '../engine/rules/lookups.js';
import type { Definition } from '../engine/definition/types.js';
import type { Check } from '../engine/definition/checks.js';
import { addAllRules } from '../parts/all-rules.js';
import { checkTemplate } from '../parts/cross-field/lookups.js';

/** Everything about a check that a definition fixes. `ignored` is the key to ignore, or null where data supplies it. */
function signature(check: Check, ignored?: string | null): string {
  if (check.rule === 'remote') return JSON.stringify([check.rule, check.name, Object.keys(check.with ?? {}).sort()]);
  const where = Object.entries(('where' in check && check.where) || {}).sort(([a], [b]) => (a < b ? -1 : 1));
  const match = Object.keys('match' in check ? check.match : {}).sort();
  const ignore = 'ignore' in check && check.ignore ? [check.ignore.column, ignored] : null;
  return JSON.stringify([check.rule, check.table, check.column, where, match, ignore]);
}

const ignoredKey = (check: Check): string | undefined => ('ignore' in check ? check.ignore?.value : undefined);

/** A test of whether the rules of some definition could have produced a check. */
export function allowList(definitions: Definition | readonly Definition[]): (check: Check) => boolean {
  const allowed = new Set<string>();
  addAllRules();

  function allow(template: Check): void {
    const key = ignoredKey(template);
    if (key === undefined || !ignoredField(key)) return void allowed.add(signature(template, key));
    // The field may be blank, and then nothing is ignored.
    allowed.add(signature(template, null)).add(signature({ ...template, ignore: undefined } as Check));
  }

  for (const definition of [definitions].flat()) {
    if (!definition?.rules && !definition?.include) {
      throw new TypeError('"allow" takes definitions, such as { rules: { email: "unique:users" } }.');
    }
    const { entries, parser } = new Plan(definition);
    for (const { path, pattern, items } of entries) {
      const visit = (item: ParsedItem): void => {
        if (isParsedRule(item)) {
          if (item.rule.asks) allow(checkTemplate(item.name, item.parameters, pattern));
        } else if ('when' in item) {
          for (const branch of [item.rules, item.otherwise]) parser.parse(path, branch ?? []).forEach(visit);
        }
      };
      items.forEach(visit);
    }
  }
  return (check) => allowed.has(signature(check, ignoredKey(check))) || allowed.has(signature(check, null));
}
