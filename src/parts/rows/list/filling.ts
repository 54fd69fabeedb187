import type { Control } from '../../../page/dom/controls.js';
import { FillEvent } from '../../../page/dom/events.js';

/** Lets widgets and frameworks hear of a control's new value, as of one that was typed. */
export function tellOfValue(control: Control): void {
  if (control.type === 'radio' && !control.checked) return;
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
}

/** Runs `fill`, which sets controls and gives them, so that their form takes it as one edit. Resolves once that is judged. */
export async function fillTogether(host: Element, fill: () => Control[], options: { judges: boolean }): Promise<void> {
  const event = new FillEvent(fill, options);
  host.dispatchEvent(event);
  if (!event.done) fill();
  await event.done;
}
