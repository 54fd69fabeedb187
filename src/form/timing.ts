import { findAround, holds, isChoice, isControl, isCustom, isPlain } from './controls.js';
import type { Field } from './field.js';
import type { Session } from './session.js';

/** Decides, from what the person does, when each field is judged. */
export class Timing {
  readonly #session: Session;
  #composing: EventTarget | null = null;
  /** Events that have yet to be dealt with, by their targets. */
  readonly #queued = new Map<Event, EventTarget>();
  #handling: EventTarget | undefined;
  /** Fields that were edited since they were last left. */
  readonly #edited = new WeakSet<Field>();

  /** The control that had focus when the form was reset. Leaving it unedited says nothing about the new form. */
  #spared: Element | null = null;

  constructor(session: Session) {
    this.#session = session;
  }

  start(root: Node, signal: AbortSignal): void {
    const { display } = this.#session;
    const listen = (target: EventTarget, types: string, listener: (event: Event) => void, capture = true): void => {
      for (const type of types.split(' ')) target.addEventListener(type, listener, { capture, signal });
    };

    // The page's own listeners go first, since they may format the value or set a custom error. An event that they
    // stop, or that comes from a custom element which has yet to update, is taken up just after.
    let timer: ReturnType<typeof setTimeout> | undefined;
    const drain = (): void => {
      for (const [event, target] of this.#queued) {
        this.#queued.delete(event);
        this.#handling = event.type === 'input' ? target : undefined;
        if (!signal.aborted) this.#handle(event, target as Element);
        this.#handling = undefined;
      }
    };
    const types = 'input change compositionend focusout blur reset';
    listen(root, types, (event) => {
      // The browser's own blur comes with a focusout. A script's may not.
      if (event.type === 'blur' && event.isTrusted) return;
      if (event.type === 'compositionend' || event.type === 'focusout') this.#composing = null;
      if (event.type === 'input' && ((event as InputEvent).isComposing || event.target === this.#composing)) return;
      if (event.type === 'focusout' && event.target === this.#spared) return;
      this.#queued.set(event, event.target!);
      timer ??= setTimeout(() => ((timer = undefined), drain()));
    });
    listen(root, types, (event) => event.target instanceof Element && !isCustom(event.target) && drain(), false);
    listen(root, 'focusin input', () => (this.#spared = null));
    listen(root, 'compositionstart', (event) => (this.#composing = event.target));

    // A touch gives its mouse events, and moves focus, only after the finger has lifted.
    let release: ReturnType<typeof setTimeout>;
    listen(window, 'pointerdown mousedown', (event) => {
      clearTimeout(release);
      // A select's list takes the pointer, and no release is ever heard.
      if (!(event as MouseEvent).button && !(event.composedPath()[0] instanceof HTMLSelectElement)) display.hold(true);
    });
    listen(window, 'pointerup pointercancel mouseup dragend contextmenu keydown', () => {
      clearTimeout(release);
      release = setTimeout(() => display.hold(false));
    });
  }

  /** Fields that the person is in the middle of editing. A change in the page is no reason to judge those. */
  underHand(): Field[] {
    const { map, host } = this.#session;
    const inputs = [...this.#queued].map(([{ type }, target]) => type === 'input' && target);
    const fields = [this.#composing, this.#handling, ...inputs].flatMap((target) => map.of(target) ?? []);
    const focused = map.of((host.getRootNode() as Document).activeElement);
    return focused && !focused.state && this.#edited.has(focused) ? [...fields, focused] : fields;
  }

  reset(): void {
    this.#spared = (this.#session.host.getRootNode() as Document).activeElement;
  }

  #handle(event: Event, target: Element): void {
    const session = this.#session;
    if (event.type === 'reset')
      return void (target === session.source.form && !event.defaultPrevented && session.reset());
    const leaves = event.type === 'focusout' || event.type === 'blur';
    // An editor's text reaches the form by a `formdata` listener or a hidden input, with no event of its own.
    if (leaves && (target as HTMLElement).isContentEditable && holds(session.source.scope, target))
      session.sync([], 'leaving');
    // A custom select hands focus to its options, which are its children.
    const owner = leaves && target instanceof Element && !isControl(target) && findAround(target, '[name]');
    if (owner && isControl(owner)) return this.#handle(event, owner);
    if (!(target instanceof Element) || !isControl(target)) return;
    const { form } = session.source;
    const isOurs =
      session.map.of(target) ||
      holds(session.source.scope, target) ||
      (form && (target as HTMLInputElement).form === form);
    if (!isOurs || !target.isConnected) return;
    if (session.watching.catchUp() || !session.map.of(target)) session.sync();
    const field = session.map.of(target);
    if (!field) return;

    const mode = session.host.validateOn ?? 'blur';
    const focused = (target.getRootNode() as Document).activeElement === target;
    if (leaves) {
      // Switching to another window leaves the field where it is.
      const next = (event as FocusEvent).relatedTarget as Node | null;
      if (!(focused && event.isTrusted) && !target.contains(next)) this.#leave(field, next, mode);
      return;
    }
    // A date or a number reports a change at each key, while the person is still in it.
    const settled = event.type === 'change' && !(focused && isPlain(target)) && !(field.isOption && focused);
    const now = mode === 'input' || (settled && mode !== 'submit');
    this.#edited.add(field);
    session.edit(
      field,
      now ? (isChoice(target) && field.isOption ? [field, field.parent!] : [field]) : [],
      event.type === 'change',
    );
  }

  #leave(field: Field, next: EventTarget | null, mode: string): void {
    const { map, judging } = this.#session;
    const staying = map.of(next)?.lineage ?? [];
    const edited = this.#edited.delete(field);
    const begins = mode === 'change' ? edited : mode !== 'submit';
    const left = field.lineage.filter(
      (one) => !staying.includes(one) && (begins || one.judged) && !judging.hasWaited(one),
    );
    if (edited) left.push(...this.#session.refusedByRoute().filter((one) => one !== field));
    this.#session.sync(left, 'leaving');
  }
}
