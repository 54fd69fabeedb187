import { EFFORT, spend } from '../basics/effort.js';
import { limitJudgements } from '../basics/limits.js';
import { DefinitionError, LimitError, messageOf, RuleError } from '../basics/errors.js';
import { joinPath, type Key } from '../basics/paths.js';
import { childOf, isFile, valueAt } from '../basics/tree.js';
import type { Check } from '../definition/checks.js';
import type { Failure, Reference, Step, Subject, Verdict } from '../definition/rule.js';
import type { Sameness } from '../php/sameness.js';
import type { CompiledField } from '../plan/compiled-field.js';
import type { RunContext } from './run-context.js';

export interface PendingLookup {
  step: Step;
  check: Check;
}

/** Most judgements add to none of their lists, so they all begin with this one. */
const NONE: readonly never[] = [];

/** One field being judged: what its rules can ask, and what came of them. */
export class Judgement implements Subject {
  readonly run: RunContext;
  readonly keys: Key[];
  field: CompiledField | undefined;
  readonly value: unknown;
  errors: readonly string[] = NONE;
  /** Lookups that decide the rest. There are none once a rule has failed. */
  lookups: readonly PendingLookup[] = NONE;
  /** Whether it has a rule that only the application's server can judge. */
  deferred = false;
  excluded = false;
  /** Whether it has failed `required`, or one of its conditional forms. */
  isMissing = false;
  /** What one of its rules threw. */
  fault: Error | undefined;
  /** Set while one of its rules is awaited. It never rejects. */
  waiting: Promise<void> | undefined;
  /** Set once the value has failed as a number or a date: the later errors, such as "less than 18", that compare it. */
  needlessErrors: string[] | undefined;
  /** Whether a rule looked for its value in the other rows. */
  soughtTwins = false;
  /** How its value is the same as another row's, if it is. */
  clash: Sameness | undefined;
  /** The fields that a rule waits for the person to reach. Until then that rule's failure does not count. */
  awaited: readonly Key[][] = NONE;
  /** Such a field, if the present rule has read one. */
  #ahead: Key[] | undefined;
  /** The paths that it came to read, beside those that `field` declares. */
  #read: Key[][] | undefined;
  #path: string | undefined;
  #controller: AbortController | undefined;

  constructor(run: RunContext, keys: Key[], field?: CompiledField, value?: unknown) {
    this.run = run;
    this.keys = keys;
    this.field = field;
    this.value = value;
  }

  get path(): string {
    return (this.#path ??= joinPath(this.keys));
  }

  get signal(): AbortSignal {
    return this.run.options.signal ?? (this.#controller ??= new AbortController()).signal;
  }

  /** Every other path that its verdict rests on. A `*` is any key, and no keys are all the data. */
  get reads(): readonly Key[][] {
    const declared = this.field?.reads ?? NONE;
    if (!declared.length) return this.#read ?? NONE;
    return [...declared.map((reference) => this.keysOf(reference)), ...(this.#read ?? NONE)];
  }

  /** Tells a rule that is still at work that its verdict is no longer wanted. */
  abort(): void {
    if (this.waiting) (this.#controller ??= new AbortController()).abort();
  }

  keysOf(reference: Reference): Key[] {
    return reference.map((key) => (typeof key === 'number' ? this.keys[key]! : key));
  }

  noteRead(reference: Reference): void {
    this.#noteReads([this.keysOf(reference)]);
  }

  #noteReads(paths: readonly Key[][]): void {
    if (this.run.isInPage) (this.#read ??= []).push(...paths);
  }

  get(reference: Reference): unknown {
    if (this.run.plan.excludesParts && this.#isDropped(this.keysOf(reference))) return undefined;
    if (this.run.options.isUnreached?.(this.keysOf(reference), this.path)) this.#ahead = this.keysOf(reference);
    let value: unknown = this.run.data;
    for (const key of reference) value = childOf(value, typeof key === 'number' ? this.keys[key]! : key);
    if (typeof value === 'string') spend(value.length * EFFORT.character);
    return value;
  }

  waitsFor(reference: Reference): boolean {
    const keys = this.keysOf(reference);
    if (this.run.options.isUnreached?.(keys)) {
      this.awaited = [...this.awaited, keys];
      return true;
    }
    const field = this.run.plan.fieldAt(keys, this.run.data);
    return !!field && !this.#isUnderExcluded(keys, field.order) && this.#aside(keys, field).errors.length > 0;
  }

  /** When Laravel comes to the rules of a part of an excluded field, it takes that part out. Later rules miss it. */
  #isDropped(keys: Key[]): boolean {
    const turn = this.run.plan.fieldAt(keys, this.run.data)?.order;
    return turn !== undefined && turn < (this.field?.order ?? 0) && this.#isUnderExcluded(keys, turn);
  }

  /** Whether a field around a path is excluded before the rules of that path have their turn, or may be after a wait. */
  #isUnderExcluded(keys: Key[], turn: number): boolean {
    const { plan, data } = this.run;
    for (let length = 1; length < keys.length; length++) {
      const around = plan.fieldAt(keys.slice(0, length), data);
      const judgement = around?.excludes && around.order < turn && this.#aside(keys.slice(0, length), around);
      if (judgement && (judgement.excluded || judgement.waiting)) return true;
    }
    return false;
  }

  /** Judges another field, once a run, to learn what comes of it. What that one reads, this one has read. */
  #aside(keys: Key[], field: CompiledField): Judgement {
    const asides = this.run.once(Judgement, () => new Map<string, Judgement>());
    const path = joinPath(keys);
    let other = asides.get(path);
    if (!other) {
      other = new Judgement(this.run, keys, field, valueAt(this.run.data, keys));
      // Before it is judged, since its rules may come back to it.
      asides.set(path, other);
      limitJudgements(asides.size);
      other.proceed();
      if (other.fault instanceof LimitError) throw other.fault;
    }
    if (this.run.isInPage) this.#noteReads(other.reads);
    return other;
  }

  noteTwins(clash: Sameness | undefined): void {
    this.soughtTwins = true;
    this.clash = clash ?? this.clash;
  }

  rulesOf(reference: Reference): CompiledField | undefined {
    const { plan, data } = this.run;
    const keys = this.keysOf(reference);
    const field = plan.fieldAt(keys, data);
    if (!field?.chooses) return field;
    const other = new Judgement(this.run, keys, field);
    const chosen = field.choose(other, plan.parser);
    this.#noteReads(other.reads);
    if (!(chosen instanceof Promise)) return chosen;
    // The other field's own judgement reports what its condition throws.
    chosen.catch(() => {});
    return field;
  }

  label(reference?: Reference): string {
    const { plan, data, options } = this.run;
    if (!reference) {
      const label = plan.wording.label(this, options.labelOf);
      return isFile(this.value) && options.sharesControl?.(this.path)
        ? `${label} (${this.show(this.value.name)})`
        : label;
    }
    const keys = this.keysOf(reference);
    return plan.wording.label({ keys, path: joinPath(keys), field: plan.fieldAt(keys, data) }, options.labelOf);
  }

  show(value: unknown, reference?: Reference): string {
    return this.run.plan.wording.value(reference ? joinPath(this.keysOf(reference)) : this.path, value);
  }

  addError(message: string): void {
    if (this.errors === NONE) this.errors = [message];
    else if (!this.errors.includes(message)) this.errors = [...this.errors, message];
  }

  fail(failure: Failure, ownMessage?: string): void {
    const message = this.run.plan.wording.message(this, failure, ownMessage);
    this.run.countMessage(this.path, message);
    if (failure.rule.role === 'reads') this.needlessErrors ??= [];
    else if (failure.rule.role && !this.errors.includes(message)) this.needlessErrors?.push(message);
    if (failure.rule.implicit && failure.name.startsWith('required')) this.isMissing = true;
    this.addError(message);
  }

  /** Takes the lookups' answers, in order. Tells whether they decided the field. */
  answer(verdicts: (boolean | null)[]): boolean {
    const failed = this.lookups[verdicts.indexOf(false)];
    if (failed) this.fail(failed.step);
    return !!failed || !verdicts.includes(null);
  }

  /** Runs the field's rules from `index` on, given the verdict at `index` if that is known. */
  proceed(index = 0, known?: Verdict | Promise<Verdict>): void {
    const { run, value } = this;
    const field = this.field!;
    let name = 'when';
    try {
      if (field.chooses) return this.#choose(field);
      const steps = field.stepsFor(value, run.nullIsBlank);
      for (let at = index; at < steps.length; at++) {
        const step = steps[at]!;
        name = step.name;
        if (step.rule.asks && this.errors.length) return;
        const verdict = at === index && known !== undefined ? known : this.#test(step);
        if (verdict === true) continue;
        if (verdict instanceof Promise) return this.#await(name, verdict, this.proceed.bind(this, at));
        if (!this.#take(step, verdict)) return;
      }
    } catch (error) {
      this.#report(name, error);
    }
  }

  #test(step: Step): Verdict | Promise<Verdict> {
    this.#ahead = undefined;
    const verdict = step.test(this.value, this);
    this.run.checkEffort();
    return verdict;
  }

  #choose(field: CompiledField): void {
    this.#await('when', field.choose(this, this.run.plan.parser), (chosen) => {
      this.field = chosen;
      this.proceed();
    });
  }

  /** Tells whether to go on to the next rule. */
  #take(step: Step, verdict: Exclude<Verdict, true>): boolean {
    if (verdict === null) {
      this.deferred = true;
      return true;
    }
    if (Array.isArray(verdict)) {
      for (const check of verdict) this.run.countCheck(check);
      this.lookups = this.lookups.concat(verdict.map((check) => ({ step, check })));
      return true;
    }
    if (step.rule.excludes) {
      this.excluded = true;
      this.deferred = false;
      return false;
    }
    if (this.#ahead) {
      this.awaited = [...this.awaited, this.#ahead];
      return true;
    }
    this.fail(step, verdict || undefined);
    this.lookups = NONE;
    return !step.rule.implicit && !this.field!.bail;
  }

  #await<T>(name: string, value: T | Promise<T>, next: (value: T) => void): void {
    if (!(value instanceof Promise)) return next(value);
    spend(EFFORT.awaitedRule);
    this.waiting = value
      .finally(() => (this.waiting = undefined))
      .then(next, (error) => this.#report(name, error))
      .then(() => this.waiting);
  }

  #report(name: string, cause: unknown): void {
    const rule = name === 'invalid' ? 'A rule' : `The rule "${name}"`;
    this.fault =
      cause instanceof DefinitionError || cause instanceof LimitError
        ? cause
        : new RuleError(`${rule} of "${this.path}" threw: ${messageOf(cause)}`, { cause });
  }
}
