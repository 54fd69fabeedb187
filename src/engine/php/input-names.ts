import { limitDepth } from '../basics/limits.js';

/**
 * Reads controls' names as PHP does: `a[0][b]` is `a`, `0`, `b`, and `''` stands for `[]`. Before the first bracket a
 * dot or space becomes `_`, as does a bracket that never closes. A name that PHP drops gives no keys.
 *
 * In a form, a name mostly begins as the one before it did, and that part is not read again.
 */
export class InputNames {
  /** How many keys the latest name has in common with the one before. Neither's last key counts, nor any from a `[]` on. */
  shared = 0;
  readonly #keys: string[] = [];
  /** For each key that the next name may share: the name up to the bracket that follows that key. */
  readonly #starts: string[] = [];
  #shareable = 0;

  /** The keys are only good until the next name is read. */
  read(name: string): string[] {
    const keys = this.#keys;
    let count = this.#shareable;
    while (count > 0 && !this.#continues(name, this.#starts[count - 1]!)) count--;
    this.shared = this.#shareable = count;

    let open = count ? this.#starts[count - 1]!.length - 1 : name.indexOf('[');
    if (!count) {
      const isClosed = open >= 0 && name.includes(']', open);
      const base = (open < 0 ? name : name.slice(0, open)).replace(/^ +/, '');
      if (base) keys[count++] = (isClosed ? base : name.replace(/^ +/, '')).replace(/[ .[]/g, '_');
      if (!base || !isClosed) open = -1;
    }
    while (name[open] === '[') {
      const close = name.indexOf(']', open);
      if (close < 0) break;
      if (this.#shareable === count - 1 && keys[count - 1]) this.#starts[this.#shareable++] = name.slice(0, open + 1);
      const key = name.slice(open + 1, close);
      keys[count++] = key === ' ' ? '' : key;
      limitDepth(count);
      open = close + 1;
    }
    if (keys.length !== count) keys.length = count;
    return keys;
  }

  #continues(name: string, start: string): boolean {
    return name.startsWith(start) && name.includes(']', start.length);
  }
}

export const parseInputName = (name: string): string[] => new InputNames().read(name);
