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
  submitter: HTMLElement | null = null;
  /** The form that we gave `novalidate`, so that the browser's bubbles do not come before our messages. */
  #silenced: HTMLFormElement | undefined;

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  /** The element that holds both the host and the form. */
  get scope(): HTMLElement {
    return this.form && holds(this.form, this.#host) ? this.form : this.#host;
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
    const { form, submitter } = this;
    const entries: Entry[] = [];
    const add = (value: FormDataEntryValue, name: string): unknown =>
      entries.push([name, typeof value === 'string' ? asSent(value) : value]);
    if (form) new FormData(form, this.usable(submitter)).forEach(add);
    for (const control of form ? [] : this.controls()) {
      if (control.matches('[name]:not(:disabled)'))
        for (const value of valuesOf(control)) add(value, control.getAttribute('name')!);
    }
    return entries;
  }

  /** One of the form's attributes, unless the submitter overrides it as `formaction` does `action`. */
  setting(name: string): string | null {
    return this.submitter?.getAttribute(`form${name}`) ?? this.form!.getAttribute(name);
  }

  get closesDialog(): boolean {
    return /^dialog$/i.test(this.setting('method')!);
  }

  /** The button, if the platform will take it as the form's submitter: it may have left, or be a custom element. */
  usable(button: HTMLElement | null): HTMLElement | null {
    const { form, type } = (button ?? {}) as HTMLButtonElement;
    return form === this.form && button?.matches('button,input') && /^(?:submit|image)$/.test(type) ? button : null;
  }
}
