import { expectOneOf } from '../../engine/basics/nearest.js';
import type { Rule, RuleFamily } from '../../engine/definition/rule.js';
import { namedParameters, serverOnly } from '../../engine/rules/shapes.js';

const containing = (...patterns: RegExp[]): Rule => ({
  compile: () => (value) => typeof value !== 'string' || patterns.every((pattern) => pattern.test(value)),
});

const DEMANDS = ['mixed', 'letters', 'symbols', 'numbers', 'uncompromised'];

export const passwordRules: RuleFamily = {
  /** `password:min=12,mixed,numbers`, for Laravel's `Password` object. A bare number is the least length. */
  password: {
    expand(parameters) {
      const asked = new Map([
        ['min', '8'],
        ...namedParameters(parameters.map((text) => (+text ? `min=${text}` : text))),
      ]);
      for (const name of asked.keys()) expectOneOf(name, ['min', 'max', ...DEMANDS]);
      const sizes = ['min', 'max'].filter((name) => asked.has(name)).map((name) => [name, asked.get(name)!]);
      return [['string'], ...sizes, ...DEMANDS.filter((name) => asked.has(name)).map((name) => [`password.${name}`])];
    },
  },
  'password.mixed': containing(/\p{Ll}/u, /\p{Lu}/u),
  'password.letters': containing(/\p{L}/u),
  'password.symbols': containing(/[\p{Z}\p{S}\p{P}]/u),
  'password.numbers': containing(/\p{N}/u),
  'password.uncompromised': serverOnly,
};
