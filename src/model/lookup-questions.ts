import { type Check, expectVerdicts } from '../engine/definition/checks.js';
import type { Judgement } from '../engine/run/judgement.js';
import { AnswerCache } from '../lookup/answer-cache.js';
import { Batcher, type Ticket } from '../lookup/batcher.js';
import type { Server } from '../lookup/server.js';
import type { Field } from './field.js';
import { problemsOf } from './problems.js';
import type { Answer, Asking, Questions } from './questions.js';
import type { Read } from './reads.js';
import type { Problem } from './verdict.js';

type Verdicts = (boolean | null)[];

/** Hands each judgement its share of the verdicts. */
function answerFrom(judgements: readonly Judgement[], verdicts: Verdicts): Answer {
  const rest = [...verdicts];
  const decided = judgements.map((judgement) => judgement.answer(rest.splice(0, judgement.lookups.length)));
  const problems = problemsOf(judgements);
  return problems.length || decided.every(Boolean) ? problems : null;
}

/** Has the checks of lookup rules answered: together, and each of them once. */
export class LookupQuestions implements Questions {
  readonly #server: Pick<Server, 'lookUp'>;
  readonly #batcher: Batcher<Check, boolean>;
  #cache = new AnswerCache();
  /** Each field's latest checks and their verdicts. They outlast the cache, so that moving a row asks nothing. */
  #latest = new WeakMap<Field, { checks: string; verdicts: Verdicts }>();

  constructor(server: Pick<Server, 'lookUp' | 'debounce'>, onError: (error: unknown) => void) {
    this.#server = server;
    this.#batcher = new Batcher({
      send: (checks, signal) => this.#send(checks, signal),
      delay: () => server.debounce(),
      onError,
    });
  }

  ask(field: Field, judgements: readonly Judgement[], { occasion }: Asking): Answer | Ticket<Problem[]> {
    if (!judgements.some(({ lookups }) => lookups.length)) return [];
    const checks = judgements.flatMap(({ lookups }) => lookups.map(({ check }) => check));
    const keys = checks.map((check) => JSON.stringify(check));
    // An answer that comes after `forget` goes into the store that was dropped.
    const latest = this.#latest;
    const conclude = (verdicts: Verdicts): Answer => {
      if (!verdicts.includes(null)) latest.set(field, { checks: keys.join(), verdicts });
      return answerFrom(judgements, verdicts);
    };
    const known = latest.get(field);
    if (occasion === 'filling' && known?.checks === keys.join()) return conclude(known.verdicts);
    const cached = keys.map((key) => this.#cache.get(key, { isDecisive: occasion !== 'filling' }));
    if (!cached.includes(undefined)) return conclude(cached as Verdicts);
    const tickets = keys.map((key, index) =>
      cached[index] === undefined ? this.#batcher.ask(key, checks[index]!) : undefined,
    );
    return {
      answer: Promise.all(tickets.map((ticket, index) => ticket?.answer ?? cached[index]!)).then(conclude),
      cancel: () => tickets.forEach((ticket) => ticket?.cancel()),
    };
  }

  /** A check carries all that its answer rests on. */
  readsOf(): Read[] {
    return [];
  }

  /** A check answers one rule, and says nothing of the server's others. */
  hasPassed(): boolean {
    return false;
  }

  flush(): void {
    this.#batcher.flush();
  }

  forget(field?: Field): void {
    if (field) return;
    this.clearCache();
    this.#latest = new WeakMap();
  }

  clearCache(): void {
    this.#cache = new AnswerCache();
  }

  async #send(checks: Check[], signal: AbortSignal): Promise<Verdicts> {
    const cache = this.#cache;
    const verdicts = expectVerdicts(await this.#server.lookUp(checks, signal), checks.length);
    for (const [index, verdict] of verdicts.entries()) {
      if (verdict !== null) cache.set(JSON.stringify(checks[index]), verdict);
    }
    return verdicts;
  }
}
