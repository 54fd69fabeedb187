import { type Control, nameOf } from '../dom/controls.js';

/** Controls that were passwords until a "show" button made them text. */
const revealedPasswords = new WeakSet<Node>();

const SECRET_NAME = /pass(?:word|wd|phrase|code)|pwd|secret(?!ar)|token|csrf|nonce|captcha|cv[cv]|card.?num/i;
const SECRET_USE = /\b(?:cc-|one-time-code|password)/i;
const DELETION_MARK = /(?:destroy|delete|remove)d?\W*$/i;

const useOf = (control: Control): string => control.closest('[autocomplete]')?.getAttribute('autocomplete') ?? '';

export function watchPasswords(root: Node, signal: AbortSignal): void {
  const observer = new MutationObserver((records) => {
    for (const { target, oldValue } of records) if (/^password$/i.test(oldValue!)) revealedPasswords.add(target);
  });
  observer.observe(root, { subtree: true, attributeOldValue: true, attributeFilter: ['type'] });
  signal.addEventListener('abort', () => observer.disconnect());
}

/** Whether not even a digest of a control's value may be stored. */
export const isSecret = (control: Control): boolean =>
  control.type === 'file' ||
  control.type === 'password' ||
  revealedPasswords.has(control) ||
  SECRET_USE.test(useOf(control)) ||
  SECRET_NAME.test(nameOf(control));

/** Rails writes `autocomplete="off"` on every hidden input, the one that marks a row for deletion included. */
export const mayBeKept = (control: Control): boolean =>
  !isSecret(control) &&
  (!/\boff/i.test(useOf(control)) ||
    (/^(?:hidden|checkbox)$/.test(control.type!) && DELETION_MARK.test(nameOf(control))));
