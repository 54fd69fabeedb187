import type { Entry } from '../../model/snapshot.js';
import { asSent, type Control, isControl, nameOf } from '../dom/controls.js';
import { widgets } from '../widgets/support.js';
import { elementsOf, findAll, holds } from '../dom/traversal.js';
import { entriesOf } from './control-state.js';
import { NativeValidation } from './native-validation.js';

const hasName = (control: Control): boolean => !!nameOf(control);

/** Two elements on one form would undo each other's work for ever. */
const served = new WeakMap<HTMLFormElement, FormSource>();

/** How a form would be sent, with the button that was pressed. */
export interface Sending {
  dataOf(form: HTMLFormElement): FormData;
  setting(form: HTMLFormElement, name: string): string;
}

type Host = HTMLElement & { advisory?: boolean };

/** The form that an element serves: the one inside it, else the one around it, else its own named descendants. */
export class FormSource {
  readonly #host: Host;
  readonly #sending: Sending;
  #form: HTMLFormElement | null = null;
  #isTaken = false;
  readonly #nativeValidation = new NativeValidation();
  readonly #onSubmit = (event: Event): void => widgets.noteSubmit(event, this.controls());

  constructor(host: Host, sending: Sending) {
    this.#host = host;
    this.#sending = sending;
  }

  get form(): HTMLFormElement | null {
    return this.#form;
  }

  /** Another element serves the form, so this one has no controls. */
  get isTaken(): boolean {
    return this.#isTaken;
  }

  /** Whether the browser would hold a submit to the controls' own constraints, were there no kit. */
  get meetsConstraints(): boolean {
    return !!this.#form && this.#nativeValidation.wouldCheck(this.#form);
  }

  /** The element that holds both the host and the form. */
  get scope(): HTMLElement {
    return this.#form && holds(this.#form, this.#host) ? this.#form : this.#host;
  }

  /** What has to be watched: the scope, or its whole tree if a `form` attribute brings in controls from outside it. */
  reach(controls: Control[]): Node {
    const { scope } = this;
    const isInside = !controls[0] || (holds(scope, controls[0]) && holds(scope, controls.at(-1)!));
    return isInside ? scope : this.#host.getRootNode();
  }

  /** Looks for the form anew. */
  find(): void {
    const form = this.#host.querySelector('form') ?? this.#host.closest('form');
    if (form !== this.#form) this.release();
    this.#isTaken = !!form && (served.get(form) ?? this) !== this;
    this.#form = this.#isTaken ? null : form;
    if (!this.#form) return;
    served.set(this.#form, this);
    EventTarget.prototype.addEventListener.call(this.#form, 'submit', this.#onSubmit, true);
    if (this.#host.advisory) this.#nativeValidation.restore();
    else this.#nativeValidation.silence(this.#form);
  }

  release(): void {
    if (this.#form) EventTarget.prototype.removeEventListener.call(this.#form, 'submit', this.#onSubmit, true);
    if (served.get(this.#form!) === this) served.delete(this.#form!);
    this.#nativeValidation.restore();
  }

  /** Whether a control is, or could be, one of the form's. */
  owns(control: Control): boolean {
    const { form } = control as HTMLInputElement;
    return form && this.#form ? form === this.#form : holds(this.scope, control);
  }

  /** Those with no name too: they send nothing, but `novalidate` must not rob them of their native constraints. */
  controls(): Control[] {
    if (this.#isTaken) return [];
    return (this.#form ? elementsOf(this.#form) : findAll(this.#host, '*')).filter(isControl);
  }

  /** The same, less the inputs that are only part of another control's widget. */
  judgedControls(): Control[] {
    const controls = this.controls();
    const named = controls.filter(hasName);
    if (named.length === controls.length) return controls;
    return controls.filter((control) => hasName(control) || !widgets.isOnlyPart(control, named));
  }

  /** The control whose widget an element is part of. */
  controlBehind(element: Element): Control | undefined {
    return widgets.controlBehind(element, this.controls().filter(hasName));
  }

  /** What the form would send now, once its widgets had written their controls. */
  entries(): Entry[] {
    if (!this.#form) return entriesOf(this.controls());
    const entries: Entry[] = [];
    const form = this.#form;
    this.#sending.dataOf(form).forEach((value, name) => {
      // A form that is not multipart sends a blank for a file input with no file. A multipart one sends nothing.
      const isBlank =
        typeof value !== 'string' && !value.name && !/^multipart/i.test(this.#sending.setting(form, 'enctype'));
      entries.push([name, isBlank ? '' : asSent(value)]);
    });
    return widgets.withPostedValues(entries, this.controls());
  }
}
