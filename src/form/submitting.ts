import { type Entry, findAround, sameEntries } from './controls.js';
import { submitByFetch } from './fetch-submit.js';
import type { Session } from './session.js';
import { judgeAll, refuse } from './whole-form.js';

/** For how long the same submit is a repeat: when the page took it over, and when the browser is loading the answer. */
const HANDLED_MS = 500;
const NAVIGATING_MS = 2000;

/** Stands between a submit and everything that listens for one, until the form has been judged. */
export class Submitting {
  readonly #session: Session;
  /** The submit that is waiting for verdicts, or for the server. Further ones are dropped meanwhile. */
  #current: { sent: boolean } | undefined;
  #releasing = false;
  /** The last one that got through. It is `fresh` until the script that made it has returned. */
  #last: { event: SubmitEvent; entries: Entry[]; time: number; fresh: boolean } | undefined;
  #click: MouseEvent | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  start(root: Node, signal: AbortSignal): void {
    // On the way down from the top, ahead of the page's own listeners.
    const top = root === document ? window : root;
    top.addEventListener('submit', (event) => this.#intercept(event as SubmitEvent), { capture: true, signal });
    top.addEventListener('click', (event) => (this.#click = event as MouseEvent), { capture: true, signal });
    window.addEventListener('pageshow', (event) => event.persisted && this.cancel(), { signal });
    // A wait outlasts a move of the element, and a post that is under way outlasts its absence.
    const { host } = this.#session;
    signal.addEventListener('abort', () =>
      queueMicrotask(() => host.isConnected || this.#current?.sent || this.cancel()),
    );
  }

  cancel(): void {
    this.#last = this.#click = undefined;
    this.#occupy(undefined);
  }

  #occupy(current: { sent: boolean } | undefined): void {
    this.#current = current;
    this.#session.host.toggleAttribute('data-busy', !!current);
  }

  /** `click` is the person's own, if that is what submitted the form. */
  #isRepeat({ submitter }: SubmitEvent, click: MouseEvent | undefined): boolean {
    const { host, source } = this.#session;
    const last = this.#last;
    if (!last || last.event.submitter !== submitter) return false;
    const age = Date.now() - last.time;
    if (click && click.detail > 1) return age < 2 * HANDLED_MS;
    // Our own fetch is known to be over.
    if (host.submit === 'fetch' || source.closesDialog) return false;
    // A page that stops a submit may send it itself a moment later, as after fetching a token. That is no repeat.
    const limit = !last.event.defaultPrevented ? NAVIGATING_MS : click || last.fresh ? HANDLED_MS : 0;
    return age < limit && sameEntries(last.entries, source.entries());
  }

  #intercept(event: SubmitEvent): void {
    const session = this.#session;
    const { source } = session;
    if (event.target !== source.form) source.find();
    if (event.target !== source.form) return;
    const click =
      this.#click?.isTrusted && event.submitter?.contains(this.#click.target as Node) ? this.#click : undefined;
    this.#click = undefined;
    if (this.#releasing) return this.#pass(event);

    const stop = (): void => {
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    const skips = event.submitter?.hasAttribute('formnovalidate');
    if (this.#current && !skips) return stop();
    source.press(event.submitter);
    if (this.#current?.sent) return source.closesDialog ? undefined : stop();
    if (this.#isRepeat(event, click)) return stop();
    this.#occupy(undefined);
    if (skips) return this.#pass(event);

    const attempt = { sent: false };
    const outcome = judgeAll(session, () => this.#current === attempt);
    if (!(outcome instanceof Promise)) return refuse(session, outcome) ? stop() : this.#pass(event);
    stop();
    this.#occupy(attempt);
    // Closing the dialog calls the submit off. Its event comes a little later than that.
    const dialog = findAround(source.form!, 'dialog[open]');
    const callOff = (): unknown => this.#current === attempt && this.#occupy(undefined);
    dialog?.addEventListener('close', callOff);
    void outcome.then((fields) => {
      dialog?.removeEventListener('close', callOff);
      if (this.#current !== attempt) return;
      this.#occupy(undefined);
      if (dialog?.hasAttribute('open') === false || refuse(session, fields) || !source.form) return;
      this.#releasing = true;
      source.submitAgain();
      this.#releasing = false;
    });
  }

  #pass(event: SubmitEvent): void {
    const session = this.#session;
    const { host, source } = session;
    const last = { event, entries: source.entries(), time: Date.now(), fresh: true };
    this.#last = last;
    queueMicrotask(() => (last.fresh = false));
    session.asking.forget();
    // Those were about the last post. If a morph brings the same errors back, that must be a change.
    host.removeAttribute('errors');
    if (host.submit !== 'fetch' || source.closesDialog) return;

    // Added now, this comes after the page's listeners on the form, and before Turbo's on the document.
    const takeOver = (seen: Event): void => {
      if (seen !== event || event.defaultPrevented) return;
      event.preventDefault();
      const post = { sent: true };
      this.#occupy(post);
      void submitByFetch(session, () => this.#current === post).finally(() => {
        if (this.#current === post) this.#occupy(undefined);
      });
    };
    EventTarget.prototype.addEventListener.call(source.form, 'submit', takeOver, { once: true });
  }
}
