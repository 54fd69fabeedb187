import { asSent, type Control, elementsOf, type Entry, findAll, holds, isControl, valuesOf } from './controls.js';

/** Two elements on one form would undo each other's work for ever. */
const served = new WeakMap<HTMLFormElement, FormSource>();

/** The form that an element serves: the one inside it, else the one around it, else its own named descendants. */
export class FormSource {
  readonly #host: HTMLElement;
  form: HTMLFormElement | null = null;
  /** Another element serves the form, so this one has no controls. */
  isTaken = false;
  /** The button of the latest submit, whose name and value are data too. */
  #submitter: HTMLElement | null = null;
  /** A copy of it as it was then. Pages disable or replace a button once it is pressed. */
  #copy: HTMLButtonElement | undefined;
  /** The form that we gave `novalidate`, so that the browser's bubbles do not come before our messages. */
  #silenced: HTMLFormElement | undefined;

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  /** The element that holds both the host and the form. */
  get scope(): HTMLElement {
    return this.form && holds(this.form, this.#host) ? this.form : this.#host;
  }

  /** What has to be watched: the scope, or its whole tree if a `form` attribute brings in controls from outside it. */
  reach(controls: Control[]): Node {
    const { scope } = this;
    const isInside = !controls[0] || (holds(scope, controls[0]) && holds(scope, controls.at(-1)!));
    return isInside ? scope : this.#host.getRootNode();
  }

  find(): void {
    const form = this.#host.querySelector('form') ?? this.#host.closest('form');
    if (form !== this.form) this.release();
    this.isTaken = !!form && (served.get(form) ?? this) !== this;
    this.form = this.isTaken ? null : form;
    if (!this.form) return;
    served.set(this.form, this);
    // Reading any property of a form has the browser index all its controls by name, anew after each change.
    if (!Element.prototype.hasAttribute.call(form, 'novalidate'))
      (this.#silenced = this.form).setAttribute('novalidate', '');
  }

  release(): void {
    if (served.get(this.form!) === this) served.delete(this.form!);
    this.#silenced?.removeAttribute('novalidate');
    this.#silenced = undefined;
  }

  /** Those with no name too: they send nothing, but `novalidate` must not rob them of their native constraints. */
  controls(): Control[] {
    const elements = this.form ? elementsOf(this.form) : findAll(this.#host, '*');
    return this.isTaken ? [] : elements.filter(isControl);
  }

  /** What the form would send now. */
  entries(): Entry[] {
    const { form } = this;
    const entries: Entry[] = [];
    const add = (value: FormDataEntryValue, name: string): unknown =>
      entries.push([name, typeof value === 'string' ? asSent(value) : value]);
    if (form) new FormData(form, this.#button).forEach(add);
    if (form && !this.#button && this.#copy?.name) add(this.#copy.value, this.#copy.name);
    for (const control of form ? [] : this.controls()) {
      if (control.matches('[name]:not(:disabled)'))
        for (const value of valuesOf(control)) add(value, control.getAttribute('name')!);
    }
    return entries;
  }

  /** One of the form's attributes, unless the submitter overrides it as `formaction` does `action`. */
  setting(name: string): string | null {
    return this.#submitter?.getAttribute(`form${name}`) ?? this.form!.getAttribute(name);
  }

  get closesDialog(): boolean {
    return /^dialog$/i.test(this.setting('method')!);
  }

  /** Notes the button of a submit. */
  press(button: HTMLElement | null): void {
    this.#submitter = button;
    this.#copy = this.#button?.cloneNode() as HTMLButtonElement | undefined;
  }

  /** Submits the form as the latest button did, through its copy if the button can no longer do so. */
  submitAgain(): void {
    const standIn = this.#button ? undefined : this.#copy;
    if (standIn) Element.prototype.append.call(this.form, standIn);
    const button = standIn ?? this.#button;
    // htmx ignores an event's submitter, and takes the button that last had focus.
    if (button && !button.matches(':focus')) button.dispatchEvent(new FocusEvent('focusin', { bubbles: true }));
    HTMLFormElement.prototype.requestSubmit.call(this.form, button);
    standIn?.remove();
  }

  /** The submitter, if the platform will take it as that: it may have left, or be a custom element. */
  get #button(): HTMLElement | null {
    const button = this.#submitter as HTMLButtonElement | null;
    const fits = button?.form === this.form && button.matches(':is(button,input):enabled');
    return fits && /^(?:submit|image)$/.test(button.type) ? button : null;
  }
}
