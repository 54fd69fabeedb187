import type { Notice } from '../model/verdict.js';
import { showNotice } from '../page/dom/announcer.js';
import { holds } from '../page/dom/traversal.js';
import { type Offer, SendAnywayOffer } from '../page/show/send-anyway-offer.js';
import { isBusy, noticeOf, type SaveState } from '../page/submit/save-state.js';

export interface SaveDisplayDelegate {
  text(notice: Notice): string;
  /** What is said whatever the state of the save. */
  warnings(): Notice[];
  form(): HTMLFormElement | null;
  /** The button that was pressed. */
  button(): HTMLElement | null;
  /** The offer's button, and the message that it is to follow. */
  offer(): Pick<Offer, 'className' | 'send'> & { message: HTMLElement | undefined };
  /** Runs our own change to the form, once every message is in it. */
  change(action: () => void): void;
}

/** Puts the state of a save on the page: in words, in attributes, and as the offer to send anyway. */
export class SaveDisplay {
  readonly #host: HTMLElement;
  readonly #delegate: SaveDisplayDelegate;
  readonly #offer: SendAnywayOffer;
  #isOffering = false;
  /** The element that we gave `aria-busy`. */
  #marked: Element | undefined;

  constructor(host: HTMLElement, delegate: SaveDisplayDelegate) {
    this.#host = host;
    this.#delegate = delegate;
    this.#offer = new SendAnywayOffer(host);
  }

  show(state: SaveState): void {
    const { text, warnings, change } = this.#delegate;
    const notices = [noticeOf(state) ?? [], warnings()].flat();
    this.#host.toggleAttribute('data-busy', isBusy(state));
    this.#markBusy('isSlow' in state && state.isSlow);
    showNotice(this.#host, notices.map(text).join(' '));
    const isOffering = state.name === 'notSent' && !!state.offered;
    if (isOffering !== this.#isOffering) change(() => (isOffering ? this.#showOffer() : this.#offer.remove()));
    this.#isOffering = isOffering;
  }

  /** A screen reader keeps quiet about a live region inside what is busy, and ours has to say why it is. */
  #markBusy(isSlow: boolean): void {
    const form = this.#delegate.form();
    const element = isSlow
      ? ((form && !holds(form, this.#host) ? form : this.#delegate.button()) ?? undefined)
      : undefined;
    if (element === this.#marked) return;
    if (this.#marked) Element.prototype.removeAttribute.call(this.#marked, 'aria-busy');
    if (element) Element.prototype.setAttribute.call(element, 'aria-busy', 'true');
    this.#marked = element;
  }

  #showOffer(): void {
    const { text, form, offer } = this.#delegate;
    const { message, ...button } = offer();
    const words = { hint: text({ key: 'form.send_anyway_hint' }), label: text({ key: 'form.send_anyway' }) };
    this.#offer.show({ ...words, ...button }, form() ?? this.#host, message);
  }
}
