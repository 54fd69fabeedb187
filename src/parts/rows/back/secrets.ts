import { type Control, nameOf } from '../../../page/dom/controls.js';

const SECRET_NAME = /pass(?:word|wd|phrase|code)|pwd|secret(?!ar)|token|csrf|nonce|captcha|cv[cv]|card.?num/i;
const SECRET_USE = /\b(?:cc-|one-time-code|password)/i;
const DELETION_MARK = /(?:destroy|delete|remove)d?\W*$/i;

const useOf = (control: Control): string => control.closest('[autocomplete]')?.getAttribute('autocomplete') ?? '';

/** Whether an element is, or is in, a list with `keep="off"`. A value that we do not know counts as that. */
export const isKeepingOff = (element: Element): boolean =>
  !!element.closest('validated-rows[keep]:not([keep=on i],[keep=""])');

/** Knows which values must not be stored. */
export class Secrets {
  /** Controls that were passwords until a "show" button made them text. */
  readonly #revealed = new WeakSet<Node>();

  watchPasswords(root: Node, signal: AbortSignal): void {
    const observer = new MutationObserver((records) => {
      for (const { target, oldValue } of records) if (/^password$/i.test(oldValue!)) this.#revealed.add(target);
    });
    observer.observe(root, { subtree: true, attributeOldValue: true, attributeFilter: ['type'] });
    signal.addEventListener('abort', () => observer.disconnect());
  }

  /** Whether not even a digest of a control's value may be stored. */
  isSecret(control: Control): boolean {
    return (
      control.type === 'file' ||
      control.type === 'password' ||
      this.#revealed.has(control) ||
      SECRET_USE.test(useOf(control)) ||
      SECRET_NAME.test(nameOf(control)) ||
      isKeepingOff(control)
    );
  }

  /** Rails writes `autocomplete="off"` on every hidden input, the one that marks a row for deletion included. */
  mayBeKept(control: Control): boolean {
    if (this.isSecret(control)) return false;
    const marksDeletion = /^(?:hidden|checkbox)$/.test(control.type!) && DELETION_MARK.test(nameOf(control));
    return marksDeletion || !/\boff/i.test(useOf(control));
  }
}
