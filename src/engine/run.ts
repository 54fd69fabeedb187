import type { CompiledField } from './compiled-field.js';
import { whenReady } from './custom-rules.js';
import { messageOf, RuleError } from './errors.js';
import { Judgement } from './judgement.js';
import { limitEntries, limitKey, limitRereading } from './limits.js';
import { type Key, splitPath } from './paths.js';
import type { Plan, PlanNode } from './plan.js';
import { type Branch, childOf, countOf, isBranch, isPlainObject, put, valueAt } from './tree.js';
import type { Errors } from './types.js';

export interface RunOptions {
  /** The data came from a form, where null is a field left blank. */
  form?: boolean;
  signal?: AbortSignal;
  /** Keep the judgement of every field, not only of those with something to tell. */
  keepAll?: boolean;
  /** A name for a field that the definition gives no label. */
  labelOf?(path: string): string | undefined;
}

/** One pass of a plan over some data. */
export class Run {
  readonly plan: Plan;
  readonly data: Branch;
  readonly options: RunOptions;
  readonly nullIsBlank: boolean;
  readonly judgements = new Map<string, Judgement>();
  /** The paths under an excluded field that have rules of their own. Laravel's later rules find them missing. */
  readonly dropped = new Set<string>();
  /** The path being walked. Only as many keys count as the current field's pattern has. */
  readonly #keys: Key[] = [];
  /** Lent to each rule that cannot keep it, so that a valid field allocates nothing. */
  readonly #cursor = new Judgement(this, this.#keys);
  readonly #remembered = new Map<unknown, unknown>();
  #entries = 0;
  #read = 0;

  constructor(plan: Plan, data: Branch, options: RunOptions) {
    this.plan = plan;
    this.data = data;
    this.options = options;
    this.nullIsBlank = !!options.form && !plan.strictBlanks;
  }

  /** Works something out once for the whole run. */
  once<T>(key: unknown, make: () => T): T {
    if (!this.#remembered.has(key)) this.#remembered.set(key, make());
    return this.#remembered.get(key) as T;
  }

  /** Counts a value that a rule reads from another field. Listing a map's key costs as much as a hundred characters. */
  countReading(value: unknown): void {
    if (typeof value === 'string') this.#read += value.length;
    else if (isBranch(value) && !Array.isArray(value)) this.#read += 100 * this.once(value, () => countOf(value));
    limitRereading(this.#read);
  }

  get signal(): AbortSignal {
    return this.options.signal ?? this.once(AbortSignal, () => new AbortController().signal);
  }

  /** One reading of the clock, so that every rule has the same "now". */
  get now(): number {
    return this.once(Date, Date.now);
  }

  judgeAll(): void {
    this.#walk(this.plan.root, this.data, 0, Infinity);
  }

  /**
   * Judges one path, after any fields around it that can exclude it. With `deep`, also all that is under it. With
   * `expected`, a `*` reaches the path even where the data lacks it.
   */
  judgePath(path: readonly Key[], deep: boolean, expected: boolean): void {
    let node: PlanNode | undefined = this.plan.root;
    let value: unknown = this.data;
    for (let depth = 0; depth < path.length; depth++) {
      const key = (this.#keys[depth] = path[depth]!);
      value = childOf(value, key);
      node = node.child(key, expected || value);
      if (!node) return;
      const last = depth === path.length - 1;
      if (last && deep) return this.#walk(node, value, path.length, Infinity);
      if (node.field && (last || node.field.excludes) && this.#judge(node.field, value)) return;
    }
  }

  /** `cutoff` is the turn at which a field around this one was excluded. Rules with an earlier turn have run by then. */
  #walk(node: PlanNode, value: unknown, depth: number, cutoff: number): void {
    const { field, named, anyKey } = node;
    const keys = this.#keys;
    if (field) {
      if (field.order > cutoff) this.dropped.add(keys.slice(0, depth).join('.'));
      else if (this.#judge(field, value)) cutoff = field.order;
    }
    const plain = isPlainObject(value);
    for (let index = 0; index < named.length; index++) {
      const child = named[index]!;
      const key = (keys[depth] = child.key);
      const part = plain && child.isOrdinary ? (value as Branch)[key] : childOf(value, key);
      if (part === undefined) this.#walk(child.whenAbsent, part, depth + 1, cutoff);
      else if (child.isLeaf && cutoff === Infinity) this.#judge(child.field!, part);
      else this.#walk(child, part, depth + 1, cutoff);
    }
    if (!anyKey || !isBranch(value)) return;
    const rowKeys = Array.isArray(value) ? undefined : Object.keys(value);
    const count = (rowKeys ?? (value as unknown as unknown[])).length;
    limitEntries((this.#entries += count));
    for (let index = 0; index < count; index++) {
      const key = (keys[depth] = rowKeys ? rowKeys[index]! : index);
      const row = value[key];
      if (rowKeys) limitKey((key as string).length);
      if (row !== undefined && !(named.length && node.names(key))) this.#walk(anyKey, row, depth + 1, cutoff);
    }
  }

  /** Tells whether the field is excluded. */
  #judge(field: CompiledField, value: unknown): boolean {
    if (field.waits || this.options.keepAll) return this.#keep(field, value, 0);
    const steps = field.stepsFor(value, this.nullIsBlank);
    const cursor = this.#cursor;
    for (let index = 0; index < steps.length; index++) {
      const verdict = steps[index]!.test(value, cursor);
      if (verdict !== true) return this.#keep(field, value, index, verdict);
    }
    return false;
  }

  #keep(field: CompiledField, value: unknown, ...from: Parameters<Judgement['proceed']>): boolean {
    const judgement = new Judgement(this, this.#keys.slice(0, field.pattern.length), field, value);
    const earlier = this.judgements.get(judgement.path);
    if (earlier?.field && earlier.keys.length === judgement.keys.length) return earlier.excluded;
    // A key with a dot in it can spell the same path as two keys. Both then report under that path.
    this.judgements.set(earlier ? `${judgement.path}\n${this.judgements.size}` : judgement.path, judgement);
    judgement.proceed(...from);
    return judgement.excluded;
  }

  /** The judgement of a path, begun blank if no rule has made one. */
  judgementAt(path: string, keys: Key[] = splitPath(path)): Judgement {
    if (!this.judgements.has(path))
      this.judgements.set(path, new Judgement(this, keys, undefined, valueAt(this.data, keys)));
    return this.judgements.get(path)!;
  }

  /** Resolves when no rule is awaited any more. Gives nothing if none is. */
  settled(): Promise<void> | undefined {
    const waiting: Judgement[] = [];
    for (const judgement of this.judgements.values()) if (judgement.waiting) waiting.push(judgement);
    if (!waiting.length) return;
    return Promise.all(waiting.map((judgement) => judgement.waiting)).then(() => {
      // A field that was excluded after a wait has had its parts judged in the meantime.
      const late = new Set(waiting.filter(({ excluded }) => excluded).map(({ path }) => path));
      for (const [path, { keys }] of late.size ? this.judgements : []) {
        if (keys.some((_, depth) => late.has(keys.slice(0, depth).join('.')))) this.judgements.delete(path);
      }
    });
  }

  /** Calls the `after` hooks in turn. Gives a promise only if one of them does. */
  callHooks(index = 0): Promise<void> | undefined {
    const hook = this.plan.hooks[index];
    if (!hook) return;
    const report = (cause: unknown): never => {
      throw new RuleError(`An after hook threw: ${messageOf(cause)}`, { cause });
    };
    const addError = (path: string, message: string): void => this.judgementAt(path).addError(message);
    let outcome;
    try {
      outcome = whenReady(hook({ data: this.data, errors: this.errors(), signal: this.signal, addError }), () => {});
    } catch (error) {
      report(error);
    }
    return outcome ? outcome.then(() => this.callHooks(index + 1), report) : this.callHooks(index + 1);
  }

  /** The messages so far, in Laravel's order. */
  errors(): Errors {
    const errors: Errors = {};
    const failed = [...this.judgements.values()].filter((judgement) => judgement.errors.length);
    failed.sort((a, b) => (a.field?.order ?? 1e9) - (b.field?.order ?? 1e9));
    for (const { path, errors: messages } of failed) put(errors, path, [...messages]);
    return errors;
  }
}
