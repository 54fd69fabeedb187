import type { Field } from '../model/field.js';
import type { FormModel } from '../model/form-model.js';
import type { Cause, Problem } from '../model/verdict.js';
import { isControl } from '../page/dom/controls.js';
import { focusedDeep } from '../page/dom/traversal.js';
import type { FormReader } from '../page/read/form-reader.js';
import type { Display } from '../page/show/display.js';
import { ErrorsProperty } from './errors-property.js';

export interface ErrorFlowParts {
  model: FormModel;
  reader: Pick<FormReader, 'sync'>;
  display: Pick<Display, 'release' | 'list' | 'present' | 'findPrintedErrors' | 'expectAnswer'>;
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
  readonly #parts: ErrorFlowParts;
  #isLookDue = false;
  /** Errors that came before the rows' entry did, and may be about rows that are yet to be made. */
  #early: Problem[] | undefined;
  /** The fields whose errors are known only because the page printed them. */
  readonly #printed = new Set<Field>();

  constructor(host: HTMLElement, parts: ErrorFlowParts) {
    const { model, reader } = parts;
    this.#host = host;
    this.#parts = parts;
    this.property = new ErrorsProperty({
      show: (problems, options) => this.show(problems, options),
      add: (problems) => {
        reader.sync();
        this.#add(problems, 'leaving');
      },
      keepOnly: (problems) => model.serverErrors.keepOnly(problems),
      edits: () => model.edits,
      activeControl,
    });
  }

  /** The next errors are an answer, even if they equal the last. */
  expectAnswer(): void {
    this.#early = undefined;
    this.property.expectAnswer();
    this.#parts.display.expectAnswer();
  }

  /** Gives the model these in place of any earlier ones, and gives their fields. */
  replace(problems: Problem[], cause: Cause = 'submit'): Field[] {
    this.#early = undefined;
    this.#printed.clear();
    this.#settleSoon(problems);
    return this.#parts.model.serverErrors.replace(problems, cause);
  }

  show(problems: Problem[], options: { focus: boolean }): void {
    const { reader, display, cancelSubmit, mayMoveFocus } = this.#parts;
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
    const { edits } = this.#parts.model;
    this.#early = problems;
    await customElements.whenDefined('validated-rows');
    if (this.#early === problems && this.#parts.model.edits === edits && this.#host.isConnected)
      this.show(problems, { focus: focus && !activeControl() });
  }

  /** Looks once the present change has been read, and once any `errors` that came with it are in. */
  lookForPrinted(): void {
    if (this.#isLookDue) return;
    this.#isLookDue = true;
    queueMicrotask(() => {
      this.#isLookDue = false;
      if (this.#host.isConnected) this.#takePrinted();
    });
  }

  #takePrinted(): void {
    const { model, display } = this.#parts;
    const found = [...display.findPrintedErrors()].filter(
      ([field]) => this.#printed.has(field) || !model.serverErrors.has(field),
    );
    for (const [field] of found) this.#printed.add(field);
    const problems = found.flatMap(([, some]) => some);
    if (problems.length) this.#add(problems, 'page');
  }

  /** The page has taken away what it printed for a field. If nothing else told of that error, it is over. */
  noteUnprinted(field: Field): void {
    if (!this.#printed.delete(field)) return;
    // By then, another error that it has printed in that place has been found.
    queueMicrotask(() => this.#printed.has(field) || this.#parts.model.serverErrors.end(field));
  }

  #add(problems: Problem[], cause: Cause): void {
    this.#settleSoon(problems);
    this.#parts.model.serverErrors.add(problems, cause);
  }

  #settleSoon(problems: Problem[]): void {
    setTimeout(() => {
      if (problems.length && this.#host.isConnected) this.#parts.reader.sync();
      this.#parts.model.serverErrors.settle();
    });
  }
}
