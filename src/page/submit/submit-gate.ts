import type { Section } from '../../model/terms.js';
import type { Entry } from '../../model/snapshot.js';
import { afterListeners, holdBack } from '../dom/last-listener.js';
import { elementsOf, matches } from '../dom/traversal.js';
import { Repeats } from './repeats.js';
import type { Press } from './save-state.js';
import { admits, type ButtonKind, pressBy, stop, topOf, type WayIn } from './ways-in.js';
import { listen } from '../dom/listening.js';

export interface GateDelegate extends WayIn {
  /** All that tells one submit's data from another's. */
  entries(): Entry[];
  /** Whether the browser would check the controls' own constraints, were there no kit. */
  meetsConstraints(): boolean;
  /** If the rules are those of a route that was only guessed: the section of the form that is wrong wherever it goes. */
  sectionBeyondGuess(): Section | undefined;
  /** The kind of button that was judged just now, if its click has led to this submit. */
  causeOf(event: SubmitEvent): ButtonKind | undefined;
  usesFetch(): boolean;
  /** The form is about to be sent, by the browser or by fetch. Tells whether it may be. */
  clearsForSending(how: { isFetched: boolean }): boolean;
  postByFetch(form: HTMLFormElement): void;
}

/** A submit that the page's listeners may hear. */
interface Passage {
  event: SubmitEvent;
  form: HTMLFormElement;
  click: MouseEvent | undefined;
  /** The form has yet to be judged as a whole, if no listener takes it over. */
  isJudgedLate: boolean;
}

const enabledButtonsOf = (form: HTMLFormElement): HTMLButtonElement[] =>
  elementsOf(form).filter((one) => matches(one, ':is(button,[type=submit]):enabled')) as HTMLButtonElement[];

/**
 * The way into a save by a form's `submit` event. It stands before the page's listeners, which hear only of a form that
 * has passed, and again after them, where it knows whether the browser is going to send the form.
 */
export class SubmitGate {
  readonly #delegate: GateDelegate;
  readonly #repeats: Repeats;
  #click: MouseEvent | undefined;
  /** What to do with the submit that we are making ourselves. */
  #replay: ((event: SubmitEvent, form: HTMLFormElement) => void) | undefined;

  constructor(delegate: GateDelegate) {
    this.#delegate = delegate;
    this.#repeats = new Repeats(delegate.entries);
  }

  start(host: Element, signal: AbortSignal): void {
    const top = topOf(host.getRootNode());
    listen(top, 'submit', (event) => this.#intercept(event as SubmitEvent), { capture: true, signal, within: host });
    listen(top, 'click', (event) => (this.#click = event as MouseEvent), { capture: true, signal });
  }

  /** The next submit repeats nothing. */
  forget(): void {
    this.#repeats.forget();
    this.#click = undefined;
  }

  #intercept(event: SubmitEvent): void {
    const form = this.#delegate.form(event.target);
    if (!form || event.target !== form) return;
    const click = event.submitter?.contains((this.#click?.target ?? null) as Node | null) ? this.#click : undefined;
    const replay = this.#replay;
    this.#click = this.#replay = undefined;
    if (replay) replay(event, form);
    else if (this.#delegate.isAdvisory()) this.#advise({ event, form, click, isJudgedLate: false });
    else this.#judge(event, form, click);
  }

  #advise(passage: Passage): void {
    const { machine, submitter, advise } = this.#delegate;
    submitter.press(passage.event.submitter, passage.form);
    if (!passage.event.submitter?.hasAttribute('formnovalidate')) advise();
    const resume = (): boolean => this.#submitAgain((event) => this.#pass({ ...passage, event }));
    const goesOn = machine.press({ ...pressBy(passage.click), isExempt: true, resume });
    // It is held only for want of a part without which it would be sent wrongly.
    if (goesOn || machine.state.name === 'sending') this.#pass(passage);
    else stop(passage.event);
  }

  #judge(event: SubmitEvent, form: HTMLFormElement, click: MouseEvent | undefined): void {
    const delegate = this.#delegate;
    const { machine, submitter } = delegate;
    const cause = delegate.causeOf(event);
    const skipsJudging = !!event.submitter?.hasAttribute('formnovalidate');
    // A dialog's Cancel works even while the form is being sent.
    if (skipsJudging && machine.state.name === 'sending' && submitter.closesDialog(form, event.submitter)) return;
    if (this.#isRepeat(event, form, click)) return stop(event);

    const section = cause || skipsJudging ? undefined : delegate.sectionBeyondGuess();
    const pass = (passed: SubmitEvent): void => {
      this.#repeats.notePassed(passed);
      this.#pass({ event: passed, form, click, isJudgedLate: !!section || (cause === 'step' && !skipsJudging) });
    };
    const press: Press = {
      ...pressBy(cause ? undefined : click),
      isExempt: skipsJudging || !!cause,
      meetsConstraints: delegate.meetsConstraints(),
      section,
      resume: () => this.#submitAgain(pass),
    };
    if (admits(delegate, event, event.submitter, press)) pass(event);
  }

  /** A submit that is meant for another window, such as a preview, is the browser's to make. */
  #isFetched(form: HTMLFormElement, button: HTMLElement | null): boolean {
    const { submitter, usesFetch } = this.#delegate;
    const staysHere = /^(?:_self)?$/i.test(submitter.setting(form, 'target', button));
    return usesFetch() && staysHere && !submitter.closesDialog(form, button);
  }

  #isRepeat(event: SubmitEvent, form: HTMLFormElement, anyClick: MouseEvent | undefined): boolean {
    const click = anyClick?.isTrusted ? anyClick : undefined;
    if (this.#repeats.isDoubleClick(event, click)) return true;
    // Our own fetch is known to be over, and so is the closing of a dialog.
    if (this.#isFetched(form, event.submitter) || this.#delegate.submitter.closesDialog(form, event.submitter))
      return false;
    return this.#repeats.isStillUnderWay(event, click);
  }

  #submitAgain(then: (event: SubmitEvent, form: HTMLFormElement) => void): boolean {
    const form = this.#delegate.form();
    this.#replay = then;
    if (form) this.#delegate.submitter.submitAgain(form);
    const wasHeard = !this.#replay;
    this.#replay = undefined;
    return wasHeard;
  }

  #pass(passage: Passage): void {
    const { event, form, isJudgedLate } = passage;
    const isFetched = this.#isFetched(form, event.submitter);
    const buttons = enabledButtonsOf(form);
    if (!isJudgedLate) this.#delegate.onPass();
    const decide = (): void => {
      // The browser does not act on a submit event that a script has made.
      const isOurs = !event.defaultPrevented && (isFetched || event.isTrusted);
      if (isOurs && !this.#delegate.submitter.closesDialog(form)) {
        if (this.#passesLate(passage) && this.#send(passage)) return;
        holdBack(event);
        this.#repeats.forget();
        // A listener that has disabled Save expects the page to be left.
        for (const button of buttons) button.disabled = false;
      } else if (isJudgedLate) this.#delegate.onPass();
    };
    // Our fetch comes after the listeners on the form, and before a library's on the document.
    afterListeners(event, decide, isFetched ? form : undefined);
  }

  #passesLate(passage: Passage): boolean {
    if (!passage.isJudgedLate) return true;
    const { machine, meetsConstraints, onPass } = this.#delegate;
    const sendUnheard = (event: SubmitEvent): void => {
      // The page's listeners have had their turn.
      event.stopImmediatePropagation();
      this.#repeats.notePassed(event);
      onPass();
      if (!this.#send({ ...passage, event })) holdBack(event);
    };
    const passes = machine.press({
      ...pressBy(passage.click),
      isPersons: false,
      meetsConstraints: meetsConstraints(),
      resume: () => this.#submitAgain(sendUnheard),
    });
    if (passes) onPass();
    return passes;
  }

  /** Leaves the form to the browser, or posts it by fetch. Tells whether it did either. */
  #send({ event, form, click }: Passage): boolean {
    const { machine, clearsForSending, postByFetch } = this.#delegate;
    const isFetched = this.#isFetched(form, event.submitter);
    if (!clearsForSending({ isFetched })) return false;
    if (!isFetched) return true;
    event.preventDefault();
    // Under `advisory`, nothing has stopped the second half of a double click so far.
    if (!pressBy(click).isRepeat || machine.state.name !== 'sending') postByFetch(form);
    return true;
  }
}
