import { limitDepth } from '../engine/basics/limits.js';
import type { Check } from '../engine/definition/checks.js';
import { Refusal } from './body/refusal.js';

const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function limitNesting(value: unknown, depth = 0): void {
  limitDepth(depth);
  if (typeof value === 'object' && value) for (const part of Object.values(value)) limitNesting(part, depth + 1);
}

function parseCheck(given: unknown, index: number): Check {
  const refuse = (problem: string): never => {
    throw new Refusal(400, `checks[${index}]${problem}.`);
  };
  const text = (value: unknown, name: string): string =>
    typeof value === 'string' || (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER)
      ? `${value}`
      : refuse(`.${name} must be a string`);
  const map = (value: unknown, name: string): Record<string, unknown> =>
    isMap(value) ? value : refuse(`.${name} must be an object`);
  const texts = (value: unknown, name: string): Record<string, string> =>
    Object.fromEntries(Object.entries(map(value, name)).map(([key, part]) => [key, text(part, `${name}.*`)]));

  if (!isMap(given)) return refuse(' must be an object');
  const { rule } = given;
  const check: Record<string, unknown> = { rule };
  if (rule === 'remote') {
    limitNesting(given);
    check.name = text(given.name, 'name');
    check.value = 'value' in given ? given.value : refuse('.value is missing');
    if (given.with !== undefined) check.with = map(given.with, 'with');
  } else if (rule === 'exists' || rule === 'unique' || rule === 'matches_record') {
    for (const name of ['table', 'column', 'value']) check[name] = text(given[name], name);
    if (given.where !== undefined) check.where = texts(given.where, 'where');
    if (given.match !== undefined || rule === 'matches_record') check.match = texts(given.match, 'match');
    if (given.ignore !== undefined) {
      const { column, value } = map(given.ignore, 'ignore');
      check.ignore = { column: text(column, 'ignore.column'), value: text(value, 'ignore.value') };
    }
  } else refuse('.rule must be exists, unique, matches_record or remote');
  if (Object.keys(given).some((name) => !Object.hasOwn(check, name)))
    refuse(' has a key that the protocol does not know');
  return check as unknown as Check;
}

/** The checks in a request's body, copied so that nothing but the protocol's own parts goes further. */
export function parseChecks(body: unknown, maxChecks: number): Check[] {
  const checks = isMap(body) ? body.checks : undefined;
  if (!Array.isArray(checks)) throw new Refusal(400, 'The body must be an object with a list of "checks".');
  if (checks.length > maxChecks) throw new Refusal(413, `A request can have at most ${maxChecks} checks.`);
  return checks.map(parseCheck);
}
