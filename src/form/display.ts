import { announce } from './announcer.js';
import type { Control } from './controls.js';
import type { Field, Validity } from './field.js';
import type { Cause } from './judging.js';
import { mark, unmarkCopy, words } from './marks.js';
import { findSlots, MessageNode } from './message-node.js';
import { reveal } from './reveal.js';
import type { Session } from './session.js';
import type { ClassNames } from './settings.js';
import { Summaries } from './summaries.js';

/** What is on the page for a field. */
interface Shown {
  state: Validity | undefined;
  /** Null has it painted again even if nothing about the field has changed. */
  text: string | null;
  node: MessageNode | undefined;
  /** The message that was last read out. It is not repeated until the field has been right. */
  said: string;
}

const BY_SEVERITY: (Validity | undefined)[] = ['valid', 'pending', 'unchecked', 'invalid'];

/** One of a group of boxes, whether they are named `tags[]` or `may[read]`. It shares the group's verdict. */
const isBox = (field: Field): boolean =>
  field.isOption ||
  [field, field.parent!.members[0], field.parent!.members.at(-1)].every((one) => one?.controls[0]?.type === 'checkbox');

/** Writes the fields' states to the page, and reads out what is new. */
export class Display {
  readonly #session: Session;
  readonly #summaries: Summaries;
  readonly #shown = new Map<Field, Shown>();
  readonly #dirty = new Map<Field, Cause>();
  #slots = new Map<string, HTMLElement>();
  #classes: ClassNames = {};
  #unseen: Field | undefined;
  #held = false;
  #scheduled = false;
  #active = false;

  constructor(session: Session) {
    this.#session = session;
    this.#summaries = new Summaries(session);
  }

  start(): void {
    this.#active = true;
    this.#held = false;
    for (const field of this.#session.map.fields) this.update(field, 'page');
  }

  /** Takes everything of ours off the page. The fields keep their states. */
  stop(): void {
    this.#active = false;
    for (const field of this.#shown.keys()) this.#paint(field, undefined, '');
    this.#summaries.empty();
    this.#dirty.clear();
  }

  /** Has the field painted before the next frame, unless the display is held. */
  update(field: Field, cause: Cause): void {
    this.#dirty.set(field, cause);
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      this.flush();
    });
  }

  /** While a pointer is down nothing may move, or the click would land elsewhere. */
  hold(held: boolean): void {
    this.#held = held;
    this.flush();
  }

  /** Has a field, or every field, painted even if its state is as it was. */
  repaint(only?: Field): void {
    for (const field of only ? [only] : this.#shown.keys()) {
      const shown = this.#shown.get(field);
      if (shown) shown.text = null;
      // A control that another field has marked may have come to this one, as when a copied row gets its own names.
      else if (this.#active) this.#markControls(field);
      if (shown && !this.#dirty.has(field)) this.update(field, 'page');
    }
  }

  /** Looks the page over after it has changed: for the author's slots, for copies of our nodes, and for ours that went. */
  survey(controls: Control[]): void {
    const { source, classes } = this.#session;
    const stateClasses = BY_SEVERITY.flatMap((state) => words(classes[state!]));
    for (const control of controls) unmarkCopy(control, stateClasses);
    this.#slots = findSlots(source.scope);
    if (this.#summaries.find(source.scope)) return this.repaint();
    for (const [field, { node, text }] of this.#shown) {
      const slot = this.#slotFor(field);
      if (text && ((slot && slot !== node?.element) || node?.shows(text) === false)) this.repaint(field);
    }
  }

  flush(): void {
    if (!this.#active || this.#held || !this.#dirty.size) return;
    const { host, watching, classes } = this.#session;
    const news = new Set<string>();
    let typing = false;
    let listChanged = false;
    this.#classes = classes;
    watching.unseen(() => {
      // A renamed row hands its slot to another field, so every old message goes before a new one is written.
      for (const field of this.#slots.size ? this.#dirty.keys() : []) {
        const shown = this.#shown.get(field);
        if (shown?.node?.isSlot && (!field.message || shown.node.element !== this.#slotFor(field))) shown.node.erase();
      }
      for (const [field, cause] of this.#dirty) {
        const before = this.#shown.get(field);
        const { state, message } = field;
        if (before ? before.state === state && before.text === message : !state) continue;
        listChanged ||= !!(message || before?.said);
        if (field === this.#unseen) this.#speakFor(message ? field : undefined);
        const shown = this.#paint(field, state, message);
        if (message && message !== shown.said && (cause === 'typing' || cause === 'leaving')) news.add(message);
        if (state !== 'pending') shown.said = message;
        typing ||= cause === 'typing';
      }
      this.#dirty.clear();
    });
    if (listChanged) this.#summaries.fill();
    if (news.size) announce(host, [...news].slice(0, 3).join(' '), typing ? 500 : 0);
  }

  /** Opens the summary and moves focus to it, or without one to `first`. */
  present(first: Field): void {
    this.hold(false);
    if (!this.#summaries.present()) this.focus(first);
  }

  focus(field: Field): void {
    const controls = field.shownControls.filter((control) => !control.matches(':disabled'));
    const target = controls.find((control) => control.type === 'radio' && control.checked) ?? controls[0];
    const message = this.#shown.get(field)?.node?.element;
    // While the whole form is out of sight, as in a closed dialog, the message will be there when it opens.
    const isOnView = (): boolean => this.#session.host.checkVisibility?.() !== false;
    void reveal(target, message, field.path, (hidden) => this.#speakFor(hidden && isOnView() ? field : undefined));
  }

  /** Shows in the live region a message that cannot be seen in its own place, or takes it away again. */
  #speakFor(field: Field | undefined): void {
    if (field ?? this.#unseen) announce(this.#session.host, field?.message ?? '', 0, !!field);
    this.#unseen = field;
  }

  messageId(field: Field): string | undefined {
    return this.#shown.get(field)?.node?.id;
  }

  #slotFor(field: Field): HTMLElement | undefined {
    return field.path || field.isLoose ? this.#slots.get(field.path) : undefined;
  }

  #paint(field: Field, state: Validity | undefined, text: string): Shown {
    const shown = this.#shown.get(field) ?? { state, text, node: undefined, said: '' };
    const { host, source } = this.#session;
    const before = shown.node;
    const slot = this.#slotFor(field);
    const wanted = text && (slot || !field.isLoose || !this.#summaries.exist);
    const fits = before && (slot ? before.element === slot : !before.isSlot);
    shown.state = state;
    shown.text = text;
    shown.node = wanted ? (fits ? before : new MessageNode(slot)) : undefined;
    if (before && before !== shown.node && (!before.isSlot || !this.#active)) before.erase();
    // What the server drew in the slot is answered by this verdict.
    if (slot && state && !text && !before) slot.textContent = '';
    shown.node?.write(field, text, this.#classes.message, source.form ?? host);
    if (state) this.#shown.set(field, shown);
    else this.#shown.delete(field);

    this.#markControls(field);
    if (before || shown.node || field.members[0]?.isOption)
      for (const member of field.members) this.#markControls(member);
    return shown;
  }

  #markControls(field: Field): void {
    if (!field.controls.length) return;
    const own = this.#shown.get(field);
    const group = field.parent && !field.disabled ? this.#shown.get(field.parent) : undefined;
    const shared = group && BY_SEVERITY.indexOf(group.state) > BY_SEVERITY.indexOf(own?.state) && isBox(field);
    const state = shared ? group.state : own?.state;
    const ids = own?.node ? [own.node.id] : [];
    if (group?.node) ids.push(group.node.id);
    const classes = words(this.#classes[state!]);
    for (const control of field.controls) if (control.type !== 'hidden') mark(control, state, ids, classes);
  }
}
