const LIFETIME = 30_000;
const CAPACITY = 10_000;

/** Recent verdicts by key. The oldest go first. */
export class AnswerCache {
  readonly #answers = new Map<string, [verdict: boolean, expires: number]>();

  get(key: string): boolean | undefined {
    const answer = this.#answers.get(key);
    return answer && answer[1] > Date.now() ? answer[0] : undefined;
  }

  set(key: string, verdict: boolean): void {
    this.#answers.delete(key);
    this.#answers.set(key, [verdict, Date.now() + LIFETIME]);
    if (this.#answers.size > CAPACITY) this.#answers.delete(this.#answers.keys().next().value!);
  }
}
