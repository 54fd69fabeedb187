import type { Check } from '../../engine/definition/checks.js';
import type { RuleFamily, Scope } from '../../engine/definition/rule.js';
import { checksFor, isInexact, isScalar, tableTemplate, targetOf, toParameter } from '../../engine/rules/lookups.js';
import { isFilled } from '../../engine/rules/presence.js';
import { namedParameters } from '../../engine/rules/shapes.js';

/** The check that any lookup rule makes, less what comes from the data. Fields stand where their values will. */
export function checkTemplate(rule: string, parameters: string[], pattern: readonly string[]): Check {
  if (rule === 'exists' || rule === 'unique') return tableTemplate(rule, parameters, pattern);
  if (rule === 'remote') {
    const fields = parameters.slice(1).map((path) => [path, path]);
    return { rule, name: parameters[0]!, value: '', ...(fields.length ? { with: Object.fromEntries(fields) } : {}) };
  }
  const target = { ...targetOf(parameters, pattern), value: '' };
  const match = namedParameters(parameters.slice(2));
  const unpaired = match.find(([column, path]) => !column || !path);
  if (unpaired) throw new Error(`"${unpaired[0]}" must be written column=field.`);
  return { rule: 'matches_record', ...target, match: Object.fromEntries(match) };
}

const readAll = (paths: Record<string, unknown> | undefined, scope: Scope) =>
  Object.entries(paths ?? {}).map(([name, path]) => [name, scope.read(path as string)] as const);

export const lookupRules: RuleFamily = {
  matches_record: {
    needs: 3,
    asks: true,
    compile(parameters, scope) {
      const template = checkTemplate('matches_record', parameters, scope.pattern) as Check & { rule: 'matches_record' };
      const fields = readAll(template.match, scope);
      return (value, at) => {
        const others = fields.map(([, reference]) => at.get(reference));
        if (fields.some(([, reference], index) => !isFilled(others[index]) && at.waitsFor(reference))) return true;
        const sent = others.map((other) => (isFilled(other) ? other : ''));
        if (sent.some(isInexact)) return null;
        const match = Object.fromEntries(fields.map(([column], index) => [column, toParameter(sent[index])]));
        return sent.every(isScalar) && checksFor({ ...template, match }, value);
      };
    },
    replace: (parameters, at, scope) => ({
      other: namedParameters(parameters.slice(2))
        .map(([, path]) => at.label(scope.resolve(path)))
        .join(' / '),
    }),
  },
  remote: {
    needs: 1,
    asks: true,
    isNamed: true,
    replace: (parameters, at, scope) => ({
      other: parameters
        .slice(1)
        .map((path) => at.label(scope.resolve(path)))
        .join(' / '),
    }),
    compile(parameters, scope) {
      const template = checkTemplate('remote', parameters, scope.pattern) as Check & { rule: 'remote' };
      const fields = readAll(template.with, scope);
      return (value, at) => {
        const isAwaited = ([, reference]: (typeof fields)[0]): boolean =>
          !isFilled(at.get(reference)) && at.waitsFor(reference);
        if (at.run.isInPage && fields.some(isAwaited)) return true;
        const others = fields.map(([name, reference]) => [name, at.get(reference) ?? null]);
        return [{ ...template, value, ...(others.length ? { with: Object.fromEntries(others) } : {}) }];
      };
    },
  },
};
