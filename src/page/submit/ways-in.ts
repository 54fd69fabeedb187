import type { Section } from '../../model/terms.js';
import type { SaveMachine } from './save-machine.js';
import type { Press } from './save-state.js';
import type { Submitter } from './submitter.js';

/** What every way into a save has to work with. */
export interface WayIn {
  machine: SaveMachine;
  submitter: Submitter;
  /** The form that the element serves, looked for anew unless it is `likely`. */
  form(likely?: EventTarget | null): HTMLFormElement | null;
  isAdvisory(): boolean;
  /** Shows the messages of the form or of a section, and does nothing else. */
  advise(section?: Section): void;
  /** The form has gone on, to the page's listeners or to the server. */
  onPass(): void;
}

/** A button that saves a form, or one that leads on to its next step. */
export type ButtonKind = 'save' | 'step';

/** The top of an event's way, where it is heard ahead of the page's own listeners. */
export const topOf = (root: Node): EventTarget => (root === document ? window : root);

export function stop(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** Who made a press, going by the click that led to it. */
export const pressBy = (click: MouseEvent | undefined): Pick<Press, 'isPersons' | 'isRepeat'> => ({
  isPersons: !!click?.isTrusted,
  isRepeat: !!click && click.detail > 1,
});

/** Puts a press of a button to the machine. Unless it may go on now, its event is stopped. */
export function admits(way: WayIn, event: Event, button: HTMLElement | null, press: Press): boolean {
  if (way.machine.isOpenTo(press)) way.submitter.press(button, way.form());
  const mayGoOn = way.machine.press(press);
  if (!mayGoOn) stop(event);
  return mayGoOn;
}
