/** Stands for a row without keeping it in memory. */
interface Mark {
  /** The row that stood before it when it was removed: null if it was the first. */
  after?: Mark | null;
}

/** Knows where removed rows belong, whichever rows have come or gone since. */
export class Places {
  readonly #marks = new WeakMap<Element, Mark>();

  noteRemoved(row: Element, previous: Element | undefined): void {
    this.#markOf(row).after = previous ? this.#markOf(previous) : null;
  }

  /** After the nearest row that stood before it and is still there. Nothing if another script has taken that away. */
  indexFor(row: Element, order: Element[]): number | undefined {
    const passed = new Set<Mark>();
    let mark = this.#markOf(row).after;
    for (; mark && !passed.has(mark); mark = mark.after) {
      const index = order.findLastIndex((one) => this.#marks.get(one) === mark);
      if (index >= 0) return index + 1;
      passed.add(mark);
    }
    return mark === null ? 0 : undefined;
  }

  #markOf(row: Element): Mark {
    if (!this.#marks.has(row)) this.#marks.set(row, {});
    return this.#marks.get(row)!;
  }
}
