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
    const entries = form
      ? [
          ...new FormData(
            form,
            (submitter as HTMLButtonElement | null)?.form === form && isSubmitButton(submitter!) ? submitter : null,
          ),
        ]
      : this.controls()
          .filter((control) => control.matches('[name]:not(:disabled)'))
          .flatMap((control) => valuesOf(control).map((value): Entry => [control.getAttribute('name')!, value]));
    for (const entry of entries) if (typeof entry[1] === 'string') entry[1] = asSent(entry[1]);
    return entries;
  }
}

/** A custom element can name itself as a submitter, though the platform takes only its own buttons. */
export const isSubmitButton = (element: HTMLElement): boolean =>
  element.matches('button,input') && /^(?:submit|image)$/.test((element as HTMLButtonElement).type);
