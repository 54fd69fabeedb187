import type { Field } from '../model/field.js';
import type { FormModel } from '../model/form-model.js';
import type { Cause, Problem } from '../model/verdict.js';
import { isControl } from '../page/dom/controls.js';
import { focusedDeep } from '../page/dom/traversal.js';
import type { FormReader } from '../page/read/form-reader.js';
import type { Display } from '../page/show/display.js';
import { ErrorsProperty } from './errors-property.js';
import type { PrintedErrors } from '../page/printed/printed-errors.js';

export interface ErrorFlowDelegate {
  model: FormModel;
  reader: Pick<FormReader, 'sync'>;
  display: Pick<Display, 'release' | 'list' | 'present'>;
  printed: Pick<PrintedErrors, 'expectAnswer' | 'noteReplaced'>;
  /** Calls off a submit that is waiting. */
  cancelSubmit(): void;
  mayMoveFocus(): boolean;
}

function activeControl(): Element | undefined {
  const focused = focusedDeep(document) as HTMLElement | null;
  return focused && (isControl(focused) || focused.isContentEditable || focused.localName === 'iframe')
    ? focused
    : undefined;
}

/** Takes a server's errors to the model from wherever they come: `errors`, a call, a fetch, or the page's own markup. */
export class ServerErrorFlow {
  readonly property: ErrorsProperty;
  readonly #host: HTMLElement;
  readonly #delegate: ErrorFlowDelegate;
  /** Errors that came before the rows' entry did, and may be about rows that are yet to be made. */
  #early: Problem[] | undefined;

  constructor(host: HTMLElement, delegate: ErrorFlowDelegate) {
    const { model, reader } = delegate;
    this.#host = host;
    this.#delegate = delegate;
    this.property = new ErrorsProperty({
      show: (problems, options) => this.show(problems, options),
      add: (problems) => {
        reader.sync();
        this.add(problems, 'leaving');
      },
      keepOnly: (problems) => model.serverErrors.keepOnly(problems),
      mark: () => model.mark(),
      activeControl,
    });
  }

  /** The next errors are an answer, even if they equal the last. */
  expectAnswer(): void {
    this.#early = undefined;
    this.property.expectAnswer();
    this.#delegate.printed.expectAnswer();
  }

  /** Gives the model these in place of any earlier ones, and gives their fields. */
  replace(problems: Problem[], cause: Cause = 'submit'): Field[] {
    this.#early = undefined;
    this.#delegate.printed.noteReplaced();
    this.#settleSoon(problems);
    return this.#delegate.model.serverErrors.replace(problems, cause);
  }

  show(problems: Problem[], options: { focus: boolean }): void {
    const { reader, display, cancelSubmit, mayMoveFocus } = this.#delegate;
    const focus = options.focus && mayMoveFocus();
    reader.sync();
    const [first] = this.replace(problems, focus ? 'submit' : 'leaving');
    display.release();
    if (!customElements.get('validated-rows') && this.#host.querySelector('validated-rows'))
      void this.#showAgainWithRows(problems, { focus });
    if (!first || !options.focus) return;
    cancelSubmit();
    if (focus) display.present(first);
    else display.list();
  }

  async #showAgainWithRows(problems: Problem[], { focus }: { focus: boolean }): Promise<void> {
    const since = this.#delegate.model.mark();
    this.#early = problems;
    await customElements.whenDefined('validated-rows');
    if (this.#early === problems && !since().isEdited && this.#host.isConnected)
      this.show(problems, { focus: focus && !activeControl() });
  }

  add(problems: Problem[], cause: Cause): void {
    this.#settleSoon(problems);
    this.#delegate.model.serverErrors.add(problems, cause);
  }

  #settleSoon(problems: Problem[]): void {
    setTimeout(() => {
      if (problems.length && this.#host.isConnected) this.#delegate.reader.sync();
      this.#delegate.model.serverErrors.settle();
    });
  }
}
