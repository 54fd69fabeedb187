import { whenReady } from '../engine/custom-rules.js';
import { Judgement } from '../engine/judgement.js';
import { Run } from '../engine/run.js';
import type { Ticket } from '../lookup/batcher.js';
import { withDeadline } from '../lookup/waiting.js';
import { type Answer, problemsOf } from './asking.js';
import { Dependents } from './dependents.js';
import type { Field, Problem, Validity } from './field.js';
import { Labels } from './labels.js';
import { describeBroken, findBroken } from './native-constraints.js';
import type { Session } from './session.js';

/** Why fields are judged: that decides whether, and how soon, a new message is read out. */
export type Cause = 'typing' | 'leaving' | 'page' | 'submit';

/** One judging of one field. Only a field's newest turn may write its state. */
interface Turn {
  run: Run;
  cause: Cause;
  labels: Labels;
  judgements: Judgement[];
  /** Set once the turn has had to wait. Cancelling ends the wait at once. */
  wait?: { done: Promise<unknown>; cancel(): void };
}

/** A group of choices sends nothing until one is made, so a `*` would not find its row in the data. */
const isQuestion = ({ controls, members }: Field): boolean => controls[0]?.type === 'radio' || !!members[0]?.isOption;

/** Runs the engine for some of a form's fields, and takes each through to its verdict. */
export class Judging {
  readonly dependents = new Dependents();
  readonly #session: Session;
  readonly #turns = new Map<Field, Turn>();

  constructor(session: Session) {
    this.#session = session;
  }

  /** What there is to wait for before these fields have their verdicts. */
  waits(fields: Field[]): Promise<unknown>[] {
    return fields.filter((field) => field.state === 'pending').map((field) => this.#turns.get(field)!.wait!.done);
  }

  /** The judgements behind the fields' present verdicts, by path. */
  latest(): Map<string, Judgement> {
    return new Map(
      [...this.#turns.values()].flatMap((turn) => turn.judgements).map((judgement) => [judgement.path, judgement]),
    );
  }

  /** Whether the field has a verdict that took a wait to get. */
  hasWaited(field: Field): boolean {
    return field.state !== 'unchecked' && !!this.#turns.get(field)?.wait;
  }

  /** Takes back a field's verdict and stops its work. With `wholly`, it is as if it had never been judged. */
  clear(field: Field, wholly?: boolean): void {
    this.#turns.get(field)?.wait?.cancel();
    this.#turns.delete(field);
    this.dependents.forget(field);
    if (wholly) Object.assign(field, { judged: false, watched: false, serverErrors: undefined });
    this.#show(field, 'page');
  }

  /** With `whole`, every rule is run, and an error on a path with no control gets a field too. */
  judge(given: Iterable<Field>, cause: Cause, whole?: boolean): void {
    const { map, plan } = this.#session;
    const labels = new Labels();
    const run = new Run(plan, map.data, { form: true, keepAll: true, labelOf: (path) => labels.of(map.owner(path)) });
    const hooked = plan.hooks.length > 0;
    // A hook can read any field and fault any other.
    const fields = new Set(hooked ? [...given, ...[...map.fields].filter((field) => field.state)] : given);
    const turns = new Map<Field, Turn>();
    const replaced: (Turn | undefined)[] = [];
    const begin = (field: Field): void => {
      const turn: Turn = { run, cause, labels, judgements: [] };
      replaced.push(this.#turns.get(field));
      this.#turns.set(field, turn);
      turns.set(field, turn);
      field.judged = true;
    };

    if (whole || hooked) run.judgeAll();
    for (const field of fields) {
      if (field.disabled) this.clear(field, true);
      else {
        begin(field);
        const expected = isQuestion(field);
        if (field.keys.length && (expected || !(whole || hooked)))
          run.judgePath(field.keys, field.controls.length > 0, expected);
      }
    }

    const conclude = (fault?: unknown): void => {
      if (fault) this.#session.report(fault);
      for (const judgement of run.judgements.values()) {
        const { path, errors, lookups, waiting } = judgement;
        let field = map.owner(path);
        if (!field && whole && (errors.length || lookups.length || waiting || judgement.fault || judgement.excluded))
          begin((field = map.ownerOrLoose(path)));
        turns.get(field!)?.judgements.push(judgement);
      }
      for (const [field, turn] of turns) this.#advance(field, turn, !!fault);
    };
    const hooks = hooked ? attempt(() => whenReady(run.settled(), () => run.callHooks())) : undefined;
    if (hooks instanceof Promise) {
      const limited = withDeadline(this.#session.asking.timeout, run.signal, () => hooks);
      const done = limited.then(conclude, conclude);
      for (const [field, turn] of turns) {
        turn.wait = { done, cancel() {} };
        this.#show(field, cause, 'pending', field.problems);
      }
    } else conclude(hooks);
    // Only now, so that a request which the new turns also need is not aborted. The list is emptied because this
    // run's closures would otherwise keep every earlier run alive through it.
    for (const turn of replaced.splice(0)) turn?.wait?.cancel();
  }

  #advance(field: Field, turn: Turn, faulted: boolean): void {
    if (this.#turns.get(field) !== turn) return;
    const session = this.#session;
    const { run, judgements } = turn;
    const deciding = [...judgements];
    for (let group = field.parent; group; group = group.parent) {
      const around = run.judgements.get(group.path);
      if (around?.field?.excludes) deciding.push(around);
    }
    this.dependents.record(field, deciding);

    const broken = findBroken(field.controls);
    // A control hides what it cannot read, so the rules have seen a blank where there is none.
    const fromServer = field.serverErrors?.map(([path, text, notice]): Problem => [
      path,
      notice ? run.plan.wording.text(notice) : text,
    ]);
    let problems = fromServer ?? (broken?.validity!.badInput ? [] : problemsOf(judgements));
    if (broken && !problems.length) {
      const named = field.keys.length ? field : (field.parent ?? field);
      const alone = new Run(run.plan, run.data, { labelOf: () => turn.labels.of(named) });
      problems = [
        [named.path, describeBroken(broken, new Judgement(alone, named.keys, judgements[0]?.field, field.value))],
      ];
    }
    const waiting = judgements.filter((judgement) => judgement.waiting);
    if (waiting.length && !field.serverErrors) {
      const controller = new AbortController();
      const answer = withDeadline(session.asking.timeout, controller.signal, () =>
        Promise.all(waiting.map((one) => one.waiting)),
      ).then(
        () => [],
        (error) => (controller.signal.aborted || session.report(error), judgements.forEach((one) => one.abort()), null),
      );
      const next = (ready: Answer): void =>
        ready ? this.#advance(field, turn, faulted) : this.#finish(field, turn, problems[0] ? problems : null);
      return this.#wait(field, turn, { answer, cancel: () => controller.abort() }, next);
    }

    const fault = judgements.find((judgement) => judgement.fault)?.fault;
    if (fault) session.report(fault);
    if (problems.length || fault || faulted) return this.#finish(field, turn, problems.length ? problems : null);
    const answer = session.asking.ask(field, judgements, turn.cause === 'submit');
    if (answer && 'cancel' in answer) this.#wait(field, turn, answer, (ready) => this.#finish(field, turn, ready));
    else this.#finish(field, turn, answer);
  }

  #wait(field: Field, turn: Turn, { answer, cancel }: Ticket<Problem[]>, next: (answer: Answer) => void): void {
    const done = answer.then((ready) => {
      if (this.#turns.get(field) === turn) next(ready);
    });
    turn.wait = { done, cancel };
    this.#show(field, turn.cause, 'pending');
  }

  #finish(field: Field, { run, cause }: Turn, answer: Answer): void {
    if (answer) return this.#show(field, cause, answer.length ? 'invalid' : 'valid', answer);
    const { wording } = run.plan;
    const attribute = wording.label(run, field.keys, run.plan.fieldAt(field.keys, run.data));
    this.#show(field, cause, 'unchecked', [[field.path, wording.text('form.unchecked', { attribute })]]);
  }

  #show(field: Field, cause: Cause, state?: Validity, problems: Problem[] = []): void {
    field.state = state;
    field.problems = problems;
    field.watched ||= problems.length > 0;
    this.#session.display.update(field, cause);
  }
}

/** What `action` gives, or what it throws. */
function attempt(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    return error;
  }
}
