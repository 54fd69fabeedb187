import type { Placeholders, Rule } from '../definition/rule.js';
import { upperFirst } from '../php/text.js';

/** A rule for strings only, which a way of typing can break. */
export const stringRule = (test: (text: string, parameters: string[]) => boolean): Rule => ({
  hints: 'format',
  compile: (parameters) => (value) => typeof value === 'string' && test(value, parameters),
});

/** A rule that only the application can judge. */
export const serverOnly: Rule = { compile: () => () => null };

/** Fills placeholders from the parameters, in order. */
export const fromParameters =
  (...names: string[]): Rule['replace'] =>
  (parameters) => {
    const values: Placeholders = {};
    names.forEach((name, index) => (values[name] = parameters[index]));
    return values;
  };

/** Fills `:values` with a list. In `:Values`, each item begins with a capital. */
export const listed = (items: string[], separator = ', '): Record<'values' | 'Values', string> => ({
  values: items.join(separator),
  Values: items.map(upperFirst).join(separator),
});

/** Fills `:values` with the parameters, as values of this field. */
export const listValues: Rule['replace'] = (parameters, at) =>
  listed(parameters.map((parameter) => at.show(parameter)));

/** Fills `:other` with the name of the field in the first parameter. */
export const nameOther: Rule['replace'] = ([other], at, scope) => ({ other: at.label(scope.resolve(other!)) });

/** Splits `name=value` parameters. */
export const namedParameters = (parameters: string[]): [name: string, value: string][] =>
  parameters.map((parameter) => {
    const [name, ...value] = parameter.split('=');
    return [name!.trim(), value.join('=')];
  });
