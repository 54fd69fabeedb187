import type { Wording } from '../../engine/messages/wording.js';
import { announce } from '../../page/dom/announcer.js';
import { createOwn, OWN_MARK, setAttribute } from '../../page/dom/own-nodes.js';
import { findAll } from '../../page/dom/traversal.js';
import { focusControl } from '../../page/widgets/stand-ins.js';

/** A cell that its control could not hold. */
export interface Misfit {
  row: HTMLElement;
  label: string;
  text: string;
}

export interface PasteResult {
  /** What came of the paste, and what was left out of it as a whole. */
  sentences: string[];
  misfits: Misfit[];
  rows: HTMLElement[];
}

export interface ReportDelegate {
  wording(): Wording;
  rows(): HTMLElement[];
  /** The element whose live region reads it out. */
  speaker(): Element;
  /** It has been closed, and its focus has to go somewhere. */
  onClose(): void;
}

const WRONG = '[aria-invalid=true]:not([type=hidden])';

/** Past these, a list of rows is no help in finding one, and a screen reader would not stop. */
const MOST_LINKS = 30;
const MOST_SPOKEN = 5;

function element<Tag extends 'p' | 'li' | 'ul' | 'button'>(tag: Tag, text = ''): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), { textContent: text });
  if (tag === 'button') made.setAttribute('type', 'button');
  return made;
}

/** The box above the rows that says what came of a paste. Its rows' numbers stay true as they are corrected or moved. */
export class PasteReport {
  readonly #host: HTMLElement;
  readonly #delegate: ReportDelegate;
  readonly #observer = new MutationObserver(() => this.#drawWrongRows());
  #shown: { result: PasteResult; wording: Wording; wrong: HTMLElement; list: HTMLElement } | undefined;
  #positions = new Map<HTMLElement, number>();

  constructor(host: HTMLElement, delegate: ReportDelegate) {
    this.#host = host;
    this.#delegate = delegate;
  }

  /** Reads it out once, when `judged` has resolved. */
  async show(result: PasteResult, judged?: Promise<unknown>): Promise<void> {
    const { speaker, onClose } = this.#delegate;
    const wording = this.#delegate.wording();
    this.remove();
    // Not a `div`, which a page's styles and scripts would take for a row.
    const box = createOwn('span', 'notice');
    const shown = { result, wording, wrong: element('p'), list: element('ul') };
    const buttons = element('p');
    if (result.rows.length && !this.#host.querySelector('[data-undo-rows]'))
      buttons.appendChild(element('button', wording.text('form.undo'))).toggleAttribute('data-undo-rows');
    buttons.appendChild(element('button', wording.text('form.close'))).addEventListener('click', () => {
      this.remove();
      onClose();
    });
    box.append(element('p', result.sentences.join(' ')), shown.list, shown.wrong, buttons);
    this.#shown = shown;
    this.renumber();
    this.#host.prepend(box);
    // In a long list, it would otherwise be far above the place of the paste.
    requestAnimationFrame(() => box.toggleAttribute('data-follows', box.getBoundingClientRect().top < 0));
    this.#observer.observe(this.#host, { subtree: true, attributeFilter: ['aria-invalid'] });

    await judged;
    if (this.#shown !== shown) return;
    this.#drawWrongRows();
    const misfits = this.#misfitTexts().slice(0, MOST_SPOKEN);
    announce(speaker(), [...result.sentences, ...misfits, shown.wrong.textContent].join(' ').trim());
  }

  /** The rows have changed. */
  renumber(): void {
    if (!this.#shown) return;
    const { list } = this.#shown;
    this.#positions = new Map(this.#delegate.rows().map((row, index) => [row, index + 1]));
    list.replaceChildren();
    for (const text of this.#misfitTexts()) list.append(element('li', text));
    list.hidden = !list.firstChild;
    // It can scroll, so the keyboard has to reach it.
    setAttribute(list, 'tabindex', list.childElementCount > MOST_SPOKEN ? '0' : null);
    this.#drawWrongRows();
  }

  /** Takes it away, and any copy of it that came with a snapshot of the page. */
  remove(): void {
    this.#observer.disconnect();
    this.#shown = undefined;
    for (const box of findAll(this.#host, `:scope>[${OWN_MARK}=notice]`)) box.remove();
  }

  #misfitTexts(): string[] {
    const { result, wording } = this.#shown!;
    return result.misfits.flatMap(({ row, label, text }) => {
      const position = this.#positions.get(row);
      return position ? wording.text('form.paste_cell', { position, attribute: label, text }) : [];
    });
  }

  #drawWrongRows(): void {
    if (!this.#shown) return;
    const { result, wording, wrong } = this.#shown;
    const rows = result.rows.filter((row) => this.#positions.has(row) && row.querySelector(WRONG));
    const links = rows.slice(0, MOST_LINKS).map((row) => {
      const link = element('button', wording.text('form.row', { position: this.#positions.get(row)! }));
      link.addEventListener('click', () => focusWrongIn(row));
      return link;
    });
    const line = element('p', `${wording.text('form.paste_wrong')} `);
    line.append(...links.flatMap((link, index) => (index ? [', ', link] : link)), rows.length > MOST_LINKS ? '…' : '');
    // Left as it is where it can be, since one of its links may have focus.
    if (line.textContent !== wrong.textContent) wrong.replaceChildren(...(rows.length ? line.childNodes : []));
    wrong.hidden = !rows.length;
  }
}

function focusWrongIn(row: HTMLElement): void {
  findAll(row, WRONG).some((control) => focusControl(control, { preventScroll: true }));
  row.scrollIntoView({ block: 'center' });
}
