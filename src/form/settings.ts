import { DefinitionError, messageOf } from '../engine/errors.js';
import { expectOneOf } from '../engine/nearest.js';
import { Plan } from '../engine/plan.js';
import { listIncludes } from '../engine/rule-sets.js';
import type { Catalog, Definition, FieldRules, ValidatorOptions } from '../engine/types.js';
import type { HttpLookupOptions } from '../lookup/http-lookup.js';
import type { Lookup } from '../lookup/protocol.js';
import type { Field } from './field.js';

/** Class names to add to controls in each state, to the messages that we create, and to the summary's box, heading and links. */
export type ClassNames = Partial<
  Record<'valid' | 'invalid' | 'pending' | 'unchecked' | 'message' | 'summary' | 'heading' | 'link', string>
>;

export interface LookupOptions extends HttpLookupOptions {
  /** Milliseconds without a new check before the waiting ones are sent: 250 unless given. */
  debounce?: number;
}

/** The element, as its controllers see it. A JSON attribute that does not parse is left as its text. */
export interface Host extends HTMLElement, Pick<Definition, 'rules' | 'messages' | 'labels' | 'include' | 'catalog'> {
  definition?: ValidatorOptions;
  strictBlanks?: boolean;
  timeZone?: string;
  endpoint?: string;
  precognition?: boolean;
  lookup?: Lookup;
  lookupOptions?: LookupOptions;
  lookupFailure?: string;
  submit?: string;
  validateOn?: string;
  theme?: string;
  classes?: ClassNames;
}

export const THEMES: Record<string, ClassNames> = {
  bootstrap: {
    invalid: 'is-invalid',
    message: 'invalid-feedback d-block',
    summary: 'alert alert-danger',
    heading: 'h6',
    link: 'alert-link',
  },
};

const CHOICES = {
  lookupFailure: ['allow', 'block'],
  validateOn: ['blur', 'input', 'change', 'submit'],
  submit: ['fetch', 'native'],
  theme: Object.keys(THEMES),
};

function inAttribute<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const attribute = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    throw new DefinitionError(`The "${attribute}" attribute: ${messageOf(error)}`, { cause: error });
  }
}

/** The value of a JSON attribute or its property. Throws the parser's account of a text that is no JSON. */
export const fromJson = <T>(name: string, value: T | string): T =>
  typeof value === 'string' ? inAttribute(name, () => JSON.parse(value)) : value;

/** For an attribute that is plain text, unless it is written as a JSON list. */
const orJsonList = <T>(name: string, value: T): T =>
  typeof value === 'string' && /^\s*\[/.test(value) ? fromJson<T>(name, value) : value;

/** The rules that controls carry in `data-rules`: as one string, or as a JSON list. */
export function carriedRules(fields: Iterable<Field>): [keys: string[], rules: string][] {
  const carried = new Map<Field, string>();
  for (const field of fields) {
    for (const control of field.controls) {
      const rules = control.getAttribute('data-rules');
      // On a box of a `[]` list, they are about the list.
      const target = field.isOption ? field.parent! : field;
      if (rules && target.keys.length && !carried.has(target)) carried.set(target, rules);
    }
  }
  return [...carried].map(([{ keys }, rules]) => [keys, rules]);
}

export const lookupOf = (host: Host): Lookup | undefined => host.lookup ?? host.definition?.lookup;

/** Compiles what the element and its controls say. Throws the first mistake in it. */
export function planFor(host: Host, carried: [string[], string][], locales: Catalog[]): Plan {
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = host[name as keyof typeof CHOICES];
    if (value) inAttribute(name, () => expectOneOf(value, choices));
  }
  fromJson('classes', host.classes);
  const definition: Record<string, unknown> = { ...host.definition };
  for (const name of ['rules', 'messages', 'labels', 'catalog'] as const) {
    const [own, shared] = [fromJson(name, host[name]), host.definition?.[name]];
    definition[name] = own && shared ? { ...shared, ...own } : (own ?? shared);
  }
  for (const name of ['strictBlanks', 'timeZone'] as const) definition[name] = host[name] || definition[name];
  definition.include = [host.definition?.include, orJsonList('include', host.include)].flatMap((names) =>
    listIncludes(names),
  );

  const rules = carried.map(([keys, text]): [string[], FieldRules] => [keys, orJsonList('data-rules', text)]);
  const plan = new Plan(definition, { rules, locales });
  if (host.endpoint) return plan;
  if (host.precognition) throw new DefinitionError('"precognition" needs an "endpoint": the route to ask.');
  for (const { path, items } of lookupOf(host) ? [] : plan.entries) {
    for (const item of items) {
      if (Array.isArray(item) && item[2].asks) {
        throw new DefinitionError(`Field "${path}", rule "${item[0]}": a lookup needs the "endpoint" attribute.`);
      }
    }
  }
  return plan;
}
