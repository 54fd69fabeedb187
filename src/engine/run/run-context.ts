import { claimEffort } from '../basics/effort.js';
import { limitChecks, limitCheckText, limitEffort, limitMessageText, MAX_HINTS } from '../basics/limits.js';
import type { Key } from '../basics/paths.js';
import type { Branch } from '../basics/tree.js';
import type { Check } from '../definition/checks.js';
import type { RunFacts, Zone } from '../definition/rule.js';
import type { Plan } from '../plan/plan.js';
import { Tallies } from './tallies.js';

export interface RunOptions {
  /** The data came from a form, where null is a field left blank. */
  form?: boolean;
  signal?: AbortSignal;
  /** For a form in a page: every field's judgement is kept, with what it read, and a server will judge it again. */
  inPage?: boolean;
  /** What has been counted in the data already. */
  tallies?: Tallies;
  /** A name for a field that the definition gives no label. */
  labelOf?(path: string): string | undefined;
  /** Whether a path is one of several values of one control. A message about such a file names it. */
  sharesControl?(path: string): boolean;
  /** Whether the person has yet to come to a field. With `beyond`, only if it lies further down the page than that path. */
  isUnreached?(keys: readonly Key[], beyond?: string): boolean;
}

/** What all the judgements of one run share. */
export class RunContext implements RunFacts {
  readonly plan: Plan;
  readonly data: Branch;
  readonly options: RunOptions;
  readonly zone: Zone;
  readonly nullIsBlank: boolean;
  readonly isInPage: boolean;
  readonly #remembered = new Map<unknown, unknown>();
  #tallies: Tallies | undefined;
  #effort = 0;
  #messageText = 0;
  #checks = 0;
  #checkText = 0;
  #hints = 0;

  constructor(plan: Plan, data: Branch, options: RunOptions) {
    this.plan = plan;
    this.data = data;
    this.options = options;
    this.zone = plan.zone;
    this.nullIsBlank = !!options.form && !plan.strictBlanks;
    this.isInPage = !!options.inPage;
    this.#tallies = options.tallies;
    // What was spent before is not this run's.
    claimEffort();
  }

  once<T>(key: unknown, make: () => T): T {
    if (!this.#remembered.has(key)) this.#remembered.set(key, make());
    return this.#remembered.get(key) as T;
  }

  get tallies(): Tallies {
    return (this.#tallies ??= new Tallies(this.data));
  }

  get signal(): AbortSignal {
    return this.options.signal ?? this.once(AbortSignal, () => new AbortController().signal);
  }

  get now(): number {
    return this.once(Date, Date.now);
  }

  /** Takes on what was spent since this was last called, and throws if the run has asked for too much. */
  checkEffort(): void {
    this.#effort += claimEffort();
    limitEffort(this.#effort);
  }

  countMessage(path: string, message: string): void {
    this.#messageText += path.length + message.length;
    limitMessageText(this.#messageText);
  }

  countCheck(check: Check): void {
    limitChecks(++this.#checks);
    this.#checkText += JSON.stringify(check).length;
    limitCheckText(this.#checkText);
  }

  /** Finding a hint tries the rule a dozen times more, and nobody reads the thousandth. */
  mayHint(): boolean {
    return this.isInPage || ++this.#hints <= MAX_HINTS;
  }
}
