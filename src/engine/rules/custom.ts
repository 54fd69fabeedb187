import { whenReady } from '../basics/waiting.js';
import type { Rule, Scope, Subject, Verdict } from '../definition/rule.js';
import type { RuleContext, RuleDefinition, RuleFunction, RuleObject } from '../definition/types.js';

export function contextFor(at: Subject, scope: Scope, parameters: string[] = []): RuleContext {
  return {
    parameters,
    path: at.path,
    get signal() {
      return at.signal;
    },
    get data() {
      at.noteRead([]);
      return at.run.data;
    },
    get(path) {
      const reference = scope.resolve(path);
      at.noteRead(reference);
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
