import { EFFORT, spend } from '../basics/effort.js';
import { type OnMistake, tolerating } from '../basics/errors.js';
import { type Key, splitPath } from '../basics/paths.js';
import { whenReady } from '../basics/waiting.js';
import type { ParsedRule, Reference, Scope, Step, Subject } from '../definition/rule.js';
import type { FieldRules } from '../definition/types.js';
import { isBlankText } from '../php/text.js';
import { contextFor } from '../rules/custom.js';
import { isParsedRule, locating, type ParsedItem, type RuleParser } from './parse-rules.js';
import { DOUBTED } from './slips.js';

/** One key of a definition's `rules`. */
export interface Entry {
  path: string;
  keys: string[];
  /** `keys`, with a `*` for each row key. */
  pattern: string[];
  wild: boolean;
  /** The rule set's prefix, which applies to the fields that its rules name as well. */
  prefix: string;
  /** The definition or set that it came from. */
  source: unknown;
  /** Its turn in Laravel, where plain paths go before those with a `*`. */
  order: number;
  items: ParsedItem[];
  onMistake: OnMistake;
}

class RuleScope implements Scope {
  readonly pattern: string[];
  readonly numeric: boolean;
  readonly #field: CompiledField;
  readonly #prefix: string;

  constructor(field: CompiledField, prefix: string) {
    this.pattern = field.pattern;
    this.numeric = field.numeric;
    this.#field = field;
    this.#prefix = prefix;
  }

  rule(name: string): string[] | undefined {
    return this.#field.rule(name);
  }

  resolve(path: string): Reference {
    let depth = -1;
    return splitPath(this.#prefix + path).map((key): Key => {
      const next = key === '*' ? this.pattern.indexOf('*', depth + 1) : -1;
      return next < 0 ? key : (depth = next);
    });
  }

  read(path: string, everyRow?: boolean): Reference {
    const reference = everyRow ? [...this.resolve('').slice(0, -1), ...splitPath(path)] : this.resolve(path);
    this.#field.reads.push(reference);
    return reference;
  }

  readBeside(ending: string): Reference {
    const last = this.pattern.length - 1;
    const reference = this.pattern.map((key, depth) => (depth === last ? key + ending : key === '*' ? depth : key));
    this.#field.reads.push(reference);
    return reference;
  }
}

/** The rules of all the entries that name one field, compiled together. */
export class CompiledField {
  readonly pattern: string[];
  readonly wild: boolean;
  readonly order: number;
  readonly numeric: boolean;
  readonly bail: boolean;
  readonly excludes: boolean;
  /** Whether some of its rules depend on the data. `choose` then gives the field to judge by. */
  readonly chooses: boolean;
  readonly waits: boolean;
  /** One of its rules is in a part that has not come. */
  readonly lacksRule: boolean;
  /** With a plain `array` or `list` rule, only those of its parts that have rules are validated data. */
  readonly filtersParts: boolean;
  /** The fields that its rules declare they read. */
  readonly reads: Reference[] = [];
  readonly steps: Step[] = [];
  readonly #entries: Entry[];
  readonly #rules: ParsedRule[] = [];
  readonly #whenText: Step[];
  readonly #whenBlank: Step[];
  readonly #whenMissing: Step[];
  readonly #nullable: boolean;
  /** Rows mostly choose alike, and then share one compiled field. */
  readonly #chosen = new Map<string, CompiledField>();

  constructor(entries: Entry[]) {
    const primary = entries.find((entry) => entry.wild) ?? entries[0]!;
    this.#entries = entries;
    this.pattern = primary.pattern;
    this.wild = this.pattern.includes('*');
    this.order = Math.min(...entries.map((entry) => entry.order));
    this.chooses = false;
    for (const { items } of entries) {
      for (const item of items) {
        if (isParsedRule(item)) this.#rules.push(item);
        else this.chooses = true;
      }
    }
    this.numeric = !!(this.rule('numeric') ?? this.rule('integer') ?? this.rule('decimal'));
    this.bail = !!this.rule('bail');
    this.#nullable = !!this.rule('nullable');
    this.filtersParts = (this.rule('list') ?? this.rule('array'))?.length === 0;

    const lookups: Step[] = [];
    this.lacksRule = this.#rules.some(({ rule }) => rule.fetchPart);
    const isDoubted = this.lacksRule || this.#rules.includes(DOUBTED);
    for (const { path, prefix, items, onMistake } of entries) {
      const scope = new RuleScope(this, prefix);
      for (const item of items) {
        if (!isParsedRule(item) || !item.rule.compile || (isDoubted && !item.rule.excludes)) continue;
        const { name, parameters, rule } = item;
        const test = tolerating(onMistake, () => locating(path, name, () => rule.compile!(parameters, scope)));
        if (test) (rule.asks ? lookups : this.steps).push({ name, parameters, rule, scope, test });
      }
    }
    this.steps.push(...lookups);
    this.excludes = this.chooses || this.lacksRule || this.steps.some(({ rule }) => rule.excludes);
    this.waits = this.chooses || this.steps.some(({ rule }) => rule.waits);
    this.#whenText = this.steps.filter(({ rule }) => !rule.passesText);
    this.#whenBlank = this.steps.filter(({ rule }) => rule.implicit || rule.excludes);
    this.#whenMissing = this.rule('sometimes') ? this.steps.filter(({ rule }) => rule.excludes) : this.#whenBlank;
  }

  rule(name: string): string[] | undefined {
    for (const parsed of this.#rules) if (parsed.name === name) return parsed.parameters;
    return undefined;
  }

  /** The steps that apply to a value. `nullIsBlank` treats every field as `nullable`. */
  stepsFor(value: unknown, nullIsBlank: boolean): Step[] {
    if (typeof value === 'string') return isBlankText(value) ? this.#whenBlank : this.#whenText;
    if (value === undefined) return this.#whenMissing;
    return value === null && (nullIsBlank || this.#nullable) ? this.#whenBlank : this.steps;
  }

  /** This field with its conditions decided and its computed rules worked out, for the row being judged. */
  choose(at: Subject, parser: RuleParser): CompiledField | Promise<CompiledField> {
    const choices = this.#entries.flatMap(({ prefix, items }) => {
      const context = contextFor(at, new RuleScope(this, prefix));
      return items.flatMap((item): (Choice | Promise<Choice>)[] => {
        if (isParsedRule(item)) return [];
        if ('when' in item)
          return [
            whenReady(item.when(context), (holds) => ({ rules: holds ? item.rules : item.otherwise, key: !!holds })),
          ];
        return [whenReady(item.compute(context), (rules) => ({ rules, key: spellingOf(rules) }))];
      });
    });
    return whenReady(allReady(choices), (ready) => {
      const field = this.#compileChoice(ready, parser);
      return field.chooses ? field.choose(at, parser) : field;
    });
  }

  #compileChoice(choices: Choice[], parser: RuleParser): CompiledField {
    const keys = choices.map(({ key }) => key);
    const key = keys.includes(undefined) ? undefined : JSON.stringify(keys);
    let field = this.#chosen.get(key!);
    if (field) return field;
    spend(EFFORT.compiledField);
    const remaining = [...choices];
    const withChoices = (entry: Entry): Entry => ({
      ...entry,
      items: entry.items.flatMap((item) =>
        isParsedRule(item) ? item : parser.parse(entry.path, remaining.shift()!.rules ?? []),
      ),
    });
    field = new CompiledField(this.#entries.map(withChoices));
    if (key && this.#chosen.size < MOST_CHOICES) this.#chosen.set(key, field);
    return field;
  }
}

/** What one condition or computation gave. Equal keys are equal rules; a function has none. */
interface Choice {
  rules: FieldRules | undefined;
  key: boolean | string | undefined;
}

const MOST_CHOICES = 100;

function spellingOf(rules: FieldRules | undefined): string | undefined {
  const isText = [rules].flat(2).every((rule) => typeof rule === 'string' || typeof rule === 'number');
  const spelling = isText ? JSON.stringify(rules) : undefined;
  return spelling && spelling.length < 1000 ? spelling : undefined;
}

const allReady = <T>(values: (T | Promise<T>)[]): T[] | Promise<T[]> =>
  values.some((value) => value instanceof Promise) ? Promise.all(values) : (values as T[]);
