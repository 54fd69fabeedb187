import type { Judgement } from '../engine/judgement.js';
import { isFile, valuesMatching } from '../engine/tree.js';
import { AnswerCache } from '../lookup/answer-cache.js';
import { Batcher, type Ticket } from '../lookup/batcher.js';
import { DEFAULT_TIMEOUT, httpLookup, resolveHeaders } from '../lookup/http-lookup.js';
import { Precognition } from '../lookup/precognition.js';
import { type Check, expectVerdicts, type Lookup } from '../lookup/protocol.js';
import { withDeadline } from '../lookup/waiting.js';
import { hasFiles } from './controls.js';
import type { Field, Problem } from './field.js';
import { csrfHeaders, sendEntries } from './requests.js';
import { toProblems } from './server-errors.js';
import type { Session } from './session.js';
import { lookupOf } from './settings.js';

/** What the server found wrong with a field, or null if it could not tell. */
export type Answer = Problem[] | null;

type Verdicts = (boolean | null)[];

export function problemsOf(judgements: Judgement[]): Problem[] {
  const problems: Problem[] = [];
  for (const { path, errors, moot } of judgements)
    for (const message of errors) problems.push([path, message, undefined, moot?.includes(message)]);
  return problems;
}

/** Puts to the server what the browser cannot judge: lookups, or in precognition mode whole fields. */
export class Asking {
  readonly #session: Session;
  readonly #checks: Batcher<Check, boolean>;
  readonly #paths: Batcher<string[], Problem[]>;
  #cache = new AnswerCache();
  /** Each field's latest checks and their verdicts. They outlast the cache, so that moving a row asks nothing. */
  #standing = new WeakMap<Field, [checks: string, verdicts: Verdicts]>();
  #http: Lookup | undefined;
  #route = new Precognition();

  constructor(session: Session) {
    const delay = (): number => session.host.lookupOptions?.debounce ?? 250;
    this.#session = session;
    this.#checks = new Batcher((checks, signal) => this.#unanswered(this.#lookUp(checks, signal), signal), delay);
    this.#paths = new Batcher((paths, signal) => this.#unanswered(this.#askRoute(paths, signal), signal), delay);
  }

  get timeout(): number {
    return this.#session.host.lookupOptions?.timeout ?? DEFAULT_TIMEOUT;
  }

  flush(): void {
    this.#checks.flush();
    this.#paths.flush();
  }

  /** Drops every answer: what is stored may have changed. With `elsewhere`, so has where to ask. */
  forget(elsewhere?: boolean): void {
    this.#cache = new AnswerCache();
    this.#standing = new WeakMap();
    this.#http = undefined;
    if (elsewhere) this.#route = new Precognition();
  }

  /** The answer if it is known or nothing needs asking, else a ticket for it. `anew` passes over a standing answer. */
  ask(field: Field, judgements: Judgement[], anew: boolean): Answer | Ticket<Problem[]> {
    if (this.#session.host.precognition && this.#session.host.endpoint) {
      if (this.#route.off) return judgements.some(({ lookups }) => lookups.length) ? null : [];
      const paths = new Set([field.path, ...judgements.map(({ path }) => path)]);
      const sendsFile =
        isFile(field.value) || field.controls[0]?.type === 'file' || valuesMatching(field.value, ['*']).some(isFile);
      const hasOwnRules = field.controls.length || judgements.length || field.members[0]?.isOption;
      return sendsFile || !hasOwnRules || !field.path ? [] : this.#paths.ask({}, [...paths]);
    }

    if (!judgements.some(({ lookups }) => lookups.length)) return [];
    const checks = judgements.flatMap(({ lookups }) => lookups.map(([, check]) => check));
    const keys = checks.map((check) => JSON.stringify(check));
    const store = this.#standing;
    const conclude = (verdicts: Verdicts): Answer => {
      if (!verdicts.includes(null)) store.set(field, [`${keys}`, verdicts]);
      const rest = [...verdicts];
      const decided = judgements.map((judgement) => judgement.answer(rest.splice(0, judgement.lookups.length)));
      const problems = problemsOf(judgements);
      return problems.length || !decided.includes(false) ? problems : null;
    };
    const standing = store.get(field);
    if (!anew && standing?.[0] === `${keys}`) return conclude(standing[1]);
    const cached = keys.map((key) => this.#cache.get(key));
    if (!cached.includes(undefined)) return conclude(cached as Verdicts);
    const tickets = keys.map((key, index) =>
      cached[index] === undefined ? this.#checks.ask(key, checks[index]!) : undefined,
    );
    return {
      answer: Promise.all(tickets.map((ticket, index) => ticket?.answer ?? cached[index]!)).then(conclude),
      cancel: () => tickets.forEach((ticket) => ticket?.cancel()),
    };
  }

  #unanswered<T>(answers: Promise<T[]>, signal: AbortSignal): Promise<T[]> {
    return answers.catch((error) => (signal.aborted || this.#session.report(error), []));
  }

  async #lookUp(checks: Check[], signal: AbortSignal): Promise<Verdicts> {
    const session = this.#session;
    const { endpoint, lookupOptions: options } = session.host;
    const lookup = lookupOf(session.host);
    const cache = this.#cache;
    if (!lookup && !endpoint) throw new Error('A lookup rule needs an "endpoint" attribute or a "lookup" function.');
    const answers = lookup
      ? withDeadline(this.timeout, signal, (limited) => lookup(checks, { signal: limited }))
      : (this.#http ??= httpLookup(endpoint!, {
          ...options,
          headers: async () => ({
            ...csrfHeaders(endpoint!, session.map.data._token),
            ...(await resolveHeaders(options?.headers)),
          }),
          onError: (error) => (options?.onError?.(error), session.report(error)),
        }))(checks, { signal });
    const verdicts = expectVerdicts(await answers, checks.length);
    verdicts.forEach((verdict, index) => verdict === null || cache.set(JSON.stringify(checks[index]), verdict));
    return verdicts;
  }

  async #askRoute(asked: string[][], signal: AbortSignal): Promise<Problem[][]> {
    const { host, source, map } = this.#session;
    const { headers, credentials } = host.lookupOptions ?? {};
    const all = source.entries();
    const entries = all.filter(([, value]) => typeof value === 'string');
    const lacksFiles = hasFiles(all);
    const method = /^get$/i.test(source.form?.getAttribute('method') ?? '') ? 'GET' : 'POST';
    const send = async (own: Record<string, string>, abort?: AbortSignal): Promise<Response> =>
      sendEntries(host.endpoint!, entries, {
        method,
        credentials,
        redirect: 'manual',
        signal: abort ?? AbortSignal.timeout(this.timeout),
        headers: { ...(await resolveHeaders(headers)), ...own },
      });
    const errors = await withDeadline(this.timeout, signal, (limited) => this.#route.ask(asked.flat(), limited, send));
    const found = new Map<string, Problem[]>();
    for (const problem of toProblems(errors)) {
      const [path] = problem;
      // A blank field may be required only for want of a file that was left out of this request.
      if (lacksFiles && (map.owner(path)?.value ?? null) === null) continue;
      found.set(path, [...(found.get(path) ?? []), problem]);
    }
    return asked.map((paths) => paths.flatMap((path) => found.get(path) ?? []));
  }
}
