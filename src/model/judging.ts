import { withDeadline } from '../engine/basics/waiting.js';
import type { Judgement } from '../engine/run/judgement.js';
import type { Ticket } from '../lookup/batcher.js';
import type { FieldMap } from './field-map.js';
import type { FieldStates } from './field-states.js';
import type { Field } from './field.js';
import { type Answer, isTicket, type Occasion, type Questions } from './questions.js';
import { ASPECTS, type Read, type Reads } from './reads.js';
import type { Round } from './round.js';
import { type Cause, NO_VERDICT, PENDING, type Problem, VALID, VALID_SO_FAR, type Verdict } from './verdict.js';

export interface JudgingDelegate {
  map: Pick<FieldMap, 'owner' | 'fieldFor'>;
  states: Pick<FieldStates, 'setVerdict' | 'verdictOf' | 'serverErrorsOf'>;
  reads: Pick<Reads, 'record' | 'forget'>;
  newRound(): Round;
  /** Whether the field's own value, or one that it read, is one that only the server will see. */
  restsOnUnknown(field: Field, reads: readonly Read[]): boolean;
  questions(): Questions | null;
  wasEdited(field: Field): boolean;
  arrival(): Promise<unknown> | undefined;
  timeout(): number;
  onError(error: unknown): void;
}

export interface Request {
  cause: Cause;
  /** `filling` unless given. */
  occasion?: Occasion;
  /** With `everything`, every rule is run, and each path that has rules but no control gets a field too. */
  scope?: 'these' | 'everything';
}

/** One judging of one field. Only a field's newest turn may write its state. */
interface Turn {
  field: Field;
  round: Round;
  request: Request;
  judgements: Judgement[];
  hookFailed: boolean;
  /** Its verdict would rest on a value that only the server will see. */
  isLeftToServer: boolean;
  reads: Read[];
  /** Set once the turn has had to wait. Cancelling ends the wait at once. */
  wait: { done: Promise<unknown>; cancel(): void } | undefined;
}

const hasServerRule = ({ deferred, excluded, field }: Judgement): boolean =>
  deferred || (!excluded && !!field?.rule('server'));

/** Takes fields through the engine, and any waits for it or the server, to their verdicts. */
export class Judging {
  readonly #delegate: JudgingDelegate;
  readonly #turns = new Map<Field, Turn>();

  constructor(delegate: JudgingDelegate) {
    this.#delegate = delegate;
  }

  /** What there is to wait for before these fields have their verdicts. */
  waitsFor(fields: readonly Field[]): Promise<unknown>[] {
    const pending = fields.filter((field) => this.#isPending(field));
    return pending.map((field) => this.#turns.get(field)!.wait!.done);
  }

  /** The judgement behind the present verdict of a path. */
  judgementAt(path: string): Judgement | undefined {
    const turn = this.#turns.get(this.#delegate.map.owner(path)!);
    return turn?.judgements.find((judgement) => judgement.path === path);
  }

  /** What the field's present verdict rests on. */
  readsOf(field: Field): readonly Read[] {
    return this.#turns.get(field)?.reads ?? [];
  }

  /** Whether the field has, or is about to have, a verdict that takes a wait to get. */
  isCostly(field: Field): boolean {
    return !!this.#turns.get(field)?.wait && this.#delegate.states.verdictOf(field).state !== 'unchecked';
  }

  /** Stops the work on a field, and takes its verdict back. */
  withdraw(field: Field): void {
    const turn = this.#turns.get(field);
    if (!turn) return;
    this.#turns.delete(field);
    turn.wait?.cancel();
    this.#delegate.reads.forget(field);
    this.#delegate.states.setVerdict(field, NO_VERDICT, 'page');
  }

  judge(fields: readonly Field[], request: Request): void {
    const replaced = fields.map((field) => this.#turns.get(field)?.wait);
    const round = this.#delegate.newRound();
    round.judge(fields, request.scope ?? 'these');
    const turns = new Map<Field, Turn>();
    for (const field of fields) turns.set(field, this.#begin(field, round, request));
    this.#callHooks(turns, round, request);
    // Only now, so that a request which the new turns also need is not aborted.
    for (const wait of replaced) wait?.cancel();
  }

  #isPending(field: Field): boolean {
    return this.#delegate.states.verdictOf(field).state === 'pending';
  }

  #begin(field: Field, round: Round, request: Request): Turn {
    // What has only waited for a part is still judged for the reason that it had.
    const before = this.#turns.get(field);
    const goesOn = request.cause === 'page' && before?.isLeftToServer && this.#isPending(field);
    const turn: Turn = {
      field,
      round,
      request: goesOn ? before.request : request,
      judgements: [],
      hookFailed: false,
      isLeftToServer: false,
      reads: [],
      wait: undefined,
    };
    this.#turns.set(field, turn);
    return turn;
  }

  #callHooks(turns: Map<Field, Turn>, round: Round, request: Request): void {
    const { run } = round;
    const { states, reads, timeout, onError } = this.#delegate;
    const conclude = (): void => this.#distribute(turns, round, request);
    const fail = (error: unknown): void => {
      onError(error);
      for (const turn of turns.values()) turn.hookFailed = true;
      conclude();
    };
    if (!run.context.plan.hooks.length) return conclude();
    let hooks: Promise<unknown> | undefined;
    try {
      hooks = run.settled()?.then(() => run.callHooks()) ?? run.callHooks();
    } catch (error) {
      return fail(error);
    }
    if (!hooks) return conclude();
    const done = withDeadline(timeout(), run.context.signal, () => hooks).then(conclude, fail);
    for (const [field, turn] of turns) {
      turn.wait = { done, cancel() {} };
      reads.record(field, [{ keys: [], aspect: ASPECTS.value }]);
      states.setVerdict(field, { state: 'pending', problems: states.verdictOf(field).problems }, request.cause);
    }
  }

  /** Hands each judgement to the field that answers for its path. */
  #distribute(turns: Map<Field, Turn>, round: Round, request: Request): void {
    const { map } = this.#delegate;
    for (const judgement of round.run.judgements) {
      let field = map.owner(judgement.path);
      if (!field && request.scope === 'everything') {
        field = map.fieldFor(judgement.path, judgement.keys);
        turns.set(field, this.#begin(field, round, request));
      }
      turns.get(field!)?.judgements.push(judgement);
    }
    for (const turn of turns.values()) this.#advance(turn);
  }

  /** Goes as far towards the field's verdict as it can without waiting. */
  #advance(turn: Turn): void {
    const { field, round, judgements } = turn;
    if (this.#turns.get(field) !== turn) return;
    const { states, reads, onError } = this.#delegate;
    const serverErrors = states.serverErrorsOf(field);
    const deciding = judgements.concat(round.excluders(field));
    turn.reads = round.readsOf(field, deciding);
    turn.isLeftToServer =
      deciding.some((one) => one.field?.lacksRule) || this.#delegate.restsOnUnknown(field, turn.reads);
    // A hook can read any field and fault any other.
    if (round.run.context.plan.hooks.length && !serverErrors) turn.reads.push({ keys: [], aspect: ASPECTS.value });
    reads.record(field, turn.reads);
    if (serverErrors) return this.#finish(turn, round.reworded(serverErrors));
    if (turn.isLeftToServer) return this.#leaveToServer(turn);

    const isExcluded = deciding.some(({ excluded, keys }) => excluded && keys.length <= field.keys.length);
    const problems = round.problemsOf(field, judgements, isExcluded);
    if (judgements.some(({ waiting }) => waiting)) return this.#awaitRules(turn, problems);
    const fault = judgements.find((judgement) => judgement.fault)?.fault;
    if (fault) onError(fault);
    if (problems.length) this.#finish(turn, problems);
    else if (fault || turn.hookFailed) this.#finish(turn, null);
    else this.#askServer(turn);
  }

  /** A part that is on its way may yet tell. When it comes, the field is outdated and has a new turn. */
  #leaveToServer(turn: Turn): void {
    const arrival = this.#delegate.arrival();
    turn.isLeftToServer = true;
    if (!arrival) return this.#finish(turn, []);
    this.#wait(turn, { answer: arrival.then(() => []), cancel() {} }, (answer) => this.#finish(turn, answer));
  }

  #awaitRules(turn: Turn, problemsSoFar: Problem[]): void {
    const controller = new AbortController();
    const waits = turn.judgements.map(({ waiting }) => waiting);
    const giveUp = (error: unknown): null => {
      if (!controller.signal.aborted) this.#delegate.onError(error);
      for (const judgement of turn.judgements) judgement.abort();
      return null;
    };
    const answer = withDeadline(this.#delegate.timeout(), controller.signal, () => Promise.all(waits)).then(
      () => [],
      giveUp,
    );
    this.#wait(turn, { answer, cancel: () => controller.abort() }, (settled) => {
      if (settled) this.#advance(turn);
      else this.#finish(turn, problemsSoFar.length ? problemsSoFar : null);
    });
  }

  #askServer(turn: Turn): void {
    const { field, judgements, request } = turn;
    const questions = this.#delegate.questions();
    if (!questions) return this.#leaveToServer(turn);
    const recordReads = (answer?: Answer): void => {
      const further = questions.readsOf(field, answer);
      if (further.length) this.#delegate.reads.record(field, [...turn.reads, ...further]);
    };
    const conclude = (answer: Answer): void => {
      recordReads(answer);
      this.#finish(turn, answer);
    };
    const answer = questions.ask(field, judgements, {
      occasion: request.occasion ?? 'filling',
      wasEdited: this.#delegate.wasEdited(field),
    });
    if (!isTicket(answer)) return conclude(answer);
    recordReads();
    this.#wait(turn, answer, conclude);
  }

  #wait(turn: Turn, { answer, cancel }: Ticket<Problem[]>, next: (answer: Answer) => void): void {
    const done = answer.then((ready) => {
      if (this.#turns.get(turn.field) === turn) next(ready);
    });
    turn.wait = { done, cancel };
    this.#delegate.states.setVerdict(turn.field, PENDING, turn.request.cause);
  }

  #finish({ field, round, request, judgements, isLeftToServer }: Turn, answer: Answer): void {
    let verdict: Verdict = VALID;
    if (!answer) verdict = { state: 'unchecked', problems: [round.couldNotCheck(field)] };
    else if (answer.length) verdict = { state: 'invalid', problems: answer };
    // A rule that waits for a later field holds nobody up at a wizard's step.
    else if (request.cause !== 'submit' && judgements.some(({ awaited }) => awaited.length)) verdict = NO_VERDICT;
    else if (isLeftToServer || (judgements.some(hasServerRule) && !this.#delegate.questions()?.hasPassed(field)))
      verdict = VALID_SO_FAR;
    this.#delegate.states.setVerdict(field, verdict, request.cause);
  }
}
