import type { ValidatedSummary } from '../elements/validated-summary.js';
import { announce } from './announcer.js';
import { type Control, findAll, holds } from './controls.js';
import type { Field, Validity } from './field.js';
import type { Cause } from './judging.js';
import { mark, unmarkCopy, words } from './marks.js';
import { createOwn, ensureId, isOwn, isOwnId, OWN_MARK, setAttribute } from './own-nodes.js';
import { anchorFor } from './placement.js';
import { reveal } from './reveal.js';
import type { Session } from './session.js';

/** What is on the page for a field. */
interface Shown {
  state: Validity | undefined;
  text: string;
  node?: HTMLElement;
  /** The message that was last read out. It is not repeated until the field has been right. */
  said?: string;
}

const SEVERITY = [undefined, 'valid', 'pending', 'unchecked', 'invalid'];

const textOf = ({ problems }: Field): string =>
  problems.length < 2 ? (problems[0]?.[1] ?? '') : [...new Set(problems.map(([, message]) => message))].join('\n');

/** Writes the fields' states to the page: messages, marks on the controls, and the summary. */
export class Display {
  readonly #session: Session;
  readonly #shown = new Map<Field, Shown>();
  readonly #dirty = new Map<Field, Cause>();
  /** The elements in which the author has asked for messages, by path. */
  #slots = new Map<string, HTMLElement>();
  #summaries: ValidatedSummary[] = [];
  #summaryOpen = false;
  #held = false;
  #scheduled = false;
  #active = false;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Has the field painted before the next frame, unless the display is held. */
  update(field: Field, cause: Cause): void {
    this.#dirty.set(field, cause);
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      this.flushUnlessHeld();
    });
  }

  flushUnlessHeld(): void {
    if (!this.#held) this.flush();
  }

  /** While a pointer is down nothing may move, or the click would land elsewhere. */
  hold(held: boolean): void {
    this.#held = held;
    if (!held) this.flush();
  }

  start(): void {
    this.#active = true;
    this.#held = false;
    for (const field of this.#session.map.fields) this.update(field, 'page');
  }

  /** Takes everything of ours off the page. The fields keep their states. */
  stop(): void {
    this.#active = false;
    for (const field of this.#shown.keys()) this.#paint(field, true);
    for (const summary of this.#summaries) summary.items = [];
    this.#dirty.clear();
  }

  /** Looks the page over after it has changed: for the author's slots, for copies of our nodes, and for ours that went. */
  survey(controls: Control[]): void {
    const { scope } = this.#session.source;
    const stateClasses = SEVERITY.flatMap((state) => this.#classes(state));
    for (const control of controls) unmarkCopy(control, stateClasses);
    this.#slots = new Map();
    for (const node of findAll(scope, '[data-error-for]')) {
      if (node.hasAttribute(OWN_MARK)) {
        if (!isOwn(node)) node.remove();
        continue;
      }
      if (isOwnId(node.id) && !isOwn(node)) {
        node.removeAttribute('id');
        node.textContent = '';
      }
      this.#slots.set(node.dataset.errorFor!, node);
    }
    const summaries = findAll<ValidatedSummary>(scope, 'validated-summary');
    const swapped = summaries.length !== this.#summaries.length || summaries[0] !== this.#summaries[0];
    this.#summaries = summaries;
    for (const [field, { node, text }] of this.#shown) {
      const slot = this.#slots.get(field.path);
      const misplaced = node ? !node.isConnected || (slot && slot !== node) : swapped || slot;
      if (text && (misplaced || swapped || node?.firstChild?.nodeValue !== text)) this.repaint(field);
    }
  }

  /** Has the field painted even if its state is as it was. */
  repaint(field: Field): void {
    const shown = this.#shown.get(field);
    if (shown) shown.text = '\0';
    if (shown && !this.#dirty.has(field)) this.update(field, 'page');
  }

  repaintAll(): void {
    for (const field of this.#shown.keys()) this.repaint(field);
  }

  flush(): void {
    if (!this.#active || !this.#dirty.size) return;
    const { host, map, watching } = this.#session;
    const news: string[] = [];
    let typing = false;
    let listChanged = false;
    watching.unseen(() => {
      for (const [field, cause] of this.#dirty) {
        const before = this.#shown.get(field);
        const gone = !map.fields.has(field);
        const text = textOf(field);
        if (!gone && before?.state === field.state && (before?.text ?? '') === text) continue;
        listChanged ||= !!(text || before?.text);
        const shown = this.#paint(field, gone);
        if (text && text !== shown.said && (cause === 'typing' || cause === 'leaving')) news.push(text);
        if (field.state !== 'pending') shown.said = text;
        typing ||= cause === 'typing';
      }
      this.#dirty.clear();
    });
    if (listChanged) this.#fillSummaries();
    if (news.length) announce(host, [...new Set(news)].slice(0, 3).join(' '), typing ? 500 : 0);
  }

  /** Opens the summary and moves focus to it, or without one to the first of `fields`. */
  present(fields: Field[]): void {
    this.#summaryOpen = true;
    this.hold(false);
    this.#fillSummaries();
    const summary = this.#summaries.find((one) => one.items.length && one.checkVisibility?.() !== false);
    if (summary) summary.takeFocus();
    else void this.#focus(fields[0]!);
  }

  #focus(field: Field): Promise<void> {
    const controls = field.shownControls.filter((control) => !control.matches(':disabled'));
    const target = controls.find((control) => control.type === 'radio' && control.checked) ?? controls[0];
    const node = this.#shown.get(field)?.node;
    if (!target && node) node.tabIndex = -1;
    return reveal(target ?? node, field.path);
  }

  #classes(part: string | undefined): string[] {
    return words(this.#session.classes[part as 'invalid']);
  }

  #fillSummaries(): void {
    if (!this.#summaries.length) return;
    const { map, plan } = this.#session;
    const wrong = [...map.fields].filter(
      (field) => field.problems.length && (field.state !== 'unchecked' || this.#session.blocks),
    );
    // A message with no other place opens the summary. It closes when the last message goes.
    const waiting = [...map.fields].some((field) => field.watched && field.state === 'pending');
    this.#summaryOpen = wrong.some((field) => field.isLoose) || (this.#summaryOpen && (wrong.length > 0 || waiting));
    const items = (this.#summaryOpen ? wrong : []).map((field) => {
      const text = textOf(field);
      const [control] = field.shownControls;
      const index = field.keys.find((key) => /^\d{1,6}$/.test(key));
      const row = index && !field.isOption && !new RegExp(`\\b${+index + 1}\\b`).test(text);
      return {
        key: field,
        text,
        note: row ? plan.wording.text('form.row', { position: +index + 1 }) : '',
        href: control ? `#${control.id || this.#shown.get(field)?.node?.id}` : '',
        follow: () => void this.#focus(field),
      };
    });
    const heading = plan.wording.text('form.summary');
    for (const summary of this.#summaries) Object.assign(summary, { items, heading, classes: this.#session.classes });
  }

  #paint(field: Field, erase: boolean): Shown {
    const shown = this.#shown.get(field) ?? { state: undefined, text: '' };
    const hadNode = shown.node;
    shown.state = erase ? undefined : field.state;
    shown.text = erase ? '' : textOf(field);
    shown.node = this.#writeMessage(field, shown, erase);
    if (shown.state) this.#shown.set(field, shown);
    else this.#shown.delete(field);
    this.#markControls(field);
    if (hadNode || shown.node || field.members[0]?.isOption)
      for (const member of field.members) this.#markControls(member);
    return shown;
  }

  #writeMessage(field: Field, { state, text, node: before }: Shown, erase: boolean): HTMLElement | undefined {
    const slot = erase || (field.controls.length && !field.path) ? undefined : this.#slots.get(field.path);
    const created = before?.hasAttribute(OWN_MARK) ? before : undefined;
    const listedOnly = field.isLoose && this.#summaries.length > 0;
    const node = text ? (slot ?? (listedOnly ? undefined : (created ?? createOwn('span', 'message')))) : undefined;
    if (created && created !== node) created.remove();
    for (const unused of [before, slot]) {
      // A slot that a renamed row has handed to another field is that field's to write.
      const taken =
        unused && unused !== slot && this.#session.map.at(unused.dataset.errorFor!)?.problems.length && !erase;
      if (unused && unused !== node && unused !== created && !taken) unused.textContent = '';
    }
    if (!node) return;

    node.textContent = text;
    ensureId(node);
    setAttribute(node, 'data-kind', state === 'unchecked' ? state : null);
    if (node === slot) return node;
    node.setAttribute('data-error-for', field.path || (field.parent?.path ?? ''));
    setAttribute(node, 'class', this.#session.classes.message);
    const shown = field.shownControls;
    const controls = shown.length ? shown : field.allControls;
    if (controls.length) {
      const anchor = anchorFor(controls);
      if (!node.isConnected || node.parentNode !== anchor.parentNode || anchor.nextSibling !== node) anchor.after(node);
    } else {
      const { form } = this.#session.source;
      const box = form ?? this.#session.host;
      if (!holds(box, node) || node.previousSibling) Element.prototype.prepend.call(box, node);
    }
    return node;
  }

  #markControls(field: Field): void {
    if (!field.controls.length) return;
    const own = this.#shown.get(field);
    const group = field.parent && !field.disabled ? this.#shown.get(field.parent) : undefined;
    const shared = field.isOption && SEVERITY.indexOf(group?.state) > SEVERITY.indexOf(own?.state);
    const state = shared ? group!.state : own?.state;
    const ids = [own?.node?.id ?? [], group?.node?.id ?? []].flat();
    const classes = this.#classes(state);
    for (const control of field.controls) if (control.type !== 'hidden') mark(control, state, ids, classes);
  }
}
