import { looseKey } from '../../engine/php/equality.js';
import { looselyEqual } from '../../engine/php/loose-equality.js';
import type { Rule, RuleFamily, Scope, Subject } from '../../engine/definition/rule.js';
import { listed, nameOther } from '../../engine/rules/shapes.js';
import { isAccepted, isFilled } from '../../engine/rules/presence.js';

type Holds = (value: unknown) => boolean;

/** When a conditional rule applies, and how its message tells that. */
export interface Condition extends Pick<Rule, 'needs' | 'replace'> {
  applies(parameters: string[], scope: Scope): (at: Subject) => boolean;
}

export const isBlank = (value: unknown): boolean => !isFilled(value);
export const isThere = (value: unknown): boolean => value !== undefined;
export const isDeclined = (value: unknown): boolean => ['no', 'off', '0', 0, false, 'false'].includes(value as string);

export const isMissing = (value: unknown): boolean => value === undefined;

/** Whether the field in the first parameter has one of the values in the others. */
function hasValue([path, ...values]: string[], scope: Scope, whenMissing?: boolean): (at: Subject) => boolean {
  const reference = scope.read(path!);
  const booleans = values.map((value) => (value === 'true' ? true : value === 'false' ? false : value));
  const namesBoolean = booleans.some((value) => typeof value === 'boolean');
  const namesNull = values.some((value) => value.toLowerCase() === 'null');
  const keys = new Set(values.map(looseKey));
  return (at) => {
    const other = at.get(reference);
    if (other === undefined || other === null) return (other === undefined ? whenMissing : undefined) ?? namesNull;
    if (typeof other === 'boolean') return booleans.includes(other);
    const asBooleans = namesBoolean && at.rulesOf(reference)?.rule('boolean')?.length === 0;
    // A long text is read once, however many values it is compared with.
    if (typeof other === 'string' && !asBooleans) return keys.has(looseKey(other));
    return (asBooleans ? booleans : values).some((value) => looselyEqual(other, value));
  };
}

export const ifValue: Condition = {
  needs: 2,
  applies: hasValue,
  replace([path], at, scope) {
    const other = scope.resolve(path!);
    return { other: at.label(other), value: at.show(at.get(other), other) };
  },
};

/** `required_if` and `exclude_if` never apply when the other field is missing, even for the value `null`. */
export const ifSentValue: Condition = {
  ...ifValue,
  applies: (parameters, scope) => hasValue(parameters, scope, false),
};

export const unlessValue: Condition = {
  needs: 2,
  applies(parameters, scope) {
    const has = hasValue(parameters, scope);
    return (at) => !has(at);
  },
  replace([path, ...values], at, scope) {
    const other = scope.resolve(path!);
    const shown = values.map((value) => at.show(value, other));
    return { other: at.label(other), value: shown[0], ...listed(shown) };
  },
};

/** A condition on some, or all, of the fields that the parameters name. */
export const fields = (quantifier: 'some' | 'every', test: (value: unknown) => boolean): Condition => ({
  needs: 1,
  applies(parameters, scope) {
    const references = parameters.map((path) => scope.read(path));
    return (at) => references[quantifier]((reference) => test(at.get(reference)));
  },
  replace(parameters, at, scope) {
    const names = listed(
      parameters.map((path) => at.label(scope.resolve(path))),
      ' / ',
    );
    return { ...names, other: names.values, Other: names.Values };
  },
});

export const firstField = (test: (value: unknown) => boolean): Condition => ({
  needs: 1,
  applies: ([path], scope) => fields('some', test).applies([path!], scope),
  replace: nameOther,
});

/** The conditional forms of a rule, each named by its ending. */
export const formsOf = (name: string, holds: Holds, traits: Rule, conditions: Record<string, Condition>): RuleFamily =>
  Object.fromEntries(
    Object.entries(conditions).map(([ending, condition]) => [
      `${name}_${ending}`,
      conditional(holds, condition, traits),
    ]),
  );

/** A rule and those forms. */
export const family = (
  name: string,
  holds: Holds,
  traits: Rule,
  conditions: Record<string, Condition>,
): RuleFamily => ({
  [name]: { ...traits, compile: () => holds },
  ...formsOf(name, holds, traits, conditions),
});

export const conditional = (holds: Holds, { applies, needs, replace }: Condition, traits?: Rule): Rule => ({
  ...traits,
  needs,
  replace,
  compile(parameters, scope) {
    const condition = applies(parameters, scope);
    return (value, at) => !condition(at) || holds(value);
  },
});

export const implicit: Rule = { implicit: true };
export const onAnswer = { if_accepted: firstField(isAccepted), if_declined: firstField(isDeclined) };
