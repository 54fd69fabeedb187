import { nameOf } from '../../../page/dom/controls.js';
import { OWN_MARK } from '../../../page/dom/own-nodes.js';
import type { Widget } from '../../../page/widgets/widget.js';

interface Instance {
  getNumber(): string;
}

type Library = { getInstance(input: Element): Instance | undefined };
type Page = { intlTelInput?: Partial<Library>; intlTelInputGlobals?: Library };
type Shown = HTMLInputElement & { iti?: Instance };

/** The library puts its hidden inputs into its box. A page's own follows that box. */
function boxOf(control: HTMLInputElement): HTMLElement | null {
  if (control.type !== 'hidden') return null;
  let before = control.previousElementSibling;
  while (before?.hasAttribute(OWN_MARK)) before = before.previousElementSibling;
  const isPagesOwn = before?.matches('.iti') && /phone|tel|mobile|number|full/i.test(nameOf(control));
  return isPagesOwn ? (before as HTMLElement) : control.closest('.iti');
}

const shownFor = (control: HTMLInputElement): Shown | null | undefined =>
  boxOf(control)?.querySelector<Shown>(':scope>input:not([type=hidden])');

function fullNumberOf(shown: Shown): string | undefined {
  const { intlTelInput, intlTelInputGlobals } = window as Page;
  try {
    return (shown.iti ?? (intlTelInputGlobals ?? intlTelInput)?.getInstance?.(shown))?.getNumber();
  } catch {
    // It cannot tell until its formatting script has loaded.
    return undefined;
  }
}

/** The hidden inputs of intl-tel-input, which get the full number and the country in a submit listener. */
export const intlTelInput: Widget = {
  matches: (control) => !!shownFor(control),
  value(control) {
    const box = boxOf(control)!;
    const number = fullNumberOf(shownFor(control)!);
    // What a page will write into an input of its own is known only once it has.
    const holdsNumber = box.contains(control)
      ? box.querySelector('[type=hidden]') === control
      : control.value === number;
    return holdsNumber && !/country/i.test(control.name) ? number : undefined;
  },
  standIn: (control) => ({ box: boxOf(control)!, operated: shownFor(control)! }),
  isPart: (control) => control.matches('.iti__search-input'),
};
