import type { FormNeed } from '../../elements/form-part.js';
import { type Control, isChoice, nameOf } from '../../page/dom/controls.js';
import { adapters } from '../../page/widgets/registry.js';
import { widgets } from '../../page/widgets/support.js';

const MARKS = '[data-stand-in],[hidden],[aria-hidden=true],.flatpickr-input,.filepond--root *';

type Page = { autoNumericGlobalList?: WeakMap<Element, unknown> };

function mayBeConcealed(control: Control): boolean {
  const { display, visibility, position, opacity } = getComputedStyle(control);
  // A restyled checkbox is out of sight too, but is still what the keyboard reaches.
  return (
    display === 'none' || (!isChoice(control) && (visibility === 'hidden' || position === 'absolute' || !+opacity))
  );
}

/** Whether a control may post something else than it holds. */
function mayBeRewritten(control: Control): boolean {
  if (adapters.some((adapter) => mayMatch(() => adapter.matches(control)))) return true;
  if (control.type === 'hidden') return !/^_|token/i.test(nameOf(control));
  const isMasked = 'inputmask' in control || !!(window as Page).autoNumericGlobalList?.has(control);
  return isMasked || control.matches(MARKS) || (control.type === 'textarea' && mayBeConcealed(control));
}

/** The page's own adapter may throw. The part reports that. */
function mayMatch(matches: () => boolean): boolean {
  try {
    return matches();
  } catch {
    return true;
  }
}

let load: () => void;

/** Stands for the part's own, until that has come. The rows bring it with them. */
function isUnknown(control: Control): boolean {
  const isInDoubt = mayBeRewritten(control);
  if (isInDoubt) load();
  return isInDoubt;
}

const mayHaveWidget = (control: Control): boolean =>
  mayBeRewritten(control) || (control.type !== 'hidden' && mayBeConcealed(control));

export default {
  isNeededBy: ({ source }) => widgets.isUnknown === isUnknown && source.controls().some(mayHaveWidget),
  holds: 'judged',
  expect(part) {
    load = () => void part.load();
    widgets.isUnknown = isUnknown;
  },
} satisfies FormNeed;
