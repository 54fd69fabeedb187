import { type Control, isControl, nameOf, NOT_SENT, valuesOf } from '../dom/controls.js';
import { attributeOf, elementsNamed, elementsOf } from '../dom/traversal.js';
import { type Destination, destinationOf } from './destination.js';

/** The last `_method` that the form would send. */
function spoofedMethodOf(form: HTMLFormElement, button: HTMLElement | null): string | undefined {
  const named = elementsNamed(form, '_method') as Control[];
  const sent = named.filter(
    (one) => nameOf(one) === '_method' && (one === button || (isControl(one) && !one.matches(NOT_SENT))),
  );
  return sent.flatMap(valuesOf).at(-1) as string | undefined;
}

/** The button of the latest submit, whose name and value are data too. Pages disable or replace one once it is pressed. */
export class Submitter {
  #button: HTMLElement | null = null;
  /** The button as it was when it was pressed. */
  #copy: HTMLButtonElement | undefined;
  /** What was enabled at the press. A page may disable it just after, when it takes the post to have left. */
  #enabled: Element[] = [];

  press(button: HTMLElement | null, form: HTMLFormElement | null): void {
    this.#button = button;
    this.#copy = this.#usableIn(form)?.cloneNode() as HTMLButtonElement | undefined;
    this.#enabled = form ? elementsOf(form).filter((one) => !one.matches('[disabled]')) : [];
  }

  get button(): HTMLElement | null {
    return this.#button;
  }

  /** What a form would send with this button. */
  dataOf(form: HTMLFormElement): FormData {
    const button = this.#usableIn(form);
    const data = new FormData(form, button);
    if (!button && this.#copy?.name) data.append(this.#copy.name, this.#copy.value);
    return data;
  }

  /** One of the form's attributes, unless the button overrides it as `formaction` does `action`. */
  setting(form: HTMLFormElement, name: string, button = this.#button): string {
    return button?.getAttribute(`form${name}`) ?? attributeOf(form, name) ?? '';
  }

  closesDialog(form: HTMLFormElement, button = this.#button): boolean {
    return /^dialog$/i.test(this.setting(form, 'method', button));
  }

  /** Nothing if the action is no address. */
  urlOf(form: HTMLFormElement, button = this.#button): URL | undefined {
    try {
      return new URL(this.setting(form, 'action', button) || location.href, document.baseURI);
    } catch {
      return undefined;
    }
  }

  /** Where the form goes with a button, or with none. */
  destination(form: HTMLFormElement, button = this.#button): Destination | undefined {
    const url = this.urlOf(form, button);
    return url && destinationOf(this.setting(form, 'method', button), url, spoofedMethodOf(form, button));
  }

  /** Submits the form as the button did, through its copy if the button can no longer do so. */
  submitAgain(form: HTMLFormElement): void {
    const disabled = this.#enabled.filter((one) => one.matches('[disabled]'));
    for (const one of disabled) one.removeAttribute('disabled');
    const copy = this.#usableIn(form) ? undefined : this.#copy;
    if (copy) Element.prototype.append.call(form, copy);
    const button = copy ?? this.#usableIn(form);
    // A library may ignore an event's submitter, and take the button that last had focus.
    if (button && !button.matches(':focus')) button.dispatchEvent(new FocusEvent('focusin', { bubbles: true }));
    HTMLFormElement.prototype.requestSubmit.call(form, button);
    copy?.remove();
    for (const one of disabled) one.setAttribute('disabled', '');
  }

  /** The button, if the platform will take it as the submitter: it may have left, or be a custom element. */
  #usableIn(form: HTMLFormElement | null): HTMLElement | null {
    const button = this.#button as HTMLButtonElement | null;
    const fits = button?.form === form && button.matches(':is(button,input):enabled');
    return fits && /^(?:submit|image)$/.test(button.type) ? button : null;
  }
}
