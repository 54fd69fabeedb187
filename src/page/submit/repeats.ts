import type { Entry } from '../../model/snapshot.js';

/** For how long the same submit is a repeat: when the page took it over, and when the browser is loading the answer. */
const HANDLED_MS = 500;
const NAVIGATING_MS = 2000;

interface PassedSubmit {
  event: SubmitEvent;
  entries: Entry[];
  time: number;
  /** Until the script that made it has returned. */
  isFresh: boolean;
}

const isNoFile = (value: FormDataEntryValue): boolean => typeof value !== 'string' && !value.name;

const sameEntries = (a: Entry[], b: Entry[]): boolean =>
  a.length === b.length &&
  a.every(([name, value], index) => {
    const [otherName, other] = b[index]!;
    return name === otherName && (value === other || (isNoFile(value) && isNoFile(other)));
  });

/** Tells a submit that only repeats the last one which got through, as the second half of a double click does. */
export class Repeats {
  readonly #entries: () => Entry[];
  #last: PassedSubmit | undefined;

  constructor(entries: () => Entry[]) {
    this.#entries = entries;
  }

  notePassed(event: SubmitEvent): void {
    const last = { event, entries: this.#entries(), time: Date.now(), isFresh: true };
    this.#last = last;
    queueMicrotask(() => (last.isFresh = false));
  }

  forget(): void {
    this.#last = undefined;
  }

  isDoubleClick(event: SubmitEvent, click: MouseEvent | undefined): boolean {
    return !!click && click.detail > 1 && this.#ageOfLast(event) < 2 * HANDLED_MS;
  }

  /** Whether the last submit may still be under way, with the same data. `click` is the person's own, if there was one. */
  isStillUnderWay(event: SubmitEvent, click: MouseEvent | undefined): boolean {
    const last = this.#last;
    if (!last) return false;
    let limit = NAVIGATING_MS;
    // A page that stops a submit may send it itself a moment later, as after fetching a token. That is no repeat.
    if (last.event.defaultPrevented) limit = click || last.isFresh ? HANDLED_MS : 0;
    return this.#ageOfLast(event) < limit && sameEntries(last.entries, this.#entries());
  }

  #ageOfLast({ submitter }: SubmitEvent): number {
    return this.#last?.event.submitter === submitter ? Date.now() - this.#last.time : Infinity;
  }
}
