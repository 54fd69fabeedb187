import { isCustom } from '../dom/controls.js';
import { UndoEvent } from '../dom/events.js';
import { focusedNear } from '../dom/traversal.js';
import { listen, onAbort } from '../dom/listening.js';
import { watchFrameFocus } from '../dom/watching.js';
import { popUps } from './pop-ups.js';

export interface InputEventsDelegate {
  onEdit(target: Element, kind: 'input' | 'change'): void;
  onLeave(target: Element, next: Element | null, byScript: boolean): void;
  onReset(form: Element): void;
}

const TYPES = ['input', 'change', 'compositionend', 'focusout', 'blur', 'reset'];

/**
 * Hears what the person does, after the page's own listeners have: they may format a value or set a custom error. An
 * event that they stop, or that comes from a custom element which has yet to update, is taken up just after.
 */
export class InputEvents {
  readonly #delegate: InputEventsDelegate;
  /** Events that have yet to be told, with their targets: an event from a shadow root loses its own. */
  readonly #queued = new Map<Event, Element>();
  readonly #onPopUpLeft = (field: Element, next: Element | null): void => this.#delegate.onLeave(field, next, false);
  #timer: ReturnType<typeof setTimeout> | undefined;
  #composing: EventTarget | null = null;
  #telling: Element | undefined;
  /** Leaving this control says nothing, unless it is edited first. */
  #spared: Element | null = null;

  constructor(delegate: InputEventsDelegate) {
    this.#delegate = delegate;
  }

  start(host: Element, signal: AbortSignal): void {
    const root = host.getRootNode();
    const capture = { capture: true, signal, within: host };
    popUps.start(signal);
    for (const type of TYPES) {
      listen(root, type, (event) => this.#enqueue(event), capture);
      listen(root, type, (event) => this.#afterPageListeners(event), { signal, within: host });
    }
    for (const type of ['focusin', 'input']) listen(root, type, () => this.spare(null), capture);
    listen(root, 'compositionstart', (event) => (this.#composing = event.target), capture);
    onAbort(signal, () => {
      this.#queued.clear();
      popUps.forget(this.#onPopUpLeft);
    });

    // No event says that a frame, such as an editor's, was left. Something else gains focus.
    watchFrameFocus(signal, (frame) => {
      const leave = ({ target }: Event): void => this.#delegate.onLeave(frame, target as Element, false);
      if (frame === focusedNear(root)) root.addEventListener('focusin', leave, { capture: true, once: true, signal });
    });
  }

  /** The controls whose latest input has yet to be told. */
  get beingEdited(): EventTarget[] {
    const queued = [...this.#queued].filter(([event]) => event.type === 'input').map(([, target]) => target);
    return [this.#composing, this.#telling, ...queued].filter((target) => !!target);
  }

  spare(control: Element | null): void {
    this.#spared = control;
    if (control) popUps.forget(this.#onPopUpLeft);
  }

  #enqueue(event: Event): void {
    const { type, target } = event;
    // The browser's own blur comes with a focusout. A script's may not.
    if (!(target instanceof Element) || (type === 'blur' && event.isTrusted)) return;
    if (event instanceof UndoEvent) return;
    if (type === 'compositionend' || type === 'focusout') this.#composing = null;
    if (type === 'input' && ((event as InputEvent).isComposing || target === this.#composing)) return;
    if (type === 'focusout' && target === this.#spared) return;
    if (this.#isForPopUp(event, target)) return;
    this.#queued.set(event, target);
    if (this.#timer !== undefined) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.tellQueued();
    });
  }

  /** A text that was typed has its `change` as focus goes, and that would have it judged as a leaving does. */
  #isForPopUp(event: Event, target: Element): boolean {
    const isLeaving = event.type === 'focusout' || (event.type === 'change' && focusedNear(target) !== target);
    if (!isLeaving || !event.isTrusted) return false;
    const next = ((event as FocusEvent).relatedTarget as Element | null) ?? null;
    return popUps.takesFocusFrom(target, next, this.#onPopUpLeft);
  }

  #afterPageListeners({ target }: Event): void {
    if (target instanceof Element && !isCustom(target)) this.tellQueued();
  }

  tellQueued(): void {
    for (const [event, target] of this.#queued) {
      this.#queued.delete(event);
      this.#telling = event.type === 'input' ? target : undefined;
      this.#tell(event, target);
      this.#telling = undefined;
    }
  }

  #tell(event: Event, target: Element): void {
    const { type } = event;
    if (type === 'reset') {
      if (!event.defaultPrevented) this.#delegate.onReset(target);
    } else if (type === 'focusout' || type === 'blur') {
      const next = (event as FocusEvent).relatedTarget as Element | null;
      this.#delegate.onLeave(target, next ?? null, !event.isTrusted);
    } else this.#delegate.onEdit(target, type === 'change' ? 'change' : 'input');
  }
}
