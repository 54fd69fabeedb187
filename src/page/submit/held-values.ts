/** A form's values as two texts, which differ whenever the values do. */
export interface Values {
  /** Those that a person can see, in a control or in its widget. */
  shown: string;
  hidden: string;
}

/**
 * The values that the person asked to send. A widget's pick comes with no event that a script could not make too, so a
 * change is the person's if it follows a gesture of theirs: a key, a click or a touch.
 */
export class HeldValues {
  readonly #read: () => Values;
  #held: Values;
  #hasGestured = false;

  constructor(read: () => Values) {
    this.#read = read;
    this.#held = read();
  }

  /** Whether the person has changed what they see. A widget may write its control some time after the gesture. */
  get areEdited(): boolean {
    return this.#hasGestured && this.#read().shown !== this.#held.shown;
  }

  /** What changed before the first gesture was a script's doing, and so is a hidden value that changes between two. */
  beginGesture(): void {
    const now = this.#read();
    this.#held = this.#hasGestured ? { ...this.#held, hidden: now.hidden } : now;
    this.#hasGestured = true;
  }

  /** Tells whether the person has edited them by now. */
  endGesture(): boolean {
    if (!this.#hasGestured) return false;
    const { shown, hidden } = this.#read();
    return shown !== this.#held.shown || hidden !== this.#held.hidden;
  }
}
