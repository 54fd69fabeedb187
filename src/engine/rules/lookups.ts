import type { Check, TableCheck } from '../definition/checks.js';
import { isIndex } from '../basics/paths.js';
import { toText } from '../php/text.js';
import type { RuleFamily, Verdict } from '../definition/rule.js';
import { isBranch } from '../basics/tree.js';
import { isFilled } from './presence.js';

type Target = Pick<TableCheck, 'table' | 'column'>;

/** With no column, Laravel takes the field's own name. */
export function targetOf([table, column]: string[], pattern: readonly string[]): Target {
  const name = column && column !== 'NULL' ? column : pattern.at(-1)!;
  if (name === '*' || isIndex(name)) throw new Error('it needs a column after the table.');
  return { table: table!, column: name };
}

function whereOf(parameters: string[]): { where?: Record<string, string> } {
  if (parameters.length % 2) throw new Error(`the condition on "${parameters.at(-1)}" has no value.`);
  const pairs = parameters.flatMap((column, index) => (index % 2 ? [] : [[column, parameters[index + 1]!] as const]));
  return pairs.length ? { where: Object.fromEntries(pairs) } : {};
}

/** The field that an ignored key is read from, when it is written `[field]`. */
export const ignoredField = (id: string): string | undefined => /\[(.*)\]/.exec(id)?.[1];

/** The check that `exists` or `unique` makes, less what comes from the data. A field stands where its value will. */
export function tableTemplate(rule: 'exists' | 'unique', parameters: string[], pattern: readonly string[]): Check {
  const [, , ...rest] = parameters;
  const target = { ...targetOf(parameters, pattern), value: '' };
  if (rule === 'exists') return { rule, ...target, ...whereOf(rest) };
  const [id = '', column, ...conditions] = rest;
  const ignore = { column: column || 'id', value: id.replace(/\\(.)/g, '$1') };
  return { rule, ...target, ...(/^(?:null)?$/i.test(id) ? {} : { ignore }), ...whereOf(conditions) };
}

/** No column holds an array or a file. */
export const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;

/** A JSON parser has rounded it, so its digits may be another record's. */
export const isInexact = (value: unknown): boolean => Number.isInteger(value) && !Number.isSafeInteger(value);

export const toParameter = (value: unknown): string => (value === false ? '0' : toText(value));

/** One check for the value, or one for each item of a list. */
export function checksFor(template: Check, value: unknown): Verdict {
  const values = isBranch(value) ? Object.values(value) : [value];
  if (values.some(isInexact)) return null;
  return values.every(isScalar) && values.map((item) => ({ ...template, value: toParameter(item) }));
}

export const lookupRules: RuleFamily = {
  exists: {
    needs: 1,
    asks: true,
    compile(parameters, scope) {
      const template = tableTemplate('exists', parameters, scope.pattern);
      return (value) => checksFor(template, value);
    },
  },
  unique: {
    needs: 1,
    asks: true,
    compile(parameters, scope) {
      const template = tableTemplate('unique', parameters, scope.pattern) as Check & { rule: 'unique' };
      const { ignore, ...ignoringNone } = template;
      const path = ignore && ignoredField(ignore.value);
      if (!path) return (value) => checksFor(template, value);
      const reference = scope.read(path);
      return (value, at) => {
        const id = at.get(reference);
        if (isInexact(id)) return null;
        const ignores = isScalar(id) && isFilled(id);
        return checksFor(
          ignores ? { ...template, ignore: { ...ignore, value: toParameter(id) } } : ignoringNone,
          value,
        );
      };
    },
  },
};
