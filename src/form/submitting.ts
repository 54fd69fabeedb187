import type { Entry } from './controls.js';
import { submitByFetch } from './fetch-submit.js';
import type { Session } from './session.js';

/** For how long the same submit is a repeat: when the page took it over, and when the browser is loading the answer. */
const HANDLED_MS = 500;
const NAVIGATING_MS = 2000;

const sameEntries = (a: Entry[], b: Entry[]): boolean =>
  a.length === b.length &&
  a.every(([name, value], index) => name === b[index]![0] && (value === b[index]![1] || isNoFile(value, b[index]![1])));

const isNoFile = (...values: FormDataEntryValue[]): boolean =>
  values.every((value) => typeof value !== 'string' && !value.name);

/** Stands between a submit and everything that listens for one, until the form has been judged. */
export class Submitting {
  readonly #session: Session;
  /** The submit that is waiting for verdicts or for the server. Further ones are dropped meanwhile. */
  #current: object | undefined;
  #releasing = false;
  #last: { event: SubmitEvent; entries: Entry[]; time: number } | undefined;
  #clicks = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  start(root: Node, signal: AbortSignal): void {
    // On the way down from the top, ahead of the page's own listeners.
    const top = root === document ? window : root;
    top.addEventListener('submit', (event) => this.#intercept(event as SubmitEvent), { capture: true, signal });
    top.addEventListener('click', (event) => (this.#clicks = (event as MouseEvent).detail), { capture: true, signal });
    window.addEventListener('pageshow', (event) => event.persisted && this.cancel(), { signal });
  }

  cancel(): void {
    this.#last = undefined;
    this.#occupy(undefined);
  }

  #occupy(current: object | undefined): void {
    this.#current = current;
    this.#session.host.toggleAttribute('data-busy', !!current);
  }

  #isRepeat({ submitter }: SubmitEvent, clicks: number): boolean {
    const last = this.#last;
    if (!last || last.event.submitter !== submitter) return false;
    const age = Date.now() - last.time;
    if (clicks > 1) return age < 2 * HANDLED_MS;
    const { host, source } = this.#session;
    // Our own fetch is known to be over, and a dialog's form sends nothing.
    if (host.submit === 'fetch' || /^dialog$/i.test(source.setting('method')!)) return false;
    return (
      age < (last.event.defaultPrevented ? HANDLED_MS : NAVIGATING_MS) && sameEntries(last.entries, source.entries())
    );
  }

  #intercept(event: SubmitEvent): void {
    const session = this.#session;
    const { source } = session;
    if (event.target !== source.form) source.find();
    if (event.target !== source.form) return;
    const clicks = this.#clicks;
    this.#clicks = 0;
    if (this.#releasing) return this.#pass(event);

    const stop = (): void => {
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    const skips = event.submitter?.hasAttribute('formnovalidate');
    if (this.#current instanceof Promise || (this.#current && !skips)) return stop();
    source.submitter = event.submitter;
    if (this.#isRepeat(event, clicks)) return stop();
    this.#occupy(undefined);
    if (skips) return this.#pass(event);

    const attempt = {};
    const outcome = session.judgeAll(undefined, () => this.#current === attempt);
    if (!(outcome instanceof Promise)) return session.refuse(outcome) ? stop() : this.#pass(event);
    stop();
    this.#occupy(attempt);
    void outcome.then((fields) => {
      if (this.#current !== attempt) return;
      this.#occupy(undefined);
      if (session.refuse(fields) || !source.form) return;
      this.#releasing = true;
      HTMLFormElement.prototype.requestSubmit.call(source.form, source.usable(event.submitter));
      this.#releasing = false;
    });
  }

  #pass(event: SubmitEvent): void {
    const session = this.#session;
    const form = session.source.form!;
    this.#last = { event, entries: session.source.entries(), time: Date.now() };
    session.asking.forget();
    if (session.host.submit !== 'fetch') return;

    // Added now, this comes after the page's listeners on the form, and before Turbo's on the document.
    const takeOver = (seen: Event): void => {
      const sending: Promise<void> | false | undefined =
        seen === event && !event.defaultPrevented && submitByFetch(session, event, () => this.#current === sending);
      if (!sending) return;
      this.#occupy(sending);
      void sending.finally(() => this.#current === sending && this.#occupy(undefined));
    };
    EventTarget.prototype.addEventListener.call(form, 'submit', takeOver, { once: true });
  }
}
