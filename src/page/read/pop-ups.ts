import { isControl, nameOf } from '../dom/controls.js';
import { closest, holds, isOutOfSight, matches, parentOf } from '../dom/traversal.js';
import { DIALOG, whenSettled } from './leaving.js';
import { onAbort, sharing } from '../dom/listening.js';

/** How far a pop-up can be from its field, with its arrow and its margin. */
const GAP_PX = 32;

/** How long a picker may take to close, and to hand focus back, once a choice is made. */
const CLOSING_MS = 250;

function floatsBeside(box: Element, field: Element): boolean {
  if (!/^(?:absolute|fixed)$/.test(getComputedStyle(box).position)) return false;
  if (matches(box, DIALOG)) return true;
  const own = Element.prototype.getBoundingClientRect.call(box);
  const { top, right, bottom, left, height } = field.getBoundingClientRect();
  const gap = Math.max(own.top - bottom, top - own.bottom, own.left - right, left - own.right);
  return gap <= GAP_PX && own.height > height;
}

/** The calendar or list that an element is in, if that floats over the page beside a field. */
function popUpAround(element: Element, field: Element): Element | undefined {
  if (isControl(element) && nameOf(element)) return undefined;
  let outermost: Element | undefined;
  for (let box: Element | null = element; box && !holds(box, field); box = parentOf(box)) {
    if (floatsBeside(box, field)) outermost = box;
  }
  return outermost;
}

/** Whether an element is in a button that is joined to a field, or stands next to it and says that it opens a pop-up. */
function isOpener(element: Element, field: Element): boolean {
  const opener = closest(element, '[aria-haspopup],[popovertarget],.input-group>:not(input,select,textarea)');
  return !!opener && opener === field.nextElementSibling;
}

type OnLeave = (field: Element, next: Element | null) => void;

/** Puts off the leaving of a field for as long as the person is in its pop-up. A wrong guess only delays a message. */
class PopUps {
  readonly start = sharing((signal) => this.#watch(signal));
  /** What the pointer is down on. */
  #pressed: Element | undefined;
  #visit: { field: Element; popUp: Element | undefined; onLeave: OnLeave } | undefined;

  #watch(signal: AbortSignal): void {
    const listen = (type: string, listener: (target: Element) => void): void => {
      const hear = (event: Event): void => {
        const [target] = event.composedPath();
        if (target instanceof Element) listener(target);
      };
      window.addEventListener(type, hear, { capture: true, signal });
    };
    // Not `pointerdown`: a touch moves focus only with its mouse events, and a scroll has none.
    listen('mousedown', (target) => {
      this.#pressed = target;
      this.#goTo(target);
    });
    listen('focusin', (target) => this.#goTo(target));
    for (const type of ['mouseup', 'dragend', 'keydown']) listen(type, () => (this.#pressed = undefined));
    for (const type of ['click', 'keyup']) listen(type, () => this.#leaveIfClosed());
    onAbort(signal, () => (this.#pressed = undefined));
  }

  /** Whether a field is losing focus to its own pop-up. If so, its leaving is told when the person is done there. */
  takesFocusFrom(field: Element, next: Element | null, onLeave: OnLeave): boolean {
    const goal = this.#pressed ?? next;
    if (!goal || !isControl(field) || this.#isInVisit(field)) return false;
    const popUp = popUpAround(goal, field);
    if (!popUp && !(this.#pressed && isOpener(goal, field))) return false;
    this.#visit = { field, popUp, onLeave };
    return true;
  }

  /** Calls off a leaving that was to be told to this function. */
  forget(onLeave: OnLeave): void {
    if (this.#visit?.onLeave === onLeave) this.#visit = undefined;
  }

  #isInVisit(element: Element): boolean {
    const popUp = this.#visit?.popUp;
    return !!popUp && holds(popUp, element);
  }

  #goTo(element: Element): void {
    const visit = this.#visit;
    if (!visit || this.#isInVisit(element) || isOpener(element, visit.field)) return;
    if (holds(visit.field, element)) return this.forget(visit.onLeave);
    // A press in a pop-up gives focus to whatever is around it and can take it, such as a dialog.
    if (this.#pressed && element !== this.#pressed && holds(element, this.#pressed)) return;
    visit.popUp = popUpAround(element, visit.field);
    if (!visit.popUp) this.#leave(element);
  }

  #leaveIfClosed(): void {
    const visit = this.#visit;
    const popUp = visit?.popUp;
    if (!popUp) return;
    const look = (): void => {
      if (this.#visit === visit && isOutOfSight(popUp)) this.#leave(null);
    };
    setTimeout(() => whenSettled(popUp, look), CLOSING_MS);
  }

  #leave(next: Element | null): void {
    const { field, onLeave } = this.#visit!;
    this.forget(onLeave);
    onLeave(field, next);
  }
}

/** A person is in one pop-up at most, whichever form it is of. */
export const popUps = new PopUps();
