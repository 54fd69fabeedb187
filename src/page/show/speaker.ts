import type { Field } from '../../model/field.js';
import type { Cause } from '../../model/verdict.js';
import { announce } from '../dom/announcer.js';
import type { Look } from './look.js';

/** Milliseconds that a message waits while the person types, in case the next key changes it. */
const TYPING_PAUSE = 500;
const MOST_AT_ONCE = 3;

/** Reads out what is new, and shows in the live region a message that cannot be seen in its own place. */
export class Speaker {
  readonly #host: Element;
  /** The message that a field last had. It is not repeated until the field has been right. */
  readonly #said = new WeakMap<Field, string>();
  #unseen: Field | undefined;

  constructor(host: Element) {
    this.#host = host;
  }

  /** Takes in what has just been painted, and why. */
  tell(looks: Map<Field, Look>, causeOf: (field: Field) => Cause | undefined): void {
    const news = new Set<string>();
    let isTyping = false;
    for (const [field, { state, text }] of looks) {
      const cause = causeOf(field);
      if (field === this.#unseen) this.showUnseen(text ? field : undefined, text);
      if (text && (cause === 'typing' || cause === 'leaving') && text !== this.#said.get(field)) news.add(text);
      if (state !== 'pending') this.#said.set(field, text);
      if (cause === 'typing') isTyping = true;
    }
    if (news.size)
      announce(this.#host, [...news].slice(0, MOST_AT_ONCE).join(' '), { delay: isTyping ? TYPING_PAUSE : 0 });
  }

  /** With no field, takes such a message away again. */
  showUnseen(field: Field | undefined, text: string): void {
    if (field) announce(this.#host, text, { visible: true });
    else if (this.#unseen) announce(this.#host, '');
    this.#unseen = field;
  }
}
