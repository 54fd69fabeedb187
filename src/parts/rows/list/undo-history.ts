/** Takes one change back, or makes it again. Gives the step that reverses it, or nothing if it cannot be taken now. */
export type Step = () => Step | undefined;

export type Direction = 'undo' | 'redo';

const OPPOSITE = { undo: 'redo', redo: 'undo' } as const;

/** The removals and pastes that can be taken back, and those that have been. */
export class UndoHistory {
  readonly #steps: Record<Direction, Step[]> = { undo: [], redo: [] };
  /** How many of the last steps each way have come since the person last typed. */
  #sinceTyping = { undo: 0, redo: 0 };
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  has(direction: Direction): boolean {
    return this.#steps[direction].length > 0;
  }

  /** Whether the keys for undo or redo are about one of these steps. If not, they are about typing, and the browser's. */
  isLatest(direction: Direction): boolean {
    return this.#sinceTyping[direction] > 0;
  }

  noteTyping(): void {
    this.#sinceTyping = { undo: 0, redo: 0 };
  }

  add(undo: Step): void {
    this.#steps.undo.push(undo);
    this.#steps.redo = [];
    this.#sinceTyping = { undo: this.#sinceTyping.undo + 1, redo: 0 };
    this.#onChange();
  }

  take(direction: Direction): void {
    const reverse = this.#steps[direction].at(-1)?.();
    if (!reverse) return;
    this.#steps[direction].pop();
    this.#steps[OPPOSITE[direction]].push(reverse);
    if (this.isLatest(direction)) this.#sinceTyping[direction]--;
    this.#sinceTyping[OPPOSITE[direction]]++;
    this.#onChange();
  }

  clear(): void {
    this.#steps.undo = [];
    this.#steps.redo = [];
    this.noteTyping();
    this.#onChange();
  }
}
