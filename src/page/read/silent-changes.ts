import type { Control } from '../dom/controls.js';
import { fingerprintOf } from './fingerprints.js';

const INTERVAL = 200;

export interface SilentChangesDelegate {
  /** Whether a change would alter what the page shows. */
  matters(): boolean;
  controls(): Control[];
  onChange(): void;
}

/**
 * Notices values that change with no event and no mutation: a framework sets them from its state, a jQuery widget tells
 * only jQuery, and an editor keeps its text to itself. The only way to know is to look, so it looks while that matters.
 */
export class SilentChanges {
  readonly #delegate: SilentChangesDelegate;
  readonly #seen = new WeakMap<Control, string>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(delegate: SilentChangesDelegate) {
    this.#delegate = delegate;
  }

  /** Looks in a moment, and goes on looking for as long as it matters. */
  wake(): void {
    if (this.#timer === undefined) this.#timer = setTimeout(() => this.#look(), INTERVAL);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** This control's change has been heard of in the ordinary way. */
  note(control: Control): void {
    if (this.#seen.has(control)) this.#seen.set(control, fingerprintOf(control));
  }

  #look(): void {
    this.stop();
    if (!this.#delegate.matters()) return;
    let hasChanged = false;
    for (const control of this.#delegate.controls()) {
      const fingerprint = fingerprintOf(control);
      if (this.#seen.get(control) !== fingerprint) hasChanged = true;
      this.#seen.set(control, fingerprint);
    }
    if (hasChanged) this.#delegate.onChange();
    this.wake();
  }
}
