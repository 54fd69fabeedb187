import type { FormModel } from '../../model/form-model.js';
import type { Snapshot } from '../../model/snapshot.js';
import type { Edit } from '../../model/timing.js';
import { type Control, isControl, isCustom, isPlain, wasRedrawn } from '../dom/controls.js';
import { findAround, findWithin, focusedNear, holds } from '../dom/traversal.js';
import { entriesOf, stateOf } from './control-state.js';
import type { FormSource } from './form-source.js';
import { InputEvents } from './input-events.js';
import { Mutations } from './mutations.js';

export interface ReaderDelegate {
  model: Pick<FormModel, 'read' | 'add' | 'edit' | 'leave' | 'fieldOf' | 'canReadAlone' | 'hasJudged'>;
  /** The page has changed: anywhere, or only by these elements. */
  onRestructure(additions?: Element[]): void;
  onMarksChanged(element: Element): void;
  onReset(): void;
  /** The model has been told something. */
  onTold(): void;
  /** The form is past the engine's limits. */
  onUnreadable(error: unknown): void;
}

/** Turns a form's controls, events and mutations into what the model takes: snapshots, edits and leavings. */
export class FormReader {
  readonly #source: FormSource;
  readonly #delegate: ReaderDelegate;
  readonly #mutations: Mutations;
  readonly #events: InputEvents;
  #isStarted = false;

  constructor(source: FormSource, delegate: ReaderDelegate) {
    this.#source = source;
    this.#delegate = delegate;
    this.#mutations = new Mutations({ onChange: () => this.#onPageChange(), onMarksChanged: delegate.onMarksChanged });
    this.#events = new InputEvents({
      onEdit: (target, type) => this.#onEdit(target, type),
      onLeave: (target, next, byScript) => this.#onLeave(target, next, byScript),
      onReset(form) {
        if (form === source.form) delegate.onReset();
      },
    });
  }

  start(root: Node, signal: AbortSignal): void {
    this.#isStarted = true;
    this.#source.find();
    this.#events.start(root, signal);
    signal.addEventListener('abort', () => {
      this.#isStarted = false;
      this.#mutations.stop();
      this.#source.release();
    });
  }

  /** Runs our own changes to the page without hearing of them. */
  unobserved(action: () => void): void {
    this.#mutations.unobserved(action);
  }

  /** Has it say nothing when the control that has focus is left unedited, as after a reset. */
  spareFocused(): void {
    this.#events.spare(focusedNear(this.#source.scope));
  }

  snapshot(): Snapshot {
    const source = this.#source;
    source.find();
    const controls = source.controls();
    const entries = source.entries();
    if (this.#isStarted) this.#mutations.watch(source.reach(controls));
    const change = this.#mutations.take();
    if (change.kind !== 'none') this.#delegate.onRestructure();
    return {
      controls: controls.map(stateOf),
      entries,
      beingEdited: this.#events.beingEdited,
      focused: focusedNear(source.scope) ?? undefined,
      wasRedrawn: (handle) => wasRedrawn(handle as Control),
    };
  }

  /** Brings the model up to the page. */
  sync(): void {
    this.#tell(() => this.#delegate.model.read(this.snapshot()));
  }

  #tell(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.#delegate.onUnreadable(error);
    }
    this.#delegate.onTold();
  }

  #onPageChange(): void {
    // Until something has been judged there is nothing to correct, and the next judging reads the form anyway.
    if (!this.#delegate.model.hasJudged) return this.#source.find();
    const { change } = this.#mutations;
    if (change.kind !== 'additions') return this.sync();
    this.#tell(() => {
      if (!this.#readAdditions(change.elements)) this.#delegate.model.read(this.snapshot());
    });
  }

  /** Reads only what was added, so that a new row costs the same in any form. Tells whether that was enough. */
  #readAdditions(elements: Element[]): boolean {
    const found = elements.flatMap((element) => findWithin(element, '*')).filter(isControl);
    const controls = found.filter((control) => this.#source.owns(control));
    // Only the form knows what a custom element sends.
    if (controls.some((control) => isCustom(control) || !holds(this.#source.scope, control))) return false;
    if (!this.#delegate.model.add({ controls: controls.map(stateOf), entries: entriesOf(controls) })) return false;
    this.#mutations.take();
    this.#delegate.onRestructure(elements);
    return true;
  }

  #isOurs(element: Element): element is Control {
    if (!isControl(element) || !element.isConnected) return false;
    return !!this.#delegate.model.fieldOf(element) || this.#source.owns(element);
  }

  #onEdit(control: Element, type: string): void {
    if (!this.#isOurs(control)) return;
    const { model } = this.#delegate;
    // A date or a number reports a change at each key, and a box of a list at each tick, while the person is still in it.
    const isStillIn =
      focusedNear(control) === control && (isPlain(control) || control.matches('[name$="[]"]:not(select,[type=file])'));
    const kind: Edit['kind'] = type === 'input' ? 'input' : isStillIn ? 'change' : 'settled';
    const isAlone = this.#mutations.change.kind === 'none' && model.canReadAlone(control);
    this.#tell(() => model.edit({ handle: control, kind }, isAlone ? stateOf(control) : this.snapshot()));
  }

  #onLeave(target: Element, next: Element | null, byScript: boolean): void {
    const { model } = this.#delegate;
    // A custom select hands focus to its options, which are its children.
    const control = isControl(target) ? target : findAround(target, '[name]');
    if (control && this.#isOurs(control)) {
      // Switching to another window leaves the field where it is.
      const staysInside = (focusedNear(control) === control && !byScript) || control.contains(next);
      if (!staysInside) this.#tell(() => model.leave(control, next, this.snapshot()));
    } else if ((target as HTMLElement).isContentEditable && holds(this.#source.scope, target)) {
      // An editor's text reaches the form by a `formdata` listener or a hidden input, with no event of its own.
      this.#tell(() => model.leave(undefined, next, this.snapshot()));
    }
  }
}
