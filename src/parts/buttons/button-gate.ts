import { dropRepeatedClicks } from '../../page/dom/pointer.js';
import { closest, holds, isOutOfSight } from '../../page/dom/traversal.js';
import { admits, type ButtonKind, pressBy, stop, topOf, type WayIn } from '../../page/submit/ways-in.js';
import { listen } from '../../page/dom/listening.js';
import type { FormAccess, FormHooks } from '../../elements/form-part.js';
import { selectorsOf } from '../../elements/settings.js';
import { sectionOnShow } from './on-show.js';

const DOUBLE_CLICK_MS = 1000;

/** Holds a click on one of `submit-buttons` or `step-buttons` back from the page's listeners, until the form has passed. */
export class ButtonGate implements FormHooks {
  readonly #host: FormAccess['host'];
  readonly #source: FormAccess['source'];
  readonly #way: WayIn;
  /** The latest click that got through. */
  #passed: { click: MouseEvent; kind: ButtonKind } | undefined;
  #passedAt = 0;
  #replay: { click: MouseEvent; kind: ButtonKind } | undefined;

  constructor({ host, source, saving }: FormAccess) {
    this.#host = host;
    this.#source = source;
    this.#way = saving.way;
  }

  start(signal: AbortSignal): void {
    const options = { capture: true, signal };
    listen(topOf(this.#host.getRootNode()), 'click', (event) => this.#intercept(event as MouseEvent), options);
  }

  /** The kind of button whose click has led straight to a submit: by a listener, or as its own action. */
  causeOf({ submitter }: SubmitEvent): ButtonKind | undefined {
    if (!this.#passed) return undefined;
    const { click, kind } = this.#passed;
    if (click.eventPhase !== Event.NONE) return kind;
    this.#passed = undefined;
    return !click.defaultPrevented && submitter?.contains(click.target as Node) ? kind : undefined;
  }

  #intercept(click: MouseEvent): void {
    const way = this.#way;
    if (click === this.#replay?.click) return this.#pass(click, this.#replay.kind);
    // A listener of the click that got through may click another button.
    if (this.#passed?.click.eventPhase) return;
    this.#passed = undefined;
    const [button, kind] = this.#buttonAt(click.target) ?? [];
    if (!button || !kind) return;
    const section = kind === 'step' ? sectionOnShow(this.#source.scope, this.#source.controls()) : undefined;
    if (way.isAdvisory()) {
      way.advise(section);
      return this.#pass(click, kind);
    }
    if (click.detail > 1 && Date.now() - this.#passedAt < DOUBLE_CLICK_MS) return stop(click);
    const target = click.target as Element;
    const resume = (): boolean => this.#clickAgain(holds(button, target) ? target : button, click, kind);
    if (!admits(way, click, button, { ...pressBy(click), isStep: kind === 'step', section, resume })) return;
    this.#pass(click, kind);
    // The next step may bring its Back button under the pointer.
    if (click.isTrusted) dropRepeatedClicks(click, this.#host);
  }

  #buttonAt(target: EventTarget | null): [HTMLElement, ButtonKind] | undefined {
    const selectors = selectorsOf(this.#host);
    for (const kind of ['save', 'step'] as const) {
      const selector = selectors[kind];
      const button = selector && target instanceof Element && closest(target, selector);
      if (button && !button.hasAttribute('formnovalidate') && this.#isOurs(button)) return [button, kind];
    }
    return undefined;
  }

  /** A button outside any form, as in a modal's footer, may match for many. It speaks for those that are on show. */
  #isOurs(button: HTMLElement): boolean {
    const scope = this.#source.scope;
    const form = (button as HTMLButtonElement).form ?? closest(button, 'form');
    const ours = this.#way.form(form);
    if (form) return form === ours;
    if (holds(scope, button)) return true;
    return !closest(button, 'validated-form') && !isOutOfSight(ours ?? scope);
  }

  #clickAgain(target: Element, first: MouseEvent, kind: ButtonKind): boolean {
    const { clientX, clientY, ctrlKey, shiftKey, altKey, metaKey } = first;
    const modifiers = { ctrlKey, shiftKey, altKey, metaKey };
    const click = new MouseEvent('click', {
      bubbles: true,
      cancelable: true,
      composed: true,
      clientX,
      clientY,
      ...modifiers,
    });
    this.#replay = { click, kind };
    target.dispatchEvent(click);
    const wasHeard = !this.#replay;
    this.#replay = undefined;
    return wasHeard;
  }

  #pass(click: MouseEvent, kind: ButtonKind): void {
    this.#replay = undefined;
    this.#passed = { click, kind };
    this.#passedAt = Date.now();
    if (kind === 'save') this.#way.onPass();
  }
}
