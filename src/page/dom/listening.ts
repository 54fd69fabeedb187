// A page may have hundreds of forms. They share one listener of each kind, and an event reaches only its own form.
import { attributeOf, closest, parentOf } from './traversal.js';

type Listener = (event: Event) => void;

export interface Listening {
  signal: AbortSignal;
  capture?: boolean;
  /** Only the events of this element's form and its controls are heard, or with no form those within the element. */
  within?: Element;
}

const endings = new WeakMap<AbortSignal, (() => void)[]>();

export function onAbort(signal: AbortSignal, action: () => void): void {
  const actions = endings.get(signal) ?? [];
  if (actions.push(action) > 1) return;
  endings.set(signal, actions);
  signal.addEventListener('abort', () => actions.forEach((one) => one()));
}

/** Gives a function by which many can ask for one piece of work. That lasts until the last of their signals aborts. */
export function sharing(start: (signal: AbortSignal) => void): (signal: AbortSignal) => void {
  let count = 0;
  let work: AbortController;
  return (signal) => {
    if (!count++) start((work = new AbortController()).signal);
    onAbort(signal, () => --count || work.abort());
  };
}

/** The form of a control that may stand outside it. */
function ownerOf(target: EventTarget | null): Element | null {
  if (!(target instanceof Element)) return null;
  const { form } = target as HTMLInputElement;
  if (form instanceof HTMLFormElement) return form;
  const naming = closest(target, '[form]');
  return naming && ((naming.getRootNode() as Document).getElementById?.(attributeOf(naming, 'form')!) ?? null);
}

/** The listeners for one kind of event on one target. Those that hear all such events are kept under that target. */
class Channel {
  readonly byPlace = new Map<EventTarget, Set<Listener>>();

  handleEvent(event: Event): void {
    const places = new Set([event.currentTarget!, ...event.composedPath()]);
    for (let box = ownerOf(event.target); box && !places.has(box); box = parentOf(box)) places.add(box);
    for (const place of places) {
      const listeners = this.byPlace.get(place);
      if (listeners) for (const listener of [...listeners]) if (listeners.has(listener)) listener(event);
    }
  }
}

const channels = new WeakMap<EventTarget, Record<string, Channel>>();

/** As `addEventListener`, on a window, a document or a shadow root. */
export function listen(target: EventTarget, type: string, listener: Listener, options: Listening): void {
  const { signal, capture = false, within } = options;
  if (!channels.has(target)) channels.set(target, {});
  const channel = (channels.get(target)![`${type} ${capture}`] ??= new Channel());
  const { byPlace } = channel;
  const place = within ? (closest(within, 'form') ?? within) : target;
  // On the way up, a form hears an event after all the listeners that the page had when that form came.
  if (!capture && within) target.removeEventListener(type, channel);
  if (!byPlace.size || (!capture && within)) target.addEventListener(type, channel, capture);
  const listeners = byPlace.get(place) ?? new Set();
  byPlace.set(place, listeners.add(listener));
  onAbort(signal, () => {
    listeners.delete(listener);
    if (!listeners.size) byPlace.delete(place);
    if (!byPlace.size) target.removeEventListener(type, channel, capture);
  });
}
