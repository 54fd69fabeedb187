/** A question that has been asked. Once cancelled, its answer is null. */
export interface Ticket<Answer> {
  answer: Promise<Answer | null>;
  cancel(): void;
}

interface Asked<Question, Answer> {
  question: Question;
  waiters: Set<(answer: Answer | null) => void>;
  /** Set once it is sent. */
  request?: { controller: AbortController; wanted: number };
}

export interface BatcherDelegate<Question, Answer> {
  send(questions: Question[], signal: AbortSignal): Promise<(Answer | null)[]>;
  /** Milliseconds without a new question before the waiting ones are sent. */
  delay(): number;
  /** Told why a request failed. Its questions are answered with null. */
  onError(error: unknown): void;
}

/** Sends questions together after a pause, each key once, and aborts a request when nobody waits for it any more. */
export class Batcher<Question, Answer> {
  readonly #delegate: BatcherDelegate<Question, Answer>;
  readonly #asked = new Map<unknown, Asked<Question, Answer>>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #due = 0;

  constructor(delegate: BatcherDelegate<Question, Answer>) {
    this.#delegate = delegate;
  }

  ask(key: unknown, question: Question): Ticket<Answer> {
    const asked: Asked<Question, Answer> = this.#asked.get(key) ?? { question, waiters: new Set() };
    this.#asked.set(key, asked);
    if (!asked.request) this.#postpone();
    let waiter: (answer: Answer | null) => void;
    return {
      answer: new Promise((resolve) => asked.waiters.add((waiter = resolve))),
      cancel: () => {
        waiter(null);
        if (!asked.waiters.delete(waiter) || asked.waiters.size) return;
        this.#asked.delete(key);
        if (asked.request && !--asked.request.wanted) asked.request.controller.abort();
      },
    };
  }

  /** A thousand questions asked in one go set one timer. */
  #postpone(): void {
    const delay = this.#delegate.delay();
    const due = Date.now() + delay;
    if (this.#timer !== undefined && due === this.#due) return;
    clearTimeout(this.#timer);
    this.#due = due;
    this.#timer = setTimeout(() => this.flush(), delay);
  }

  /** Sends what is waiting, now. */
  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const batch = [...this.#asked].filter(([, asked]) => !asked.request);
    if (!batch.length) return;
    const request = { controller: new AbortController(), wanted: batch.length };
    for (const [, asked] of batch) asked.request = request;
    const questions = batch.map(([, asked]) => asked.question);
    void this.#send(questions, request.controller.signal).then((answers) => {
      batch.forEach(([key, asked], index) => {
        if (this.#asked.get(key) === asked) this.#asked.delete(key);
        for (const waiter of asked.waiters) waiter(answers[index] ?? null);
        asked.waiters.clear();
      });
    });
  }

  async #send(questions: Question[], signal: AbortSignal): Promise<(Answer | null)[]> {
    try {
      return await this.#delegate.send(questions, signal);
    } catch (error) {
      if (!signal.aborted) this.#delegate.onError(error);
      return [];
    }
  }
}
