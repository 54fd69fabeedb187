const LIFETIME = 30_000;
/** The record may have been corrected since, and a refusal that is out of date would lock the person out. */
const DECISIVE_REFUSAL_LIFETIME = 2000;
const CAPACITY = 10_000;

/** Recent verdicts by key. The oldest go first. */
export class AnswerCache {
  readonly #answers = new Map<string, [verdict: boolean, time: number]>();

  /** `isDecisive` is for a verdict that will let a form go or stop it. */
  get(key: string, { isDecisive = false }: { isDecisive?: boolean } = {}): boolean | undefined {
    const [verdict, time = 0] = this.#answers.get(key) ?? [];
    return Date.now() - time < (isDecisive && !verdict ? DECISIVE_REFUSAL_LIFETIME : LIFETIME) ? verdict : undefined;
  }

  set(key: string, verdict: boolean): void {
    this.#answers.delete(key);
    this.#answers.set(key, [verdict, Date.now()]);
    if (this.#answers.size > CAPACITY) this.#answers.delete(this.#answers.keys().next().value!);
  }
}
