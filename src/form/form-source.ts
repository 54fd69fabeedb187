import { asSent, type Control, elementsOf, type Entry, findAll, holds, isControl, valuesOf } from './controls.js';

/** The form that an element serves: the one inside it, else the one around it, else its own named descendants. */
export class FormSource {
  readonly #host: HTMLElement;
  form: HTMLFormElement | null = null;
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
    this.form = this.#host.querySelector('form') ?? this.#host.closest('form');
    if (this.form !== this.#silenced) this.release();
    if (this.form && !this.form.hasAttribute('novalidate')) (this.#silenced = this.form).setAttribute('novalidate', '');
  }

  release(): void {
    this.#silenced?.removeAttribute('novalidate');
    this.#silenced = undefined;
  }

  /** Those with no name too: they send nothing, but `novalidate` must not rob them of their native constraints. */
  controls(): Control[] {
    const elements = this.form ? elementsOf(this.form) : findAll(this.#host, '*');
    return elements.filter(isControl);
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

  /** The button, if the platform will take it as the form's submitter: it may have left, or be a custom element. */
  usable(button: HTMLElement | null): HTMLElement | null {
    const { form, type } = (button ?? {}) as HTMLButtonElement;
    return form === this.form && button?.matches('button,input') && /^(?:submit|image)$/.test(type) ? button : null;
  }
}
