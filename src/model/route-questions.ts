import { isFile, valuesMatching } from '../engine/basics/tree.js';
import type { Judgement } from '../engine/run/judgement.js';
import { Batcher, type Ticket } from '../lookup/batcher.js';
import type { Server } from '../lookup/server.js';
import type { Field } from './field.js';
import { readServerErrors } from './problems.js';
import type { Answer, Questions } from './questions.js';
import { ASPECTS, type Read } from './reads.js';
import type { Problem } from './verdict.js';

export interface RouteDelegate {
  server: Pick<Server, 'askRoute' | 'route' | 'debounce'>;
  isBlank(path: string): boolean;
  onError(error: unknown): void;
}

const sendsFile = ({ value, controls }: Field): boolean =>
  isFile(value) || controls[0]?.kind === 'file' || valuesMatching(value, ['*']).some(isFile);

/** Asks a Precognition route about whole fields. */
export class RouteQuestions implements Questions {
  readonly #delegate: RouteDelegate;
  readonly #batcher: Batcher<string[], Problem[]>;

  constructor(delegate: RouteDelegate) {
    this.#delegate = delegate;
    this.#batcher = new Batcher({
      send: (paths, signal) => this.#send(paths, signal),
      delay: () => delegate.server.debounce(),
      onError: delegate.onError,
    });
  }

  ask(field: Field, judgements: readonly Judgement[]): Answer | Ticket<Problem[]> {
    if (this.#delegate.server.route() === 'off') return judgements.some(({ lookups }) => lookups.length) ? null : [];
    const mayHaveRules = field.controls.length || judgements.length || field.members[0]?.isOption;
    if (!field.path || !mayHaveRules || sendsFile(field)) return [];
    const paths = new Set([field.path, ...judgements.map(({ path }) => path)]);
    return this.#batcher.ask({}, [...paths]);
  }

  /** The route's rules are not known here, so any change may be the cure for what it refused. */
  readsOf(_field: Field, answer: Answer | undefined): Read[] {
    return answer?.length ? [{ keys: [], aspect: ASPECTS.finishedEdit }] : [];
  }

  flush(): void {
    this.#batcher.flush();
  }

  async #send(asked: string[][], signal: AbortSignal): Promise<Problem[][]> {
    const { errors, lackedFiles } = await this.#delegate.server.askRoute(asked.flat(), signal);
    const byPath = new Map<string, Problem[]>();
    for (const problem of readServerErrors(errors)) {
      // A blank field may be required only for want of a file that was left out of this request.
      if (lackedFiles && this.#delegate.isBlank(problem.path)) continue;
      byPath.set(problem.path, [...(byPath.get(problem.path) ?? []), problem]);
    }
    return asked.map((paths) => paths.flatMap((path) => byPath.get(path) ?? []));
  }
}
