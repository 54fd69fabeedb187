import type { Field } from './field.js';
import { type Cause, NO_VERDICT, type Problem, type Verdict } from './verdict.js';

interface FieldState {
  verdict: Verdict;
  /** Once a field has been wrong, it is judged on each input. */
  hasBeenWrong: boolean;
  /** They stand in for its own verdict until something that they could rest on changes. */
  serverErrors: Problem[] | undefined;
}

/** The state of each field that has been judged. Nothing else holds or writes any. */
export class FieldStates {
  readonly #states = new Map<Field, FieldState>();
  readonly #onChange: (field: Field, cause: Cause) => void;

  constructor(onChange: (field: Field, cause: Cause) => void) {
    this.#onChange = onChange;
  }

  get isEmpty(): boolean {
    return !this.#states.size;
  }

  get showsProblems(): boolean {
    for (const { verdict } of this.#states.values()) if (verdict.problems.length) return true;
    return false;
  }

  judged(): Field[] {
    return [...this.#states.keys()];
  }

  isJudged(field: Field): boolean {
    return this.#states.has(field);
  }

  verdictOf(field: Field): Verdict {
    return this.#states.get(field)?.verdict ?? NO_VERDICT;
  }

  hasBeenWrong(field: Field): boolean {
    return !!this.#states.get(field)?.hasBeenWrong;
  }

  serverErrorsOf(field: Field): readonly Problem[] | undefined {
    return this.#states.get(field)?.serverErrors;
  }

  setVerdict(field: Field, verdict: Verdict, cause: Cause): void {
    const state = this.#stateOf(field);
    state.verdict = verdict;
    if (verdict.problems.length) state.hasBeenWrong = true;
    this.#onChange(field, cause);
  }

  addServerError(field: Field, problem: Problem): void {
    const state = this.#stateOf(field);
    state.serverErrors ??= [];
    state.serverErrors.push(problem);
  }

  dropServerErrors(field: Field): void {
    const state = this.#states.get(field);
    if (state) state.serverErrors = undefined;
  }

  /** Makes it as if the field had never been judged. */
  forget(field: Field): void {
    if (this.#states.delete(field)) this.#onChange(field, 'page');
  }

  #stateOf(field: Field): FieldState {
    let state = this.#states.get(field);
    if (!state) {
      state = { verdict: NO_VERDICT, hasBeenWrong: false, serverErrors: undefined };
      this.#states.set(field, state);
    }
    return state;
  }
}
