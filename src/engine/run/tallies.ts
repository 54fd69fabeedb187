import type { Key } from '../basics/paths.js';
import type { Tally, TallyKind } from '../definition/rule.js';

/** What rules have counted in some data. A form keeps these from one keystroke to the next. */
export class Tallies {
  readonly #data: unknown;
  readonly #byKind = new Map<TallyKind<Tally>, Tally>();

  constructor(data: unknown) {
    this.#data = data;
  }

  of<Own extends Tally>(Kind: TallyKind<Own>): Own {
    if (!this.#byKind.has(Kind)) this.#byKind.set(Kind, new Kind(this.#data));
    return this.#byKind.get(Kind) as Own;
  }

  replace(keys: readonly Key[], before: unknown, after: unknown): void {
    for (const tally of this.#byKind.values()) tally.replace(keys, before, after);
  }
}
