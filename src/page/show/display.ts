import type { Field } from '../../model/field.js';
import type { FormModel } from '../../model/form-model.js';
import { type Cause, serversTextOf, textOf } from '../../model/verdict.js';
import { visibleControlsIn } from '../dom/field-controls.js';
import { onAbort } from '../dom/listening.js';
import { afterPointer, pointerHold } from '../dom/pointer.js';
import { focusedNear } from '../dom/traversal.js';
import { afterFrame, firstInView, MOST_AT_ONCE } from './first-in-view.js';
import type { Look, PagesMessages } from './look.js';
import { Painter } from './painter.js';
import { reveal } from './reveal.js';
import type { Slots } from './slots.js';
import { Speaker } from './speaker.js';
import { Summaries, type SummariesDelegate } from './summaries.js';

export interface DisplayDelegate extends Omit<SummariesDelegate, 'messageOf' | 'focus'> {
  model: FormModel;
  slots: Slots;
  printed: PagesMessages;
  form(): Element | null;
  /** Runs our own changes to the page so that they are not taken for another script's. */
  unobserved(action: () => void): void;
}

const isOnShow = (element: Element): boolean => Element.prototype.checkVisibility?.call(element) !== false;

const NOTHING: Look = { state: undefined, text: '' };

const isSame = (one: Look, other: Look): boolean =>
  one.state === other.state && one.text === other.text && one.serversText === other.serversText;

/** Decides when verdicts go on the page: together, before the next frame, and never under a pointer that is down. */
export class Display {
  readonly #host: HTMLElement;
  readonly #delegate: DisplayDelegate;
  readonly #painter: Painter;
  readonly #speaker: Speaker;
  readonly #summaries: Summaries;
  /** Fields whose verdicts may have changed. */
  readonly #changed = new Map<Field, Cause>();
  /** Fields to paint even if their verdicts are as they were. */
  readonly #stale = new Set<Field>();
  /** The fields that are left for after the next frame, and what is to be done then. */
  #rest: { fields: Set<Field>; actions: (() => void)[] } | undefined;
  /** The press of the pointer during which painting goes on all the same. */
  #releasedHold: object | undefined;
  #isStarted = false;
  #isScheduled = false;

  constructor(host: HTMLElement, delegate: DisplayDelegate) {
    this.#host = host;
    this.#delegate = delegate;
    this.#painter = new Painter(delegate.slots, delegate.printed);
    this.#speaker = new Speaker(host);
    this.#summaries = new Summaries({
      ...delegate,
      messageOf: (field) => this.messageOf(field),
      focus: (field) => this.focus(field),
    });
  }

  start(signal: AbortSignal): void {
    this.#isStarted = true;
    for (const field of this.#delegate.model.fields) this.update(field, 'page');
    onAbort(signal, () => this.#stop());
  }

  /** Takes everything of ours off the page. The fields keep their verdicts. */
  #stop(): void {
    this.#isStarted = false;
    this.#rest?.fields.clear();
    this.#paint(new Map(this.#painter.fields.map((field) => [field, NOTHING])));
    this.#summaries.empty();
    this.#changed.clear();
    this.#stale.clear();
  }

  update(field: Field, cause: Cause): void {
    for (const one of this.#delegate.sharersOf(field)) this.#changed.set(one, cause);
    this.#schedule();
  }

  /** Has a field painted even if its verdict is as it was. */
  repaint(field: Field): void {
    if (!this.#isStarted) return;
    this.#stale.add(field);
    this.#schedule();
  }

  /** The control whose marks a part of a widget was given. */
  controlMarkedOn(part: Element): Element | undefined {
    return this.#painter.controlMarkedOn(part);
  }

  messageOf(field: Field): HTMLElement | undefined {
    return this.#painter.messageOf(this.#delegate.sharersOf(field)[0]!);
  }

  textOf(field: Field): string {
    return this.#painter.lookOf(field)?.text ?? '';
  }

  repaintAll(): void {
    for (const field of this.#painter.fields) this.repaint(field);
  }

  /** Looks the form over after the page has changed it: anywhere, or only by some additions. */
  survey(scope: Element, additions?: Element[]): void {
    const classes = this.#delegate.classes();
    let displaced: Field[] = [];
    this.#delegate.unobserved(() => {
      if (!additions) displaced = this.#painter.survey(scope, classes);
      else if (additions.filter((element) => this.#painter.surveyAddition(element, classes)).length)
        displaced = this.#painter.displaced();
    });
    if (!additions && this.#summaries.find(scope)) this.repaintAll();
    for (const field of displaced) this.repaint(field);
  }

  /** Paints what is waiting, even though a pointer is down. */
  release(): void {
    this.#releasedHold = pointerHold();
    this.flush();
  }

  get showsAll(): boolean {
    return !this.#rest;
  }

  /** Does something once every message is in the page: at once, unless very many have just come. */
  whenShown(action: () => void): void {
    if (this.#rest) this.#rest.actions.push(action);
    else action();
  }

  readonly flush = (): void => {
    if (!this.#isStarted || (!this.#changed.size && !this.#stale.size)) return;
    // While a pointer is down nothing may move, or the click would land elsewhere.
    if (pointerHold() && pointerHold() !== this.#releasedHold) return afterPointer(this.flush);
    const looks = new Map<Field, Look>();
    for (const field of [...this.#changed.keys(), ...this.#stale]) {
      const look = this.#lookFor(field);
      this.#rest?.fields.delete(field);
      if (this.#stale.has(field) || !isSame(look, this.#painter.lookOf(field) ?? NOTHING)) looks.set(field, look);
    }
    this.#stale.clear();
    const focused = focusedNear(this.#host);
    this.#putOffUnseen(looks, focused);
    const changesSummary = [...looks].some(([field, { text }]) => {
      const before = this.#painter.lookOf(field);
      return text || before?.text || before?.state === 'pending';
    });
    this.#paint(looks);
    if (focused && !focused.isConnected) this.#followMessage(looks);
    this.#speaker.tell(looks, (field) => this.#changed.get(field));
    this.#changed.clear();
    if (changesSummary && !this.#rest) this.#summaries.fill();
  };

  #lookFor(field: Field): Look {
    const { model, sharersOf } = this.#delegate;
    const sharers = sharersOf(field);
    if (sharers[0] !== field) return NOTHING;
    const worst = sharers.find((one) => model.verdictOf(one).state === 'invalid') ?? field;
    const verdict = model.verdictOf(worst);
    const isServers = verdict.state === 'invalid' && model.serverErrors.has(worst);
    // A tick would promise what only the server can tell.
    const state = verdict.awaitsServer ? undefined : verdict.state;
    return { state, text: textOf(verdict), serversText: isServers ? serversTextOf(verdict) : undefined };
  }

  /** When a save finds very many messages, those that cannot be seen wait for one frame. Finer slices double the work. */
  #putOffUnseen(looks: Map<Field, Look>, focused: Element | null): void {
    if (looks.size <= MOST_AT_ONCE || document.hidden) return;
    const isFound = (field: Field, { text, serversText }: Look): boolean =>
      !!text && !serversText && this.#changed.get(field) === 'submit';
    const wrong = [...looks.keys()].filter((field) => isFound(field, looks.get(field)!));
    if (wrong.length <= MOST_AT_ONCE) return;
    const seen = firstInView(wrong, focused);
    if (!this.#rest) void afterFrame().then(() => this.#paintRest());
    this.#rest ??= { fields: new Set(), actions: [] };
    for (const field of wrong) if (!seen.has(field) && looks.delete(field)) this.#rest.fields.add(field);
  }

  #paintRest(): void {
    const { fields, actions } = this.#rest!;
    this.#rest = undefined;
    for (const field of fields) this.repaint(field);
    this.release();
    for (const action of actions) action();
  }

  /** Paints what is waiting and opens the summary, and leaves focus where it is. */
  list(): void {
    this.release();
    this.whenShown(() => this.#summaries.open());
  }

  /** Opens the summary and moves focus to it, or without one to `first`. */
  present(first: Field): void {
    this.release();
    if (!this.#summaries.present()) this.focus(first);
  }

  focus(field: Field): void {
    const controls = visibleControlsIn(field).filter((control) => !control.matches(':disabled'));
    const target = controls.find((control) => control.type === 'radio' && control.checked) ?? controls[0];
    reveal(target, this.messageOf(field), field.path, (isHidden) => {
      // While the whole form is out of sight, as in a closed dialog, the message will be there when it opens.
      const isMissed = isHidden && isOnShow(this.#delegate.form() ?? this.#host);
      this.#speaker.showUnseen(isMissed ? field : undefined, textOf(this.#delegate.model.verdictOf(field)));
    });
  }

  /** The message that had focus is gone. If it has moved to a control that was disabled, focus goes with it. */
  #followMessage(looks: Map<Field, Look>): void {
    const wrong = [...looks.keys()].find((field) => looks.get(field)!.text);
    if (wrong) this.focus(wrong);
  }

  #schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => {
      this.#isScheduled = false;
      this.flush();
    });
  }

  #paint(looks: Map<Field, Look>): void {
    if (!looks.size) return;
    const { classes, form, unobserved } = this.#delegate;
    const boxForOthers = this.#summaries.exist ? undefined : (form() ?? this.#host);
    unobserved(() => this.#painter.paint(looks, { classes: classes(), boxForOthers }));
  }
}
