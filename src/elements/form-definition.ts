import { DefinitionError } from '../engine/basics/errors.js';
import { registry } from '../engine/definition/registry.js';
import { Plan } from '../engine/plan/plan.js';
import type { CarriedRules } from '../model/carried-rules.js';
import { reportProblem } from '../page/dom/events.js';
import { localesFor, watchLanguage } from '../page/dom/language.js';
import { planFor, type Settings } from './settings.js';

export interface DefinitionDelegate {
  /** Another element serves the form. */
  isTaken(): boolean;
  /** The language, or what scripts have defined, has changed. */
  onChange(): void;
}

/** Compiles what an element says, and tells its author of each mistake once. */
export class FormDefinition {
  readonly #host: HTMLElement & Settings;
  readonly #delegate: DefinitionDelegate;
  #mistake: unknown;
  #reported: string | undefined;
  #signal: AbortSignal | undefined;

  constructor(host: HTMLElement & Settings, delegate: DefinitionDelegate) {
    this.#host = host;
    this.#delegate = delegate;
  }

  /** What is wrong with the markup or the input's size. While there is one, the form has no rules and posts freely. */
  get mistake(): unknown {
    return this.#mistake;
  }

  start(signal: AbortSignal): void {
    const { onChange } = this.#delegate;
    this.#signal = signal;
    watchLanguage(this.#host, signal, onChange);
    registry.watchers.add(onChange);
    signal.addEventListener('abort', () => registry.watchers.delete(onChange));
  }

  compile(carried: CarriedRules[]): Plan {
    const locales = localesFor(this.#host);
    this.#mistake = undefined;
    try {
      if (this.#delegate.isTaken())
        throw new DefinitionError('Another <validated-form> serves this form. Give all its rules to one.');
      return planFor(this.#host, carried, locales);
    } catch (error) {
      this.#mistake = error;
      this.#reportLater();
      return new Plan({}, { locales });
    }
  }

  noteUnreadable(error: unknown): void {
    this.#mistake = error;
    this.report();
  }

  report(): void {
    if (this.#mistake && `${this.#mistake}` !== this.#reported) reportProblem(this.#host, this.#mistake);
    this.#reported = `${this.#mistake}`;
  }

  /** A later script may yet define the missing rule. */
  #reportLater(): void {
    const signal = this.#signal;
    const report = (): void => {
      setTimeout(() => {
        if (signal?.aborted === false) this.report();
      });
    };
    if (document.readyState === 'complete') report();
    else window.addEventListener('load', report, { signal });
  }
}
