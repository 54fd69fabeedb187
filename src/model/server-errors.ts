import type { FieldMap } from './field-map.js';
import type { FieldStates } from './field-states.js';
import type { Field } from './field.js';
import type { Outdated } from './outdated.js';
import type { Cause, Problem } from './verdict.js';

export interface ServerErrorsDelegate {
  map: Pick<FieldMap, 'fields' | 'owner' | 'fieldFor'>;
  states: Pick<FieldStates, 'serverErrorsOf' | 'addServerError'>;
  outdated: Pick<Outdated, 'add' | 'refute'>;
  /** How often the person has pressed a key or a pointer, anywhere. */
  presses(): number;
  /** The last post was not accepted. */
  onRefusal(): void;
  /** Judges these fields, and all that are outdated. */
  judge(fields: readonly Field[], cause: Cause): void;
}

/** Gives a server's errors to the fields that answer for their paths. */
export class ServerErrors {
  readonly #delegate: ServerErrorsDelegate;
  /** Whether the script that brought them is still running. */
  #areFresh = false;
  /** The count of presses when they came. */
  #presses = 0;

  constructor(delegate: ServerErrorsDelegate) {
    this.#delegate = delegate;
  }

  /** In page order. */
  get #fields(): Field[] {
    const { map, states } = this.#delegate;
    return [...map.fields].filter((field) => states.serverErrorsOf(field));
  }

  get areFresh(): boolean {
    return this.#areFresh;
  }

  has(field: Field): boolean {
    return !!this.#delegate.states.serverErrorsOf(field);
  }

  /** Shows these in place of any earlier ones. Gives their fields, in page order. */
  replace(problems: readonly Problem[], cause: Cause = 'submit'): Field[] {
    if (problems.length) this.#delegate.onRefusal();
    this.#delegate.outdated.refute(this.#fields);
    this.#takeIn(problems);
    const fields = this.#fields;
    this.#delegate.judge(fields, cause);
    return fields;
  }

  /** Shows these beside those of other fields. */
  add(problems: readonly Problem[], cause: Cause): void {
    this.#delegate.onRefusal();
    this.#takeIn(problems);
    this.#delegate.judge([], cause);
  }

  end(field: Field): void {
    this.#delegate.outdated.refute([field]);
    this.#delegate.judge([], 'page');
  }

  /** The script that brought them has finished. From now on, a value that changes ends its error. */
  settle(): void {
    this.#areFresh = false;
  }

  /**
   * A script may empty a password as it shows the errors, or renew a hidden token later. That is no answer to them.
   * Once the person is at work, a hidden input that changes may be a widget's, and hold their answer.
   */
  sparing(edited: readonly Field[], action: () => void): void {
    const { states, presses } = this.#delegate;
    const isHidden = ({ controls }: Field): boolean => controls.length > 0 && controls.every(({ hidden }) => hidden);
    const spared = edited.filter((field) => this.#areFresh || (this.#presses === presses() && isHidden(field)));
    const held = new Map(spared.map((field) => [field, states.serverErrorsOf(field)]));
    action();
    for (const [field, problems = []] of held) {
      if (!states.serverErrorsOf(field)) for (const problem of problems) states.addServerError(field, problem);
    }
  }

  /** Takes away those that are not among these. One that an edit has ended does not come back. */
  keepOnly(problems: readonly Problem[]): void {
    const { states, outdated } = this.#delegate;
    const messages = new Set(problems.map(({ message }) => message));
    const paths = new Set(problems.map(({ path }) => path));
    const isKept = ({ message, path }: Problem): boolean => messages.has(message) && paths.has(path);
    outdated.refute(this.#fields.filter((field) => !states.serverErrorsOf(field)!.every(isKept)));
    this.#delegate.judge([], 'page');
  }

  /** Pages disable their controls while a post is under way. Once one is enabled again, its errors go to it. */
  followEnabled(): void {
    const { map, states, outdated } = this.#delegate;
    const form = map.owner('');
    const problems = form && states.serverErrorsOf(form);
    if (!problems?.some(({ path }) => path && map.owner(path)?.disabled === false)) return;
    outdated.refute([form!]);
    for (const problem of problems) this.#place(problem);
  }

  /** In place of those that their own fields had. */
  #takeIn(problems: readonly Problem[]): void {
    const { map, outdated } = this.#delegate;
    outdated.refute(problems.map(({ path }) => map.fieldFor(path)));
    for (const problem of problems) this.#place(problem);
    this.#areFresh = true;
    this.#presses = this.#delegate.presses();
  }

  #place(problem: Problem): void {
    const { map, states, outdated } = this.#delegate;
    const owner = map.fieldFor(problem.path);
    // A disabled field is never judged, yet the person must learn why the server refused.
    const field = owner.disabled ? map.fieldFor('') : owner;
    states.addServerError(field, problem);
    outdated.add(field);
  }
}
