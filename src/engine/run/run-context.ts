import { limitRereading } from '../basics/limits.js';
import type { Key } from '../basics/paths.js';
import { type Branch, countOf, isBranch } from '../basics/tree.js';
import type { RunFacts } from '../definition/rule.js';
import type { Zone } from '../php/time-zones.js';
import type { Plan } from '../plan/plan.js';
import { Columns } from './columns.js';

export interface RunOptions {
  /** The data came from a form, where null is a field left blank. */
  form?: boolean;
  signal?: AbortSignal;
  /** Keep the judgement of every field, with what it read, and not only of those with something to tell. */
  keepAll?: boolean;
  /** The data's columns, where they are counted already. */
  columns?: Columns;
  /** A name for a field that the definition gives no label. */
  labelOf?(path: string): string | undefined;
  /** Whether a path is one of several values of one control. A message about such a file names it. */
  sharesControl?(path: string): boolean;
  /** Whether the person has yet to come to a field, which lies beyond the one being judged. */
  liesAhead?(keys: readonly Key[], judged: string): boolean;
}

/** What all the judgements of one run share. */
export class RunContext implements RunFacts {
  readonly plan: Plan;
  readonly data: Branch;
  readonly options: RunOptions;
  readonly zone: Zone;
  readonly nullIsBlank: boolean;
  readonly #remembered = new Map<unknown, unknown>();
  #columns: Columns | undefined;
  #charactersRead = 0;

  constructor(plan: Plan, data: Branch, options: RunOptions) {
    this.plan = plan;
    this.data = data;
    this.options = options;
    this.zone = plan.zone;
    this.nullIsBlank = !!options.form && !plan.strictBlanks;
    this.#columns = options.columns;
  }

  once<T>(key: unknown, make: () => T): T {
    if (!this.#remembered.has(key)) this.#remembered.set(key, make());
    return this.#remembered.get(key) as T;
  }

  get columns(): Columns {
    return (this.#columns ??= new Columns(this.data));
  }

  get signal(): AbortSignal {
    return this.options.signal ?? this.once(AbortSignal, () => new AbortController().signal);
  }

  get now(): number {
    return this.once(Date, Date.now);
  }

  /** Counts a value that a rule reads from another field. Listing a map's key costs as much as a hundred characters. */
  countReading(value: unknown): void {
    if (typeof value === 'string') this.#charactersRead += value.length;
    else if (isBranch(value) && !Array.isArray(value))
      this.#charactersRead += 100 * this.once(value, () => countOf(value));
    limitRereading(this.#charactersRead);
  }
}
