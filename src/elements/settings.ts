import { DefinitionError, type OnMistake, tolerating } from '../engine/basics/errors.js';
import { expectOneOf } from '../engine/basics/nearest.js';
import type { Lookup } from '../engine/definition/checks.js';
import { listIncludes } from '../engine/definition/rule-sets.js';
import type { Definition, FieldRules, ValidatorOptions } from '../engine/definition/types.js';
import { type PageAdditions, Plan } from '../engine/plan/plan.js';
import type { CarriedRules } from '../model/carried-rules.js';
import type { ValidateOn } from '../model/timing.js';
import type { Verdict } from '../model/verdict.js';
import type { LinkSettings, LookupOptions } from '../page/network/server-link.js';
import { type ClassNames, THEMES } from '../page/show/class-names.js';
import { type Destination, parseRoute } from '../page/submit/destination.js';
import { fromJson, inAttribute } from './attributes.js';

/** What a server can take in of one post. Past any of these, PHP drops the rest and carries on. */
export interface PostLimits {
  /** How many values that are no files. */
  entries?: number;
  files?: number;
  /** The size of each file. */
  fileBytes?: number;
  /** The size of the whole body. */
  bytes?: number;
  /** How many parts of a multipart body, empty file inputs too: `entries` and `files` together, unless given. */
  parts?: number;
}

/** The properties of a `<validated-form>`. A JSON attribute that does not parse is left as its text. */
export interface Settings extends Pick<
  Definition,
  'rules' | 'messages' | 'labels' | 'include' | 'catalog' | 'nameStyle'
> {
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
  sendAnyway?: boolean;
  serverAdds?: boolean;
  advisory?: boolean;
  rulesFor?: string;
  postLimits?: PostLimits;
  submitButtons?: string;
  stepButtons?: string;
  keepFor?: string;
  theme?: string;
  classes?: ClassNames;
  requestUpdate(): void;
}

const CHOICES = {
  lookupFailure: ['allow', 'block'],
  validateOn: ['blur', 'input', 'change', 'submit'],
  submit: ['fetch', 'native'],
  theme: Object.keys(THEMES),
};

/** For an attribute that is plain text, unless it is written as a JSON list. */
const orJsonList = <T>(name: string, value: T): T =>
  typeof value === 'string' && /^\s*\[/.test(value) ? fromJson<T>(name, value) : value;

const lookupOf = (host: Settings): Lookup | undefined => host.lookup ?? host.definition?.lookup;

export const linkSettingsOf = (host: Settings): LinkSettings => ({
  endpoint: host.endpoint,
  lookup: lookupOf(host),
  options: host.lookupOptions ?? {},
});

export const classesOf = ({ theme, classes }: Settings): ClassNames => ({
  ...THEMES[theme!],
  ...(typeof classes === 'object' && classes),
});

export const validateOnOf = ({ validateOn }: Settings): ValidateOn =>
  CHOICES.validateOn.includes(validateOn!) ? (validateOn as ValidateOn) : 'blur';

export const stopsSave = ({ lookupFailure }: Settings, { state }: Verdict): boolean =>
  state === 'invalid' || (state === 'unchecked' && lookupFailure === 'block');

/** Reads a setting, if it is given. A faulty one is left out, and `planFor` is where that is reported. */
export function optional<Given, Read>(
  name: string,
  given: Given | undefined,
  read: (given: Given) => Read,
  onMistake: OnMistake = () => {},
): Read | undefined {
  return given ? tolerating(onMistake, () => inAttribute(name, () => read(given))) : undefined;
}

/** Throws for a text that is no selector. */
function checkSelector(selector: string): string {
  document.createDocumentFragment().querySelector(selector);
  return selector;
}

export const routeOf = ({ rulesFor }: Settings, onMistake?: OnMistake): Destination | undefined =>
  optional('rulesFor', rulesFor, parseRoute, onMistake);

export const selectorsOf = (host: Settings, onMistake?: OnMistake): { save?: string; step?: string } => ({
  save: optional('submitButtons', host.submitButtons, checkSelector, onMistake),
  step: optional('stepButtons', host.stepButtons, checkSelector, onMistake),
});

/**
 * Compiles what the element and its controls say, or with no `carried` only its words. A faulty attribute is told to
 * `onMistake`, and left out.
 */
export function planFor(
  host: Settings,
  carried: CarriedRules[] | undefined,
  page: PageAdditions & { onMistake: OnMistake; hasDotNames: boolean },
): Plan {
  const tolerate = <T>(action: () => T): T | undefined => tolerating(page.onMistake, action);
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = host[name as keyof typeof CHOICES];
    if (value) tolerate(() => inAttribute(name, () => expectOneOf(value, choices)));
  }
  tolerate(() => fromJson('classes', host.classes));
  for (const read of [routeOf, selectorsOf]) read(host, page.onMistake);
  const definition: Record<string, unknown> = { ...host.definition };
  for (const name of ['rules', 'messages', 'labels', 'catalog'] as const) {
    const own = tolerate(() => fromJson(name, host[name]));
    const shared = host.definition?.[name];
    definition[name] = own && shared ? { ...shared, ...own } : (own ?? shared);
  }
  for (const name of ['strictBlanks', 'timeZone', 'nameStyle'] as const)
    definition[name] = host[name] || definition[name];
  if (page.hasDotNames) definition.nameStyle ??= 'dots';
  const included = tolerate(() => listIncludes(orJsonList('include', host.include))) ?? [];
  definition.include = [...listIncludes(host.definition?.include), ...included];
  if (host.precognition && !host.endpoint)
    page.onMistake(new DefinitionError('"precognition" needs an "endpoint": the route to ask.'));
  if (!carried) return new Plan({ ...definition, rules: {}, include: [], after: undefined }, page);

  const rules = carried.map(({ keys, text }) => ({
    keys,
    rules: tolerate(() => orJsonList<FieldRules>('data-rules', text)) ?? [],
  }));
  return new Plan(definition, { ...page, rules, lacksLookups: !host.endpoint && !lookupOf(host) });
}
