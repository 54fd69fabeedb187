import type { Wording } from '../../../engine/messages/wording.js';
import type { Hooks } from '../../../loading/part.js';
import type { Rows } from './rows.js';
import type { Direction, UndoHistory } from './undo-history.js';
import type { UndoNotice } from './undo-notice.js';

/** A `<validated-rows>`, as its parts see it. */
export interface RowsHost extends HTMLElement {
  readonly rows: HTMLElement[];
  min?: number;
  max?: number;
  paste?: boolean;
  enterAdds?: boolean;
  skipBlank?: boolean;
  addRow(): HTMLElement | undefined;
  removeRow(row: HTMLElement): boolean;
  moveRow(row: HTMLElement, index: number): boolean;
}

/** What an element hands to the parts that act for the person: its buttons, its keys and a paste. */
export interface RowTools {
  host: RowsHost;
  steps: Rows;
  history(): UndoHistory;
  /** Whether the page has a button of its own for that history. */
  hasButton(direction: Direction): boolean;
  undoNotice: UndoNotice;
  /** The texts of the page's present language. */
  wording(): Wording;
  /** Has a screen reader say one of those under `form`, about the row at an index. */
  say(key: string, index?: number): void;
  /** The element whose live region it shares. */
  speaker(): Element;
}

/** What a `<validated-rows>` calls on the parts that have joined it. */
export interface RowsHooks extends Hooks {
  /** A row has come, gone or moved. */
  onChange?(): void;
  /** The form has been sent or reset. */
  onSent?(): void;
}
