import english from '../../locales/en.js';
import type { CompiledField, Step } from '../compiled-field.js';
import type { Judgement } from '../judgement.js';
import { MAX_SHOWN } from '../limits.js';
import type { Key } from '../paths.js';
import { toText } from '../php/text.js';
import type { Placeholders } from '../rule.js';
import { type Source, sourcesOf } from '../rule-sets.js';
import type { Run } from '../run.js';
import type { Catalog } from '../types.js';
import { hintsFor } from './hints.js';
import { fill, type Filler } from './placeholders.js';
import { flatten, TextTable } from './text-table.js';

interface Tables {
  messages: TextTable;
  labels: TextTable;
  /** The catalogs, the most specific first and English last. */
  catalogs: Map<string, string>[];
  /** Their `custom` and `attributes` sections. */
  custom: TextTable;
  attributes: TextTable;
}

/** In our English, a count of 1 takes the singular, and a date that is a plain word stays one. */
const inGoodEnglish = (template: string, filler: Filler): string =>
  template.replace(/:(\w+) (?:character|item|digit|decimal place)s|:when/, (all, count?: string) => {
    if (count) return filler(count) === '1' ? all.slice(0, -1) : all;
    return /^(?:now|today|tomorrow|yesterday)$/.test(`${filler('date')}`) ? ':date' : all;
  });

let flatEnglish: Map<string, string> | undefined;

/** A source's messages or labels under their full keys. An included set's message for a whole rule keeps to its fields. */
function textsOf([set, prefix]: Source, part: 'messages' | 'labels', included: boolean): [string, string][] {
  const paths = sourcesOf(set).flatMap(([inner, under]) => Object.keys(inner.rules ?? {}).map((path) => under + path));
  return [...flatten(set[part] ?? {})].flatMap(([key, text]): [string, string][] => {
    const forRule = included && part === 'messages' && !paths.some((path) => path.split('.')[0] === key.split('.')[0]);
    return forRule ? paths.map((path) => [`${prefix}${path}.${key}`, text]) : [[prefix + key, text]];
  });
}

/** Laravel's name for a field with no label: `firstName` and `first_name` are both "first name". */
const plainName = (path: string): string =>
  path
    .replace(/\s+(.?)/g, (_, next: string) => next.toUpperCase())
    .replace(/(?<=.)(?=[A-Z])/g, ' ')
    .replaceAll('_', ' ')
    .toLowerCase();

const shorten = (text: string): string => (text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text);

/** Gives failures their words, in Laravel's order of precedence. */
export class Wording {
  readonly #sources: Source[];
  readonly #catalogs: Catalog[];
  #built: Tables | undefined;

  constructor(sources: Source[], catalogs: Catalog[]) {
    this.#sources = sources;
    this.#catalogs = catalogs;
  }

  /** Built at the first failure: valid input never needs them. */
  get #tables(): Tables {
    if (this.#built) return this.#built;
    const own = (part: 'messages' | 'labels'): TextTable =>
      new TextTable([...this.#sources].reverse().flatMap((source, index) => textsOf(source, part, index > 0)));
    // Laravel's own keys begin with the name of their file.
    const given = this.#catalogs.map(
      (catalog) => new Map([...flatten(catalog)].map(([key, text]) => [key.replace(/^validation\./, ''), text])),
    );
    const section = (name: string): [string, string][] =>
      given
        .flatMap((flat) => [...flat])
        .flatMap(([key, text]) => (key.startsWith(name) ? [[key.slice(name.length), text]] : []));
    return (this.#built = {
      messages: own('messages'),
      labels: own('labels'),
      catalogs: [...given, (flatEnglish ??= flatten(english))],
      custom: new TextTable(section('custom.'), '.*'),
      attributes: new TextTable(section('attributes.')),
    });
  }

  #catalogWith(key: string): Map<string, string> | undefined {
    return this.#tables.catalogs.find((catalog) => catalog.has(key));
  }

  /** One of the catalog's texts. */
  text(key: string, values: Placeholders = {}): string {
    return fill(this.#catalogWith(key)!.get(key)!, [], (name) => ownValue(values, name));
  }

  label(run: Run, keys: readonly Key[], field?: CompiledField, path = keys.join('.')): string {
    const { labels, attributes } = this.#tables;
    const label = labels.get(path) || attributes.get(path);
    if (label) return fill(label, keys, () => undefined);
    return run.options.labelOf?.(path) || (field?.wild || keys.includes('*') ? path : plainName(path));
  }

  value(path: string, value: unknown): string {
    if (typeof value === 'object' && value) return 'array';
    const key = `values.${path}.${toText(value)}`;
    return (
      this.#catalogWith(key)?.get(key) ?? (typeof value === 'boolean' ? `${value}` : shorten(toText(value ?? 'empty')))
    );
  }

  /** The message that the application wrote for this field or rule, if it did. */
  #written(path: string, name: string, kind: string): string | undefined {
    const { messages, custom } = this.#tables;
    if (messages.empty && custom.empty) return;
    const find = (table: TextTable, key: string, inOrder?: boolean): string | undefined =>
      (kind ? table.get(key + kind, inOrder) : undefined) ?? table.get(key, inOrder);
    const key = `${path}.${name}`;
    return find(messages, key, true) ?? find(messages, name, true) ?? messages.get(path, true) ?? find(custom, key);
  }

  /** `own` is a message that the rule gave with its verdict. */
  message(at: Judgement, step: Pick<Step, 'name' | 'rule'> & Partial<Step>, own?: string): string {
    const { rule } = step;
    const name = step.name.replace(/:.*/, '');
    const kind = rule.kind ? `.${rule.kind(at)}` : '';
    let template = own ?? this.#written(at.path, name, kind);
    // A rule of the application's has the first word over our English, though not over its own catalog.
    const catalog = template === undefined ? this.#catalogWith(name + kind) : undefined;
    const usable = catalog && !(rule.message && (catalog === flatEnglish || name === 'invalid'));
    template ??= usable ? catalog.get(name + kind)! : (rule.message ?? this.#catalogWith('invalid')!.get('invalid')!);

    let values: Placeholders | undefined;
    const filler: Filler = (placeholder) => {
      if (placeholder === 'attribute') return this.label(at.run, at.keys, at.field, at.path);
      if (placeholder === 'input') return typeof at.value === 'object' && at.value ? undefined : at.show(at.value);
      return ownValue((values ??= rule.replace?.(step.parameters!, at, step.scope!) ?? {}), placeholder);
    };
    if (usable && catalog === flatEnglish) template = inGoodEnglish(template, filler);
    const message = fill(template, at.keys, filler);
    // Only the catalog that gave the message may add to it, so that the two are in one voice and language.
    const hints = usable && catalog.has('hints.hidden') ? hintsFor(step, at) : [];
    return hints.reduce((text, hint) => `${text} ${catalog!.get(`hints.${hint}`) ?? ''}`, message);
  }
}

const ownValue = (values: Placeholders, name: string): string | number | undefined =>
  Object.hasOwn(values, name) ? values[name] : undefined;
