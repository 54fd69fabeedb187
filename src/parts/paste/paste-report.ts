import type { Wording } from '../../engine/messages/wording.js';
import { announce } from '../../page/dom/announcer.js';
import { setAttribute } from '../../page/dom/own-nodes.js';
import { findAll, focusedNear } from '../../page/dom/traversal.js';
import { focusControl } from '../../page/widgets/stand-ins.js';
import { button, element, NoticeBox } from '../rows/list/notice-box.js';
import type { RowTools } from '../rows/list/row-tools.js';
import { isBlankText } from './pasted-table.js';
import type { PastedCell } from './pasting.js';

/** One answer to the question of how the sheet's numbers and dates are written. */
export interface Choice {
  label: string;
  isChosen(): boolean;
  /** Resolves once the cells that it has filled are judged. */
  choose(): Promise<unknown>;
}

export interface PasteResult {
  /** What came of the paste, and what was left out of it as a whole. */
  sentences: string[];
  cells: PastedCell[];
  rows: HTMLElement[];
  unevenRows: HTMLElement[];
  choices: Choice[];
}

interface Shown {
  result: PasteResult;
  wording: Wording;
  choices: HTMLElement[];
  misfits: HTMLElement;
  uneven: HTMLElement;
  wrong: HTMLElement;
  next: HTMLElement;
}

const WRONG = '[aria-invalid=true]:not([type=hidden])';

const LEFT_OUT: Partial<Record<PastedCell['outcome'], string>> = {
  misfit: 'form.paste_cell',
  waiting: 'form.paste_waiting',
};

/** As in code editors. No browser or text control has a use for it. */
const NEXT_KEY = 'F8';

/** Past these, a list of rows is no help in finding one, and a screen reader would not stop. */
const MOST_LINKS = 30;
const MOST_SPOKEN = 5;

/** The box above the rows that says what came of a paste. Its rows' numbers stay true as they are corrected or moved. */
export class PasteReport {
  readonly #tools: RowTools;
  readonly #box: NoticeBox;
  readonly #onClose: () => void;
  readonly #observer = new MutationObserver(() => this.#drawWrongRows());
  #shown: Shown | undefined;
  #positions = new Map<HTMLElement, number>();
  /** The control that the person was last at, from which the box's own button goes on. */
  #lastFocused: Element | undefined;

  /** `onClose` is told when the person has closed it, and its focus has to go somewhere. */
  constructor(tools: RowTools, onClose: () => void) {
    const { host } = tools;
    this.#tools = tools;
    this.#box = new NoticeBox(host, 'notice');
    this.#onClose = onClose;
    host.addEventListener('focusout', ({ target }) => {
      if (!this.#box.holds(target as Element)) this.#lastFocused = target as Element;
    });
    host.addEventListener('keydown', (event) => {
      if (event.key === NEXT_KEY && !event.defaultPrevented && this.#goOn(event)) event.preventDefault();
    });
  }

  /** Reads it out once, when `judged` has resolved. */
  async show(result: PasteResult, judged?: Promise<unknown>): Promise<void> {
    const { host } = this.#tools;
    const wording = this.#tools.wording();
    this.remove();
    const next = button(`${wording.text('form.paste_next')} (${NEXT_KEY})`, () => this.#goToWrong(this.#lastFocused));
    next.setAttribute('aria-keyshortcuts', NEXT_KEY);
    const choices = result.choices.map((choice) => button(choice.label, () => void this.#choose(choice)));
    const shown = { result, wording, choices, misfits: element('ul'), uneven: element('p'), wrong: element('p'), next };
    const buttons = [next];
    if (result.rows.length && !this.#tools.hasButton('undo')) {
      buttons.push(button(wording.text('form.undo')));
      buttons.at(-1)!.toggleAttribute('data-undo-rows');
    }
    const close = button(wording.text('form.close'), () => {
      this.remove();
      this.#onClose();
    });
    const question = choices.length ? [wording.text('form.paste_doubt')] : [];
    this.#shown = shown;
    this.renumber();
    this.#box.show([
      element('p', result.sentences.join(' ')),
      ...question.map((text) => group(text, choices)),
      shown.misfits,
      shown.uneven,
      shown.wrong,
      element('p', ...buttons, close),
    ]);
    this.#observer.observe(host, { subtree: true, attributeFilter: ['aria-invalid'] });
    await this.#readOut([...result.sentences, ...question], judged);
  }

  /** The rows have changed. */
  renumber(): void {
    if (!this.#shown) return;
    const { result, choices, misfits, uneven } = this.#shown;
    this.#positions = new Map(this.#tools.host.rows.map((row, index) => [row, index + 1]));
    choices.forEach((choice, index) => choice.setAttribute('aria-pressed', `${result.choices[index]!.isChosen()}`));
    misfits.replaceChildren();
    for (const text of this.#misfitTexts()) misfits.append(element('li', text));
    misfits.hidden = !misfits.firstChild;
    // It can scroll, so the keyboard has to reach it.
    setAttribute(misfits, 'tabindex', misfits.childElementCount > MOST_SPOKEN ? '0' : null);
    this.#drawLinks(uneven, 'form.paste_uneven', result.unevenRows);
    this.#drawWrongRows();
  }

  remove(): void {
    this.#observer.disconnect();
    this.#shown = undefined;
    this.#lastFocused = undefined;
    this.#box.remove();
  }

  async #readOut(opening: string[], judged: Promise<unknown> | undefined): Promise<void> {
    const shown = this.#shown!;
    await judged;
    if (this.#shown !== shown) return;
    this.#drawWrongRows();
    const misfits = this.#misfitTexts().slice(0, MOST_SPOKEN);
    const texts = [...opening, ...misfits, shown.uneven.textContent, shown.wrong.textContent];
    announce(this.#tools.speaker(), texts.filter(Boolean).join(' '));
  }

  /** The choices stay, so that a wrong one can be taken back. */
  async #choose(choice: Choice): Promise<void> {
    const judged = choice.choose();
    this.renumber();
    await this.#readOut([`${choice.label}.`], judged);
  }

  #misfitTexts(): string[] {
    const { result, wording } = this.#shown!;
    return result.cells.flatMap(({ row, target, text, outcome }) => {
      const key = LEFT_OUT[outcome];
      const position = key && !isBlankText(text) && this.#positions.get(row);
      return position ? wording.text(key, { position, attribute: target.label, text }) : [];
    });
  }

  #drawWrongRows(): void {
    if (!this.#shown) return;
    const { result, wrong, next } = this.#shown;
    const rows = result.rows.filter((row) => row.querySelector(WRONG));
    this.#drawLinks(wrong, 'form.paste_wrong', rows);
    next.hidden = wrong.hidden;
  }

  #drawLinks(line: HTMLElement, key: string, all: HTMLElement[]): void {
    const { wording } = this.#shown!;
    const rows = all.filter((row) => this.#positions.has(row));
    const links = rows.slice(0, MOST_LINKS).map((row) => {
      const label = wording.text('form.row', { position: this.#positions.get(row)! });
      return button(label, () => this.#box.leadTo([...findAll(row, WRONG), ...findAll(row, '[name]')]));
    });
    const listed = links.flatMap((link, index) => (index ? [', ', link] : link));
    const fresh = element('p', `${wording.text(key)} `, ...listed, rows.length > MOST_LINKS ? '…' : '');
    // Left as it is where it can be, since one of its links may have focus.
    if (fresh.textContent !== line.textContent) line.replaceChildren(...(rows.length ? fresh.childNodes : []));
    line.hidden = !rows.length;
  }

  /** Goes to the question while that is open, and then from one wrong control to the next. Tells whether there was any. */
  #goOn({ shiftKey }: KeyboardEvent): boolean {
    if (!this.#shown) return false;
    const { result, choices } = this.#shown;
    const focused = focusedNear(this.#tools.host)!;
    const isInBox = this.#box.holds(focused);
    const isOpen = choices.length > 0 && !result.choices.some((choice) => choice.isChosen());
    if (isOpen && !isInBox && !focused.matches(WRONG)) return !!focusControl(choices[0]!);
    return this.#goToWrong(isInBox ? this.#lastFocused : focused, { isBackwards: shiftKey });
  }

  #goToWrong(from: Element | undefined, { isBackwards = false } = {}): boolean {
    const wrong = this.#shown!.result.rows.flatMap((row) => (row.isConnected ? findAll(row, WRONG) : []));
    if (isBackwards) wrong.reverse();
    const side = isBackwards ? Node.DOCUMENT_POSITION_PRECEDING : Node.DOCUMENT_POSITION_FOLLOWING;
    const ahead = from ? wrong.filter((control) => from.compareDocumentPosition(control) & side) : [];
    return this.#box.leadTo([...ahead, ...wrong]);
  }
}

function group(label: string, buttons: HTMLElement[]): HTMLElement {
  const made = element('p', `${label} `, ...buttons);
  made.setAttribute('role', 'group');
  made.setAttribute('aria-label', label);
  return made;
}
