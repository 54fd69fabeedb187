import type { FormModel } from '../../model/form-model.js';
import type { Activity } from '../../model/terms.js';
import type { ControlState, Snapshot } from '../../model/snapshot.js';
import type { Edit } from '../../model/timing.js';
import { type Control, controlsWithin, isControl, isCustom, nameOf, wasRedrawn } from '../dom/controls.js';
import { FillEvent } from '../dom/events.js';
import { listen, onAbort } from '../dom/listening.js';
import { afterPointer, pointerHold, watchPointer } from '../dom/pointer.js';
import { attributeOf, findAround, focusedNear, holds } from '../dom/traversal.js';
import { entriesOf, isBehindWidget, stateOf } from './control-state.js';
import type { FormSource } from './form-source.js';
import { InputEvents } from './input-events.js';
import { DIALOG, staysAt, wasPutAway, whenSettled } from './leaving.js';
import { LastReading } from './last-reading.js';
import { Mutations } from './mutations.js';
import { SilentChanges } from './silent-changes.js';
import { widgets } from '../widgets/support.js';

export interface ReaderDelegate {
  model: FormModel;
  /** The page has changed: anywhere, or only by these elements. */
  onRestructure(additions?: Element[]): void;
  onMarksChanged(element: Element): void;
  /** Whether the page may have printed an error, which has to be read even if nothing has been judged. */
  mayShowErrors(): boolean;
  /** The person has typed or chosen something. */
  onInput(): void;
  onReset(): void;
  /** The form may send more or less than before: an edit is finished, or controls have come or gone. */
  onResize(): void;
  /** The model is about to be told something. */
  onTelling(): void;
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
  readonly #silentChanges: SilentChanges;
  readonly #lastReading = new LastReading();
  #isStarted = false;
  #isFilling = false;
  /** A script that answered the leaving may have changed other fields. One look, a moment later, finds that. */
  #hasUnreadLeaving = false;
  /** How often the leavings that wait for a dialog to close have been called off. */
  #sparings = 0;

  constructor(source: FormSource, delegate: ReaderDelegate) {
    this.#source = source;
    this.#delegate = delegate;
    this.#mutations = new Mutations({ onChange: () => this.#onPageChange(), onMarksChanged: delegate.onMarksChanged });
    this.#silentChanges = new SilentChanges({
      matters: () => {
        const isDue = this.#hasUnreadLeaving || delegate.model.awaitsScripts;
        this.#hasUnreadLeaving = false;
        return this.#isStarted && isDue;
      },
      controls: () => source.controls(),
      onChange: () => this.sync(),
    });
    this.#events = new InputEvents({
      onEdit: (target, kind) => this.#onEdit(target, kind),
      onLeave: (target, next, byScript) => this.#onLeave(target, next, byScript),
      onReset(form) {
        if (form === source.form) delegate.onReset();
      },
    });
  }

  start(host: Element, signal: AbortSignal): void {
    this.#isStarted = true;
    this.#source.find();
    this.#events.start(host, signal);
    listen(host.getRootNode(), FillEvent.type, (event) => this.#onFill(event as FillEvent), { signal, within: host });
    watchPointer(signal);
    onAbort(signal, () => {
      this.#isStarted = false;
      this.#mutations.stop();
      this.#silentChanges.stop();
      this.#source.release();
    });
  }

  /** Runs our own changes to the page without hearing of them. */
  unobserved(action: () => void): void {
    this.#mutations.unobserved(action);
  }

  /** Has it say nothing when the control that has focus is left unedited, as after a reset. */
  spareFocused(): void {
    this.#sparings++;
    this.#events.spare(focusedNear(this.#source.scope));
  }

  /** Has it look out for values that change with no event, for as long as the model awaits any. */
  watchValues(): void {
    if (this.#isStarted) this.#silentChanges.wake();
  }

  /** Lets the page bring its controls up to date, before the whole form is judged. */
  collect(tellPage: () => void): void {
    widgets.collectFromEditors(this.#source.controls(), tellPage);
  }

  snapshot(): Snapshot {
    const source = this.#source;
    source.find();
    const controls = source.judgedControls();
    // First, since a `formdata` listener may change the controls, as `skip-blank` does.
    const entries = source.entries();
    const states = controls.map(stateOf);
    this.#lastReading.note(states);
    if (this.#isStarted) this.#mutations.watch(source.reach(controls));
    const change = this.#mutations.take();
    if (change.kind !== 'none') this.#delegate.onRestructure();
    return {
      controls: states,
      entries,
      action: source.form && attributeOf(source.form, 'action'),
      ...this.#activity,
      wasRedrawn: (handle) => wasRedrawn(handle as Control),
    };
  }

  get #activity(): Activity {
    return { beingEdited: this.#events.beingEdited, focused: focusedNear(this.#source.scope) ?? undefined };
  }

  /** Brings the model up to the page. */
  sync(): void {
    this.#tell(() => this.#delegate.model.read(this.snapshot()));
  }

  #tell(action: () => void): void {
    this.#delegate.onTelling();
    try {
      action();
    } catch (error) {
      this.#delegate.onUnreadable(error);
    }
    this.#delegate.onTold();
  }

  #onPageChange(): void {
    this.#delegate.onResize();
    // Until something has been judged there is nothing to correct, and the next judging reads the form anyway.
    if (!this.#delegate.model.hasJudged && !this.#delegate.mayShowErrors()) return this.#source.find();
    const { change } = this.#mutations;
    if (change.kind !== 'additions') return this.sync();
    this.#tell(() => {
      if (!this.#readAdditions(change.elements)) this.#delegate.model.read(this.snapshot());
    });
  }

  /** Reads only what was added, so that a new row costs the same in any form. Tells whether that was enough. */
  #readAdditions(elements: Element[]): boolean {
    const found = elements.flatMap(controlsWithin);
    const controls = found.filter((control) => this.#source.owns(control));
    // Only the form knows what a custom element sends, and an input with no name may be part of a widget.
    if (controls.some((control) => isCustom(control) || !nameOf(control) || !holds(this.#source.scope, control)))
      return false;
    const states = controls.map(stateOf);
    if (!this.#delegate.model.add({ controls: states, entries: entriesOf(controls) })) return false;
    this.#lastReading.note(states);
    this.#mutations.take();
    this.#delegate.onRestructure(elements);
    return true;
  }

  #isOurs(element: Element): element is Control {
    if (!isControl(element) || !element.isConnected) return false;
    return !!this.#delegate.model.fieldOf(element) || this.#source.owns(element);
  }

  #onEdit(control: Element, kind: Edit['kind']): void {
    if (this.#isFilling || !this.#isOurs(control)) return;
    const { model } = this.#delegate;
    if (kind === 'input') this.#delegate.onInput();
    else this.#delegate.onResize();
    const edit = { handle: control, kind, hasFocus: focusedNear(control) === control };
    this.#tell(() => {
      const isAlone = this.#mutations.change.kind === 'none' && model.canReadAlone(control) && !isBehindWidget(control);
      model.edit(edit, isAlone ? stateOf(control) : this.snapshot());
    });
    this.#silentChanges.note(control);
  }

  #onFill(event: FillEvent): void {
    if (event.done || !holds(this.#source.scope, event.target as Node)) return;
    event.done = Promise.resolve();
    this.#isFilling = true;
    let controls: Element[];
    try {
      controls = event.fill();
      this.#events.tellQueued();
    } finally {
      this.#isFilling = false;
    }
    this.#delegate.onInput();
    this.#delegate.onResize();
    this.#tell(() => {
      const waits = this.#delegate.model.fill(controls, this.snapshot(), { judges: event.judges });
      event.done = Promise.all(waits).then(this.#delegate.onTold);
    });
  }

  /**
   * The control that focus is at while it is in an element. A custom select hands it to its options, which are its
   * children.
   */
  #controlAt(element: Element | null): Control | undefined {
    if (!element) return undefined;
    const own = isControl(element) ? element : findAround(element, '[name]');
    const control = own && this.#isOurs(own) ? own : undefined;
    if (control?.getAttribute('name') || !holds(this.#source.scope, element)) return control;
    return this.#source.controlBehind(element) ?? control;
  }

  #onLeave(target: Element, next: Element | null, byScript: boolean): void {
    const { scope } = this.#source;
    // Switching to another window leaves the field where it is.
    if (focusedNear(target) === target && !byScript) return;
    const control = this.#controlAt(target);
    // An editor's text can reach the form by a `formdata` listener, with no control and no event of its own.
    const isEditor = (target as HTMLElement).isContentEditable && holds(scope, target);
    if (control ? staysAt(control, next, scope) : !isEditor) return;
    const leave = (): void => {
      if (control && wasPutAway(control, byScript ? undefined : target)) return;
      // To search the form for a widget that a button might be a part of would cost more than all the rest.
      const nextControl = next?.localName === 'button' ? undefined : this.#controlAt(next);
      this.#tell(() => this.#leave(control, nextControl ?? null));
    };
    const dialog = pointerHold() && findAround(target, DIALOG);
    if (!dialog) return leave();
    // The click that is under way may be on Cancel, and the dialog may then take a while to fade.
    const sparings = this.#sparings;
    afterPointer(() =>
      whenSettled(dialog, () => {
        if (this.#isStarted && sparings === this.#sparings && focusedNear(target) !== target) leave();
      }),
    );
  }

  /**
   * Reads only the control, and those that the new verdicts rest on, so that a leaving costs the same in any form. A
   * script may have changed any of them with no event, and then the whole form is read.
   */
  #leave(control: Control | undefined, next: Control | null): void {
    const { model } = this.#delegate;
    const stillHolds = (state: ControlState): boolean => this.#lastReading.stillHolds(state);
    const isKnown = this.#mutations.change.kind === 'none' && model.isUpToDate;
    const field = isKnown && control && model.fieldOf(control);
    if (!field || !field.controls.every(stillHolds)) return void model.leave(control, next, this.snapshot());
    const restedOn = model.leave(control, next, this.#activity);
    if (!restedOn?.every(stillHolds)) model.read(this.snapshot());
    else this.#hasUnreadLeaving = true;
    this.watchValues();
  }
}
