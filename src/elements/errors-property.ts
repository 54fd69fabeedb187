import type { Problem } from '../model/verdict.js';
import type { Happenings } from '../model/terms.js';

export interface ErrorsDelegate {
  /** Shows errors in place of any earlier ones. Without `focus`, they are read out. */
  show(problems: Problem[], options: { focus: boolean }): void;
  /** Shows and reads out further errors, in place of their own fields' earlier ones. */
  add(problems: Problem[]): void;
  /** Takes away those of the errors on show that are not among these. */
  keepOnly(problems: Problem[]): void;
  mark(): () => Happenings;
  /** The control or editor that the person is in, if they are in one. */
  activeControl(): Element | undefined;
}

const spell = ({ path, message }: Problem): string => `${path}\n${message}`;

/**
 * Follows the `errors` property. A framework assigns it at each render, as a new object, so only what is new in its
 * content is an answer from the server. Focus goes to an answer, unless the person has gone on with their work.
 */
export class ErrorsProperty {
  readonly #delegate: ErrorsDelegate;
  #known = new Set<string>();
  /** Where the person was at a submit. Until errors come, the same ones as before are an answer too. */
  #submit: { since(): Happenings; control: Element | undefined } | undefined;
  /** Errors that the page came with answer the post that loaded it, even if a control has `autofocus`. */
  #sinceLoading: (() => Happenings) | undefined;

  constructor(delegate: ErrorsDelegate) {
    this.#delegate = delegate;
    this.#sinceLoading = delegate.mark();
  }

  expectAnswer(): void {
    this.#submit = { since: this.#delegate.mark(), control: this.#delegate.activeControl() };
  }

  noteLoaded(): void {
    this.#sinceLoading = undefined;
  }

  assign(problems: Problem[]): void {
    const { show, add, keepOnly, activeControl } = this.#delegate;
    const newPaths = new Set(problems.filter((one) => !this.#known.has(spell(one))).map(({ path }) => path));
    const hasShrunk = problems.length < this.#known.size;
    const submit = problems.length ? this.#submit : undefined;
    const control = activeControl();
    this.#known = new Set(problems.map(spell));
    if (submit) {
      this.#submit = undefined;
      show(problems, { focus: !control || (control === submit.control && !submit.since().isEdited) });
    } else if (newPaths.size && (!control || this.#sinceLoading?.().isEdited === false)) {
      show(problems, { focus: true });
    } else if (newPaths.size || hasShrunk) {
      keepOnly(problems);
      if (newPaths.size) add(problems.filter(({ path }) => newPaths.has(path)));
    }
  }
}
