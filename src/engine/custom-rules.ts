import type { Judgement } from './judgement.js';
import type { Rule, Scope, Verdict } from './rule.js';
import type { RuleContext, RuleDefinition, RuleFunction, RuleObject } from './types.js';

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** Goes on at once when the value is no promise, so that rules which never wait work in `validateSync`. */
export const whenReady = <T, R>(value: T | PromiseLike<T>, next: (value: T) => R | Promise<R>): R | Promise<R> =>
  isThenable(value) ? Promise.resolve(value).then(next) : next(value);

export function contextFor(at: Judgement, scope: Scope, parameters: string[] = []): RuleContext {
  return {
    parameters,
    path: at.path,
    get signal() {
      return at.signal;
    },
    get data() {
      at.reads.push([]);
      return at.run.data;
    },
    get(path) {
      const reference = scope.resolve(path);
      at.reads.push(reference);
      return at.get(reference);
    },
    label: (path) => at.label(scope.resolve(path)),
  };
}

/** Gives an application's rule the shape of a built-in one. */
export function toRule(given: RuleDefinition | RuleObject | RuleFunction): Rule {
  const own: Partial<RuleObject & Omit<RuleDefinition, 'message'>> =
    typeof given === 'function' ? { test: given } : given;
  return {
    implicit: own.implicit,
    waits: true,
    message: typeof own.message === 'string' ? own.message : undefined,
    compile: (parameters, scope) => (value, at) => {
      const context = contextFor(at, scope, parameters);
      return whenReady(own.passes ? own.passes(value, context) : own.test!(value, context), (answer): Verdict => {
        // An Error, or `{ valid: false }`, is truthy. A pattern's match, which is a list, does mean yes.
        if (answer && typeof answer === 'object' && !Array.isArray(answer))
          throw new TypeError('it must give true, false or a message.');
        if (answer) return typeof answer === 'string' ? answer : true;
        return typeof own.message === 'function' ? own.message(context) || false : false;
      });
    },
    replace: (parameters, at, scope) => own.replace?.(contextFor(at, scope, parameters)) ?? {},
  };
}
