import type { Field } from '../../model/field.js';
import { type Cause, type Problem, serversTextOf, textOf } from '../../model/verdict.js';
import type { Control } from '../dom/controls.js';
import { visibleControlsIn } from '../dom/field-controls.js';
import { watchPointer } from '../dom/pointer.js';
import { focusedNear } from '../dom/traversal.js';
import { type Look, Painter } from './painter.js';
import { reveal } from './reveal.js';
import { Speaker } from './speaker.js';
import { Summaries, type SummariesDelegate } from './summaries.js';

export interface DisplayDelegate extends Omit<SummariesDelegate, 'messageOf' | 'focus'> {
  form(): Element | null;
  fieldOf(control: Control): Field | undefined;
  fieldFor(path: string): Field;
  hasServerErrors(field: Field): boolean;
  /** The page has taken away what it printed for a field. */
  onUnprinted(field: Field): void;
  /** Runs our own changes to the page so that they are not taken for another script's. */
  unobserved(action: () => void): void;
}

const isOnShow = (element: Element): boolean => Element.prototype.checkVisibility?.call(element) !== false;

const NOTHING: Look = { state: undefined, text: '' };

/** Decides when verdicts go on the page: together, before the next frame, and never under a pointer that is down. */
export class Display {
  readonly #host: HTMLElement;
  readonly #delegate: DisplayDelegate;
  readonly #painter = new Painter();
  readonly #speaker: Speaker;
  readonly #summaries: Summaries;
  /** Fields whose verdicts may have changed. */
  readonly #changed = new Map<Field, Cause>();
  /** Fields to paint even if their verdicts are as they were. */
  readonly #stale = new Set<Field>();
  #mode: 'stopped' | 'live' | 'held' = 'stopped';
  #isScheduled = false;

  constructor(host: HTMLElement, delegate: DisplayDelegate) {
    this.#host = host;
    this.#delegate = delegate;
    this.#speaker = new Speaker(host);
    this.#summaries = new Summaries({
      ...delegate,
      messageOf: (field) => this.#painter.messageOf(field),
      focus: (field) => this.focus(field),
    });
  }

  start(signal: AbortSignal): void {
    this.#mode = 'live';
    for (const field of this.#delegate.fields()) this.update(field, 'page');
    // While a pointer is down nothing may move, or the click would land elsewhere.
    watchPointer(signal, (isDown) => {
      if (!isDown) this.release();
      else if (this.#mode === 'live') this.#mode = 'held';
    });
    signal.addEventListener('abort', () => this.#stop());
  }

  /** Takes everything of ours off the page. The fields keep their verdicts. */
  #stop(): void {
    this.#mode = 'stopped';
    this.#paint(new Map(this.#painter.fields.map((field) => [field, NOTHING])));
    this.#painter.releasePrinted();
    this.#summaries.empty();
    this.#changed.clear();
    this.#stale.clear();
  }

  update(field: Field, cause: Cause): void {
    this.#changed.set(field, cause);
    this.#schedule();
  }

  /** Has a field painted even if its verdict is as it was. */
  repaint(field: Field): void {
    if (this.#mode === 'stopped') return;
    this.#stale.add(field);
    this.#schedule();
  }

  /** The control whose marks a part of a widget was given. */
  controlMarkedOn(part: Element): Element | undefined {
    return this.#painter.controlMarkedOn(part);
  }

  messageOf(field: Field): HTMLElement | undefined {
    return this.#painter.messageOf(field);
  }

  /** The errors that the page has printed by itself, and that have not been given before. */
  findPrintedErrors(): Map<Field, Problem[]> {
    const { fieldOf, fieldFor, unobserved } = this.#delegate;
    let found = new Map<Field, Problem[]>();
    unobserved(() => (found = this.#painter.findPrintedErrors(fieldOf, fieldFor)));
    return found;
  }

  /** The page has written a control's class. */
  noteMarked(control: Element): void {
    this.#painter.noteMarked(control);
  }

  /** Whatever the page prints next answers a new post. */
  expectAnswer(): void {
    this.#painter.expectAnswer();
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
    if (this.#mode === 'held') this.#mode = 'live';
    this.flush();
  }

  flush(): void {
    if (this.#mode !== 'live' || (!this.#changed.size && !this.#stale.size)) return;
    const looks = new Map<Field, Look>();
    let changesSummary = false;
    const consider = (field: Field): void => {
      const verdict = this.#delegate.verdictOf(field);
      const isServers = verdict.state === 'invalid' && this.#delegate.hasServerErrors(field);
      // A tick would promise what only the server can tell.
      const state = verdict.awaitsServer ? undefined : verdict.state;
      const look = { state, text: textOf(verdict), serversText: isServers ? serversTextOf(verdict) : undefined };
      const before = this.#painter.lookOf(field) ?? NOTHING;
      const isSame =
        look.state === before.state && look.text === before.text && look.serversText === before.serversText;
      if (isSame && !this.#stale.has(field)) return;
      looks.set(field, look);
      if (look.text || before.text || before.state === 'pending') changesSummary = true;
    };
    for (const field of this.#changed.keys()) consider(field);
    for (const field of this.#stale) if (!this.#changed.has(field)) consider(field);
    this.#stale.clear();
    const focused = focusedNear(this.#host);
    this.#paint(looks);
    if (focused && !focused.isConnected) this.#followMessage(looks);
    this.#speaker.tell(looks, (field) => this.#changed.get(field));
    this.#changed.clear();
    if (changesSummary) this.#summaries.fill();
  }

  /** Paints what is waiting and opens the summary, and leaves focus where it is. */
  list(): void {
    this.release();
    this.#summaries.open();
  }

  /** Opens the summary and moves focus to it, or without one to `first`. */
  present(first: Field): void {
    this.release();
    if (!this.#summaries.present()) this.focus(first);
  }

  focus(field: Field): void {
    const controls = visibleControlsIn(field).filter((control) => !control.matches(':disabled'));
    const target = controls.find((control) => control.type === 'radio' && control.checked) ?? controls[0];
    void reveal(target, this.#painter.messageOf(field), field.path, (isHidden) => {
      // While the whole form is out of sight, as in a closed dialog, the message will be there when it opens.
      const isMissed = isHidden && isOnShow(this.#delegate.form() ?? this.#host);
      this.#speaker.showUnseen(isMissed ? field : undefined, textOf(this.#delegate.verdictOf(field)));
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
    const { classes, form, unobserved, onUnprinted } = this.#delegate;
    const boxForOthers = this.#summaries.exist ? undefined : (form() ?? this.#host);
    unobserved(() => this.#painter.paint(looks, { classes: classes(), boxForOthers, onUnprinted }));
  }
}
