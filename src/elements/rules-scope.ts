import { trimInput } from '../engine/php/text.js';
import type { Plan } from '../engine/plan/plan.js';
import type { Field } from '../model/field.js';
import type { Section } from '../model/terms.js';
import type { Control } from '../page/dom/controls.js';
import type { FormSource } from '../page/read/form-source.js';
import { isOnRoute } from '../page/submit/destination.js';
import type { Submitter } from '../page/submit/submitter.js';
import { routeOf, type Settings } from './settings.js';

const hasOddEnds = (text: string): boolean => /[^\0-~]/.test(text.replace(trimInput(text), ''));

/**
 * Knows how far an element's rules can be trusted: whether the form still goes where `rules-for` says, and what the
 * Blade tag has found out. That writes `data-route="guessed"` if it only guessed the route,
 * `data-constraints="waived"` around a form that its author gave `novalidate`, and `data-trim="ascii"` for a server that
 * trims no other spaces.
 */
export class RulesScope {
  readonly #host: HTMLElement & Settings;
  readonly #source: FormSource;
  readonly #submitter: Submitter;
  readonly #onChange: () => void;
  #holds = true;

  constructor(host: HTMLElement & Settings, source: FormSource, submitter: Submitter, onChange: () => void) {
    this.#host = host;
    this.#source = source;
    this.#submitter = submitter;
    this.#onChange = onChange;
  }

  /** If not, the form is as if it had no rules. */
  get holds(): boolean {
    return this.#holds;
  }

  /** During a press, only its button counts. Between presses, the rules also hold for the form with no button. */
  check({ isPress }: { isPress: boolean }): void {
    const route = routeOf(this.#host);
    const { form } = this.#source;
    const leadsThere = (button?: null): boolean => {
      const destination = this.#submitter.destination(form!, button);
      return !!destination && isOnRoute(destination, route!);
    };
    const holds = !route || !form || leadsThere() || (!isPress && leadsThere(null));
    if (holds === this.#holds) return;
    this.#holds = holds;
    this.#onChange();
  }

  /** Whether the route's rules speak for a field in place of the browser's constraints. Another route's may do so too. */
  waivesConstraints(field: Field, plan: Plan): boolean {
    return this.#isWaived && (!this.#holds || plan.defines((field.isOption ? field.parent! : field).keys));
  }

  /** Whether the server would keep a character at either end of a field that the page has trimmed. */
  trimsOtherwise({ controls }: Field): boolean {
    return this.#host.dataset.trim === 'ascii' && controls.some(({ text = '' }) => hasOddEnds(text));
  }

  /**
   * Under a guessed route, the fields that may stop a submit before the page's listeners hear it: those with rules of
   * their own. Nothing if all may, as when the browser would have stopped it anyway.
   */
  sectionBeyondGuess(): Section | undefined {
    if (this.#host.dataset.route !== 'guessed') return undefined;
    const isBroken = ({ willValidate, validity }: Control): boolean => !!willValidate && !validity?.valid;
    if (this.#source.meetsConstraints && this.#source.controls().some(isBroken)) return undefined;
    return { holds: (handle) => (handle as Control).hasAttribute('data-rules'), paths: [] };
  }

  get #isWaived(): boolean {
    return this.#host.dataset.constraints === 'waived';
  }
}
