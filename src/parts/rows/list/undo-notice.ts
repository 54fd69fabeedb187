import type { Wording } from '../../../engine/messages/wording.js';
import { controlsWithin } from '../../../page/dom/controls.js';
import { button, element, NoticeBox } from './notice-box.js';

export interface UndoNoticeDelegate {
  wording(): Wording;
  hasRedoButton(): boolean;
}

/** Whether a row's middle can be seen: it may be outside the window, or outside a box that scrolls. */
function isInView(row: HTMLElement): boolean {
  const { top, height } = row.getBoundingClientRect();
  const middle = top + height / 2;
  for (let box = row.parentElement; box && box !== document.body; box = box.parentElement) {
    const edges = box.getBoundingClientRect();
    if (getComputedStyle(box).overflowY !== 'visible' && (middle < edges.top || middle > edges.bottom)) return false;
  }
  return middle >= 0 && middle <= innerHeight;
}

/** Shows what an undo has done, where the person could not see that or could not take it back. */
export class UndoNotice {
  readonly #box: NoticeBox;
  readonly #delegate: UndoNoticeDelegate;
  /** It names a row by its position. */
  #isAboutRow = false;

  constructor(host: HTMLElement, delegate: UndoNoticeDelegate) {
    this.#box = new NoticeBox(host, 'notice-of-undo');
    this.#delegate = delegate;
  }

  /** `key` is that of the sentence, under `form`. `onClose` gives focus a place when the box is closed. */
  offerRedo(key: string, onClose: () => void): void {
    if (this.#delegate.hasRedoButton()) return this.remove();
    const wording = this.#delegate.wording();
    const redo = button(wording.text('form.redo'));
    redo.toggleAttribute('data-redo-rows');
    this.#show(wording.text(`form.${key}`), redo, onClose);
    this.#isAboutRow = false;
  }

  pointTo(row: HTMLElement, index: number): void {
    if (isInView(row)) return this.remove();
    const wording = this.#delegate.wording();
    const goThere = (): void => {
      this.remove();
      this.#box.leadTo(controlsWithin(row));
    };
    const before = document.activeElement as HTMLElement | null;
    const text = wording.text('form.row_restored', { position: index + 1 });
    this.#show(text, button(wording.text('form.show_row'), goThere), () => before?.focus());
    this.#isAboutRow = true;
  }

  /** A row has come, gone or moved. */
  noteChange(): void {
    if (this.#isAboutRow) this.remove();
  }

  remove(): void {
    this.#isAboutRow = false;
    this.#box.remove();
  }

  #show(text: string, action: HTMLElement, onClose: () => void): void {
    const close = button(this.#delegate.wording().text('form.close'), () => {
      this.remove();
      onClose();
    });
    this.#box.show([element('p', `${text} `, action, close)]);
  }
}
