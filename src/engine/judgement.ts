import type { Check } from '../lookup/protocol.js';
import type { CompiledField, Step } from './compiled-field.js';
import { DefinitionError, LimitError, messageOf, RuleError } from './errors.js';
import type { Key } from './paths.js';
import type { Reference, Verdict } from './rule.js';
import type { Run } from './run.js';
import { childOf } from './tree.js';

/** One field being judged: what its rules can ask, and what came of them. */
export class Judgement {
  readonly run: Run;
  readonly keys: Key[];
  field: CompiledField | undefined;
  readonly value: unknown;
  readonly errors: string[] = [];
  /** Lookups that decide the rest. There are none once a rule has failed. */
  readonly lookups: [step: Step, check: Check][] = [];
  /** What the application's own rules read, beside the fields that `field` declares. */
  readonly reads: Reference[] = [];
  /** Whether it has a rule that only the application's server can judge. */
  deferred = false;
  excluded = false;
  /** What one of its rules threw. */
  fault: Error | undefined;
  /** Set while one of its rules is awaited. It never rejects. */
  waiting: Promise<void> | undefined;
  /** Set once the value has failed as a number or a date: the later errors, such as "less than 18", that compare it. */
  moot: string[] | undefined;
  #path: string | undefined;
  #controller: AbortController | undefined;

  constructor(run: Run, keys: Key[], field?: CompiledField, value?: unknown) {
    this.run = run;
    this.keys = keys;
    this.field = field;
    this.value = value;
  }

  get path(): string {
    return (this.#path ??= this.keys.join('.'));
  }

  get signal(): AbortSignal {
    return this.run.options.signal ?? (this.#controller ??= new AbortController()).signal;
  }

  /** Tells a rule that is still at work that its verdict is no longer wanted. */
  abort(): void {
    if (this.waiting) (this.#controller ??= new AbortController()).abort();
  }

  keysOf(reference: Reference): Key[] {
    return reference.map((key) => (typeof key === 'number' ? this.keys[key]! : key));
  }

  /** Another field's value. `undefined` means that it is missing. */
  get(reference: Reference): unknown {
    const { data, dropped } = this.run;
    if (dropped.size && dropped.has(this.keysOf(reference).join('.'))) return undefined;
    let value: unknown = data;
    for (const key of reference) value = childOf(value, typeof key === 'number' ? this.keys[key]! : key);
    this.run.countReading(value);
    return value;
  }

  /** Another field's rules, with those that its conditions choose unless they have to be waited for. */
  rulesOf(reference: Reference): CompiledField | undefined {
    const { plan, data } = this.run;
    const keys = this.keysOf(reference);
    const field = plan.fieldAt(keys, data);
    const chosen = field?.chooses ? field.choose(new Judgement(this.run, keys, field), plan.parser) : field;
    if (!(chosen instanceof Promise)) return chosen;
    // The other field's own judgement reports what its condition throws.
    chosen.catch(() => {});
    return field;
  }

  /** Another field's name, for a message. */
  label(reference: Reference): string {
    const { plan, data } = this.run;
    const keys = this.keysOf(reference);
    return plan.wording.label(this.run, keys, plan.fieldAt(keys, data));
  }

  /** How a message shows a value of this field, or of another. */
  show(value: unknown, reference?: Reference): string {
    return this.run.plan.wording.value(reference ? this.keysOf(reference).join('.') : this.path, value);
  }

  addError(message: string): void {
    if (!this.errors.includes(message)) this.errors.push(message);
  }

  fail(step: Pick<Step, 'name' | 'rule'> & Partial<Step>, ownMessage?: string): void {
    const message = this.run.plan.wording.message(this, step, ownMessage);
    if (step.rule.role === 'reads') this.moot ??= [];
    else if (step.rule.role && !this.errors.includes(message)) this.moot?.push(message);
    this.addError(message);
  }

  /** Takes the lookups' answers, in order. Tells whether they decided the field. */
  answer(verdicts: (boolean | null)[]): boolean {
    const failed = this.lookups[verdicts.indexOf(false)];
    if (failed) this.fail(failed[0]);
    return !!failed || !verdicts.includes(null);
  }

  /** Runs the field's rules from `index` on, given the verdict at `index` if that is known. */
  proceed(index = 0, known?: Verdict | Promise<Verdict>): void {
    const { run, value } = this;
    const field = this.field!;
    let name = 'when';
    try {
      if (field.chooses) {
        return this.#await(name, field.choose(this, run.plan.parser), (chosen) => {
          this.field = chosen;
          this.proceed();
        });
      }
      const steps = field.stepsFor(value, run.nullIsBlank);
      for (let step, verdict = known; (step = steps[index]); index++, verdict = undefined) {
        name = step.name;
        if (step.rule.asks && this.errors.length) return;
        if (verdict === undefined) verdict = step.test(value, this);
        if (verdict instanceof Promise) return this.#await(name, verdict, (ready) => this.proceed(index, ready));
        if (!this.#take(step, verdict)) return;
      }
    } catch (error) {
      this.#report(name, error);
    }
  }

  /** Tells whether to go on to the next rule. */
  #take(step: Step, verdict: Verdict): boolean {
    if (verdict === true) return true;
    if (verdict === null) this.deferred = true;
    else if (Array.isArray(verdict)) for (const check of verdict) this.lookups.push([step, check]);
    else if (step.rule.excludes) {
      this.excluded = true;
      this.deferred = false;
      return false;
    } else {
      this.fail(step, verdict || undefined);
      this.lookups.length = 0;
      return !step.rule.implicit && !this.field!.bail;
    }
    return true;
  }

  #await<T>(name: string, value: T | Promise<T>, next: (value: T) => void): void {
    if (!(value instanceof Promise)) return next(value);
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
