import type { Problem } from '../model/verdict.js';

export interface ErrorsDelegate {
  /** Shows errors in place of any earlier ones. */
  show(problems: Problem[], options: { focus: boolean }): void;
  /** Takes away those of the errors on show that are not among these. */
  keepOnly(problems: Problem[]): void;
}

const spell = ({ path, message }: Problem): string => `${path}\n${message}`;

/**
 * Follows the `errors` property. A framework assigns it at each render, as a new object, so only what is new in its
 * content is an answer from the server, and a reason to move focus.
 */
export class ErrorsProperty {
  readonly #delegate: ErrorsDelegate;
  #known = new Set<string>();
  /**
   * Set from a submit until the next assignment, when the same errors are an answer too. Tells whether the person has
   * typed since.
   */
  #sinceSubmit: (() => boolean) | undefined;

  constructor(delegate: ErrorsDelegate) {
    this.#delegate = delegate;
  }

  expectAnswer(hasTyped: () => boolean): void {
    this.#sinceSubmit = hasTyped;
  }

  assign(problems: Problem[]): void {
    const isNew = problems.some((problem) => !this.#known.has(spell(problem)));
    const hasTyped = this.#sinceSubmit;
    const isSame = !isNew && problems.length >= this.#known.size;
    this.#known = new Set(problems.map(spell));
    this.#sinceSubmit = undefined;
    if (isNew || (hasTyped && problems.length)) this.#delegate.show(problems, { focus: isNew || !hasTyped!() });
    else if (!isSame) this.#delegate.keepOnly(problems);
  }
}
