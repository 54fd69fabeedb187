/** Takes one change back. Gives false if it cannot do so now, and is to be kept for later. */
export type UndoStep = () => boolean;

/** The removals and pastes that can be taken back, the latest first. */
export class UndoHistory {
  readonly #steps: UndoStep[] = [];
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get isEmpty(): boolean {
    return !this.#steps.length;
  }

  add(step: UndoStep): void {
    this.#steps.push(step);
    this.#onChange();
  }

  undo(): void {
    const step = this.#steps.pop();
    if (step && !step()) this.#steps.push(step);
    this.#onChange();
  }

  clear(): void {
    this.#steps.length = 0;
    this.#onChange();
  }
}
