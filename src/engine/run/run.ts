import { messageOf, RuleError } from '../basics/errors.js';
import { groupBy } from '../basics/group-by.js';
import { limitEntries, limitFields, limitJudgements, limitKey } from '../basics/limits.js';
import { joinPath, type Key, splitPath } from '../basics/paths.js';
import { type Branch, childOf, isBranch, isPlainObject, valueAt } from '../basics/tree.js';
import { whenReady } from '../basics/waiting.js';
import type { Verdict } from '../definition/rule.js';
import type { Errors } from '../definition/types.js';
import type { CompiledField } from '../plan/compiled-field.js';
import type { PlanNode } from '../plan/plan-node.js';
import type { Plan } from '../plan/plan.js';
import { Judgement } from './judgement.js';
import { RunContext, type RunOptions } from './run-context.js';

export interface Reach {
  /** Judge all that is under the path too. */
  withParts: boolean;
  /** Let a `*` reach the path even where the data lacks it. */
  evenIfAbsent: boolean;
}

/** The validated data needs to know which rules a field's conditions chose only if it has parts. */
const hasSomethingToTell = (at: Judgement, field: CompiledField): boolean =>
  at.errors.length > 0 ||
  at.lookups.length > 0 ||
  at.deferred ||
  at.excluded ||
  !!at.waiting ||
  (field.chooses && isBranch(at.value));

/** One pass of a plan over some data. */
export class Run {
  readonly context: RunContext;
  /** In the order that they were begun. */
  judgements: Judgement[] = [];
  /** Filled only when it is asked: most runs never look a judgement up. */
  readonly #byPath = new Map<string, Judgement>();
  #indexed = 0;
  /** The path being walked. Only as many keys count as the current field's pattern has. */
  readonly #keys: Key[] = [];
  /** Lent to each rule that cannot keep it, so that a valid field allocates nothing. */
  readonly #cursor: Judgement;
  readonly #keepsAll: boolean;
  /** Single paths can overlap each other and a whole walk, so after the first of them nothing is judged twice. */
  #mayRepeat = false;
  #entries = 0;
  #fields = 0;

  constructor(plan: Plan, data: Branch, options: RunOptions) {
    this.context = new RunContext(plan, data, options);
    this.#cursor = new Judgement(this.context, this.#keys);
    this.#keepsAll = !!options.inPage;
  }

  judgeAll(): void {
    this.#walk(this.context.plan.root, this.context.data, 0, Infinity);
  }

  /** Judges one path, after any fields around it that can exclude it. */
  judgePath(path: readonly Key[], { withParts, evenIfAbsent }: Reach): void {
    this.#mayRepeat = true;
    let node: PlanNode | undefined = this.context.plan.root;
    let value: unknown = this.context.data;
    let cutoff = Infinity;
    for (let depth = 0; depth < path.length; depth++) {
      const key = (this.#keys[depth] = path[depth]!);
      value = childOf(value, key);
      node = node.child(key, evenIfAbsent || value);
      if (!node) return;
      const isLast = depth === path.length - 1;
      if (isLast && withParts) return this.#walk(node, value, path.length, cutoff);
      const { field } = node;
      if (field && (isLast || field.excludes) && field.order <= cutoff && this.#judge(field, value))
        cutoff = field.order;
    }
  }

  /** `cutoff` is the turn at which a field around this one was excluded. Rules with an earlier turn have run by then. */
  #walk(node: PlanNode, value: unknown, depth: number, cutoff: number): void {
    const { field, named, anyKey } = node;
    const keys = this.#keys;
    if (field && field.order > cutoff) this.#passOver(depth);
    else if (field && this.#judge(field, value)) cutoff = field.order;
    const plain = isPlainObject(value);
    if (named.length) limitFields((this.#fields += named.length));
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
      this.context.checkEffort();
    }
  }

  /** A form must know of a part of an excluded field too, since the exclusion can end. */
  #passOver(depth: number): void {
    if (this.#keepsAll) this.judgements.push(new Judgement(this.context, this.#keys.slice(0, depth)));
  }

  /** Tells whether the field is excluded. */
  #judge(field: CompiledField, value: unknown): boolean {
    if (field.waits || this.#keepsAll) return this.#keep(field, value, 0);
    const steps = field.stepsFor(value, this.context.nullIsBlank);
    const cursor = this.#cursor;
    if (field.reads.length) cursor.field = field;
    for (let index = 0; index < steps.length; index++) {
      const verdict = steps[index]!.test(value, cursor);
      if (verdict !== true) return this.#keep(field, value, index, verdict);
    }
    return false;
  }

  #keep(field: CompiledField, value: unknown, index: number, verdict?: Verdict | Promise<Verdict>): boolean {
    const judgement = new Judgement(this.context, this.#keys.slice(0, field.pattern.length), field, value);
    const earlier = this.#mayRepeat ? this.at(judgement.path) : undefined;
    // A key with a dot in it can spell the same path as two keys. Both then report under that path.
    if (earlier?.field && earlier.keys.length === judgement.keys.length) return earlier.excluded;
    judgement.proceed(index, verdict);
    // Outside a page, the first rule that throws ends the run.
    if (judgement.fault && !this.#keepsAll) throw judgement.fault;
    if (this.#keepsAll || hasSomethingToTell(judgement, field)) limitJudgements(this.judgements.push(judgement));
    return judgement.excluded;
  }

  /** The judgement of a path, if one was kept. */
  at(path: string): Judgement | undefined {
    while (this.#indexed < this.judgements.length) {
      const judgement = this.judgements[this.#indexed++]!;
      if (!this.#byPath.has(judgement.path)) this.#byPath.set(judgement.path, judgement);
    }
    return this.#byPath.get(path);
  }

  /** Resolves when no rule is awaited any more. Gives nothing if none is. */
  settled(): Promise<void> | undefined {
    const waiting = this.judgements.filter((judgement) => judgement.waiting);
    if (!waiting.length) return;
    return Promise.all(waiting.map((judgement) => judgement.waiting)).then(() => this.#dropExcludedParts(waiting));
  }

  /** A field that was excluded after a wait has had its parts judged in the meantime. */
  #dropExcludedParts(waited: Judgement[]): void {
    const excluded = new Set(waited.filter((judgement) => judgement.excluded).map(({ path }) => path));
    if (!excluded.size) return;
    this.judgements = this.judgements.filter(
      ({ keys }) => !keys.some((_, depth) => excluded.has(joinPath(keys.slice(0, depth)))),
    );
    this.#byPath.clear();
    this.#indexed = 0;
  }

  /** Calls the `after` hooks in turn. Gives a promise only if one of them does. */
  callHooks(index = 0): Promise<void> | undefined {
    const { plan, data } = this.context;
    const hook = plan.hooks[index];
    if (!hook) return;
    const report = (cause: unknown): never => {
      throw new RuleError(`An after hook threw: ${messageOf(cause)}`, { cause });
    };
    const addError = (path: string, message: string): void => (this.at(path) ?? this.#begin(path)).addError(message);
    let outcome;
    try {
      outcome = whenReady(hook({ data, errors: this.errors(), signal: this.context.signal, addError }), () => {});
    } catch (error) {
      report(error);
    }
    return outcome ? outcome.then(() => this.callHooks(index + 1), report) : this.callHooks(index + 1);
  }

  /** A judgement for a path that no rule has made one for. */
  #begin(path: string): Judgement {
    const keys = splitPath(path);
    const judgement = new Judgement(this.context, keys, undefined, valueAt(this.context.data, keys));
    this.judgements.push(judgement);
    return judgement;
  }

  /** The messages so far, in Laravel's order: by the turn of each path's rules, and then by row. */
  errors(): Errors {
    const byTurn = groupBy(this.judgements, ({ field }) => field?.order ?? Infinity);
    // While it has no prototype, any key is safe to assign, and thousands of them go in three times as quickly.
    const errors: Errors = Object.create(null);
    for (const turn of [...byTurn.keys()].sort((a, b) => a - b)) {
      for (const judgement of byTurn.get(turn)!) {
        if (judgement.errors.length) errors[judgement.path] = judgement.errors.slice();
      }
    }
    return Object.setPrototypeOf(errors, Object.prototype);
  }
}
