import { MAX_SHOWN } from '../basics/limits.js';
import { isIndex } from '../basics/paths.js';
import { isFile } from '../basics/tree.js';
import type { Source } from '../definition/rule-sets.js';
import type { Failure, Placeholders, Subject } from '../definition/rule.js';
import type { Catalog } from '../definition/types.js';
import { toText } from '../php/text.js';
import { hinting, mayBeMistyped } from './hinting.js';
import { type Filler, Template } from './placeholders.js';
import { buildTables, type FlatCatalog, isOurEnglish, type Tables } from './tables.js';
import type { TextTable } from './text-table.js';

/** The message that a rule has where the application wrote none. */
interface Phrase {
  text: string;
  template: Template;
  /** Only the catalog that gave the message may add hints to it, so that the two are in one voice and language. */
  hints: FlatCatalog | undefined;
  needsGrammar: boolean;
}

/** The label that asks for the name which Laravel makes of a path. */
const LARAVELS_NAME = ':attribute';

const GRAMMAR = /:(\w+) (?:character|item|digit|decimal place)s|:when/;

/** In our English, a count of 1 takes the singular, and a date that is a plain word stays one. */
const inGoodEnglish = (text: string, filler: Filler): string =>
  text.replace(GRAMMAR, (all, count?: string) => {
    if (count) return filler(count) === '1' ? all.slice(0, -1) : all;
    return /^(?:now|today|tomorrow|yesterday)$/.test(`${filler('date')}`) ? ':date' : all;
  });

/** Laravel's name for a field with no label: `firstName` and `first_name` are both "first name". */
const plainName = (path: string): string =>
  path
    .replace(/\s+(.?)/g, (_, next: string) => next.toUpperCase())
    .replace(/(?<=.)(?=[A-Z])/g, ' ')
    .replaceAll('_', ' ')
    .toLowerCase();

const shorten = (text: string): string => (text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text);

const ownValue = (values: Placeholders, name: string): string | number | undefined =>
  Object.hasOwn(values, name) ? values[name] : undefined;

function fillerFor(at: Subject, { rule, parameters, scope }: Failure): Filler {
  let values: Placeholders | undefined;
  return (name) => {
    if (name === 'attribute') return at.label();
    if (name === 'input' && isFile(at.value)) return at.show(at.value.name);
    if (name === 'input') return typeof at.value === 'object' && at.value ? undefined : at.show(at.value);
    if (!rule.replace) return undefined;
    return ownValue((values ??= rule.replace(parameters!, at, scope!)), name);
  };
}

/** `email:dns` has the messages of `email`. */
const nameOf = (failure: Failure): string => failure.name.replace(/:.*/, '');

/** The message that the application wrote for this field or rule, if it did. */
function writtenMessage({ messages, custom }: Tables, path: string, name: string, kind?: string): string | undefined {
  const find = (lookUp: (key: string) => string | undefined, key: string): string | undefined =>
    (kind ? lookUp(`${key}.${kind}`) : undefined) ?? lookUp(key);
  const inMessages: TextTable['get'] = (key) => messages.first(key);
  const key = `${path}.${name}`;
  return find(inMessages, key) ?? find(inMessages, name) ?? inMessages(path) ?? find((one) => custom.get(one), key);
}

/** Gives failures their words, in Laravel's order of precedence. */
export class Wording {
  readonly #sources: Source[];
  readonly #catalogs: Catalog[];
  #builtTables: Tables | undefined;
  /** By the step that failed, and then by the kind of value. */
  readonly #phrases = new WeakMap<Failure, Map<string | undefined, Phrase>>();
  /** For the texts of the definition and the catalogs, of which there are only so many. */
  readonly #templates = new Map<string, Template>();

  constructor(sources: Source[], catalogs: Catalog[]) {
    this.#sources = sources;
    this.#catalogs = catalogs;
  }

  /** Built at the first failure: valid input never needs them. */
  get #tables(): Tables {
    return (this.#builtTables ??= buildTables(this.#sources, this.#catalogs));
  }

  #catalogWith(key: string): FlatCatalog | undefined {
    return this.#tables.catalogs.find((catalog) => catalog.has(key));
  }

  #template(text: string): Template {
    let template = this.#templates.get(text);
    if (!template) this.#templates.set(text, (template = new Template(text)));
    return template;
  }

  /** One of the catalog's texts. */
  text(key: string, values: Placeholders = {}): string {
    return this.#template(this.#catalogWith(key)!.get(key)!).fill([], (name) => ownValue(values, name));
  }

  /** `labelOf` gives the name that a page has for a path. */
  label(
    { keys, path, field }: Pick<Subject, 'keys' | 'path' | 'field'>,
    labelOf?: (path: string) => string | undefined,
  ): string {
    const { labels, attributes } = this.#tables;
    const label = labels.get(path) || attributes.get(path);
    const ownName = (): string => (field?.wild || keys.includes('*') ? path : plainName(path));
    // Laravel's own name for a row's field is its path, which means nothing to a person.
    if (label === LARAVELS_NAME) return (keys.some(isIndex) && labelOf?.(path)) || ownName();
    if (label) return this.#template(label).fill(keys, () => undefined);
    return labelOf?.(path) || ownName();
  }

  /** Whether the definition says that the server has no label for a path, and so names it by that path. */
  isUnlabelled(path: string): boolean {
    return this.#tables.labels.get(path) === LARAVELS_NAME;
  }

  /**
   * The sentence that names the row which a field clashes with. As with a hint, only the catalog that gave the message
   * for `distinct` may add to it.
   */
  otherRow(path: string, position: string): string | undefined {
    const isWritten = writtenMessage(this.#tables, path, 'distinct') !== undefined;
    const text = isWritten ? undefined : this.#catalogWith('distinct')?.get('form.also_in_row');
    return text && this.#template(text).fill([], (name) => ownValue({ position }, name));
  }

  /** Whether a message has its row's position after a word that one of the texts used so far has before `:position`. */
  namesRow(message: string, positions: number[]): boolean {
    const wordBefore = positions.length > 1 ? /(\S*\s?):second-position/ : /(\S*\s?):position/;
    return [...this.#templates.keys()].some((text) => {
      const word = wordBefore.exec(text)?.[1];
      return word !== undefined && message.toLowerCase().includes(word.toLowerCase() + positions.at(-1));
    });
  }

  value(path: string, value: unknown): string {
    if (typeof value === 'object' && value) return 'array';
    const text = shorten(toText(value));
    const key = `values.${path}.${text}`;
    return (
      this.#catalogWith(key)?.get(key) ?? (typeof value === 'boolean' ? `${value}` : value == null ? 'empty' : text)
    );
  }

  #phrase(failure: Failure, kind: string | undefined): Phrase {
    let phrases = this.#phrases.get(failure);
    if (!phrases) this.#phrases.set(failure, (phrases = new Map()));
    let phrase = phrases.get(kind);
    if (phrase) return phrase;
    const { rule } = failure;
    const name = nameOf(failure);
    const key = kind ? `${name}.${kind}` : name;
    let catalog = this.#catalogWith(key);
    // A rule of the application's has the first word over our English, though not over its own catalog.
    if (rule.message && (isOurEnglish(catalog) || key === 'invalid')) catalog = undefined;
    const text = catalog?.get(key) ?? rule.message ?? this.#catalogWith('invalid')!.get('invalid')!;
    phrase = {
      text,
      template: this.#template(text),
      hints: rule.hints && (isOurEnglish(catalog) || catalog?.has('hints.hidden')) ? catalog : undefined,
      needsGrammar: isOurEnglish(catalog) && GRAMMAR.test(text),
    };
    phrases.set(kind, phrase);
    return phrase;
  }

  /** `own` is a message that the rule gave with its verdict. */
  message(at: Subject, failure: Failure, own?: string): string {
    const { rule } = failure;
    const filler = fillerFor(at, failure);
    if (own !== undefined) return new Template(own).fill(at.keys, filler);
    const kind = rule.kind?.(at);
    const ending = rule.isNamed ? failure.parameters![0] : kind;
    const written = this.#tables.hasMessages
      ? writtenMessage(this.#tables, at.path, nameOf(failure), ending)
      : undefined;
    if (written !== undefined) return this.#template(written).fill(at.keys, filler);

    const phrase = this.#phrase(failure, kind);
    const template = phrase.needsGrammar ? this.#template(inGoodEnglish(phrase.text, filler)) : phrase.template;
    let message = template.fill(at.keys, filler);
    if (!phrase.hints || !mayBeMistyped(at.value)) return message;
    for (const hint of hinting.hintsFor(failure, at)) message += ` ${phrase.hints.get(`hints.${hint}`) ?? ''}`;
    return message;
  }
}
