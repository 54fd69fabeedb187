import { attributeOf } from '../dom/traversal.js';

const ATTRIBUTE = 'novalidate';

/** Gives a form `novalidate`, so that the browser's bubbles do not come before our messages, and knows whose that is. */
export class NativeValidation {
  /** A script that sets the attribute while it is there makes it the page's own. */
  readonly #observer = new MutationObserver(() => this.#disown());
  /** The form whose `novalidate` is ours. */
  #silenced: HTMLFormElement | undefined;

  silence(form: HTMLFormElement): void {
    if (attributeOf(form, ATTRIBUTE) !== null) return;
    this.#disown();
    Element.prototype.setAttribute.call(form, ATTRIBUTE, '');
    this.#silenced = form;
    this.#observer.observe(form, { attributeFilter: [ATTRIBUTE] });
  }

  restore(): void {
    const form = this.#ours;
    this.#disown();
    if (form) Element.prototype.removeAttribute.call(form, ATTRIBUTE);
  }

  /** Whether the browser would check a form before it is submitted, were there no kit. */
  wouldCheck(form: HTMLFormElement): boolean {
    return form === this.#ours || attributeOf(form, ATTRIBUTE) === null;
  }

  get #ours(): HTMLFormElement | undefined {
    if (this.#observer.takeRecords().length) this.#disown();
    return this.#silenced;
  }

  #disown(): void {
    this.#observer.disconnect();
    this.#silenced = undefined;
  }
}
