import { DefinitionError, type OnMistake } from '../engine/basics/errors.js';
import { registry } from '../engine/definition/registry.js';
import { Plan } from '../engine/plan/plan.js';
import type { CarriedRules } from '../model/carried-rules.js';
import { reportProblem } from '../page/dom/events.js';
import { localesFor, watchLanguage } from '../page/dom/language.js';
import { planFor, type Settings } from './settings.js';
import { listen, onAbort } from '../page/dom/listening.js';

export interface DefinitionDelegate {
  /** Another element serves the form. */
  isTaken(): boolean;
  /** What is wrong with the controls' names. */
  namingErrors(): Error[];
  /** Whether a part knows that a dot in a name stands between keys. */
  hasDotNames(): boolean;
  /** Has the parts tell of the mistakes in their attributes. */
  checkSettings(onMistake: OnMistake): void;
  /** The language, or what scripts have defined, has changed. */
  onChange(): void;
}

/** Compiles what an element says, less its mistakes, and tells its author of each of those once. */
export class FormDefinition {
  readonly #host: HTMLElement & Settings;
  readonly #delegate: DefinitionDelegate;
  /** By their texts, since a rule under a `*` is compiled more than once. */
  readonly #mistakes = new Map<string, unknown>();
  /** Why the form could not be read the last time, if it could not. It then posts unjudged. */
  #unreadable: unknown;
  #reported = new Set<string>();
  #signal: AbortSignal | undefined;

  constructor(host: HTMLElement & Settings, delegate: DefinitionDelegate) {
    this.#host = host;
    this.#delegate = delegate;
  }

  /** The first reason why a verdict on the whole form would say less than its author expects. */
  get mistake(): unknown {
    const misnamed = this.#delegate.namingErrors().find((error) => error instanceof DefinitionError);
    return this.#unreadable ?? [...this.#mistakes.values()][0] ?? misnamed;
  }

  start(signal: AbortSignal): void {
    const { onChange } = this.#delegate;
    this.#signal = signal;
    watchLanguage(this.#host, signal, onChange);
    registry.watchers.add(onChange);
    onAbort(signal, () => registry.watchers.delete(onChange));
  }

  /** With no `carried`, the plan has the element's words and none of its rules. */
  compile(carried: CarriedRules[] | undefined): Plan {
    const locales = localesFor(this.#host);
    const onMistake = (error: unknown): void => void this.#mistakes.set(`${error}`, error);
    this.#mistakes.clear();
    this.#reportLater();
    try {
      if (this.#delegate.isTaken())
        throw new DefinitionError('Another <validated-form> serves this form. Give all its rules to one.');
      this.#delegate.checkSettings(onMistake);
      return planFor(this.#host, carried, { locales, onMistake, hasDotNames: this.#delegate.hasDotNames() });
    } catch (error) {
      onMistake(error);
      return new Plan({}, { locales });
    }
  }

  /** Takes in how the latest reading of the form went, and reports what has not been reported yet. */
  report(unreadable?: unknown): void {
    this.#unreadable = unreadable;
    const errors = [...(unreadable ? [unreadable] : []), ...this.#mistakes.values(), ...this.#delegate.namingErrors()];
    const fresh = errors.filter((error) => !this.#reported.has(`${error}`));
    this.#reported = new Set(errors.map(String));
    for (const error of fresh) reportProblem(this.#host, error);
  }

  /** A later script may yet define the missing rule. */
  #reportLater(): void {
    const signal = this.#signal;
    const report = (): void => {
      setTimeout(() => {
        if (signal?.aborted === false) this.report(this.#unreadable);
      });
    };
    if (document.readyState === 'complete') report();
    else if (signal?.aborted === false) listen(window, 'load', report, { signal });
  }
}
