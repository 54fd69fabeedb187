import { type Control, isChoice, nameOf } from '../../page/dom/controls.js';
import { OWN_MARK } from '../../page/dom/own-nodes.js';
import { findAll, findAround, findWithin, matches } from '../../page/dom/traversal.js';
import type { StandIn } from '../../page/widgets/widget.js';

export const EDITABLE = '[contenteditable]:not([contenteditable=false]),iframe';

/** What a person can operate, the surest sign first. */
const OPERABLE = [
  EDITABLE,
  'input:not([type=hidden],[type=checkbox],[type=radio],[type=file],[type=button],[type=submit]),textarea',
  '[role=combobox],[role=textbox],[role=slider],[role=spinbutton],[role=switch],[role=checkbox],[role=radio],[role=listbox]',
  'button[aria-haspopup],button[aria-expanded],[tabindex="0"]',
];

/** Whatever holds one of these is about another field. A widget's own search box or upload button may have a name. */
const NAMED = ':is(input:not([type=file],[type=search]),select,textarea)[name]:not([name=""])';

/** How many siblings a widget can be from its control: an editor may have a toolbar and a label in between. */
const REACH = 3;

/** An offset past this is meant to put an element off the page. */
const OFF_PAGE_PX = -990;

/** Whether a style scales its element to nothing, or puts it far off the page. */
function isMovedAway({ transform, scale, left, right, top }: CSSStyleDeclaration): boolean {
  if (scale === '0' || transform.startsWith('matrix(0, 0, 0, 0,')) return true;
  return [left, right, top].some((offset) => parseFloat(offset) < OFF_PAGE_PX);
}

/** Whether the control itself is put out of the person's way, as opposed to being in a closed tab. */
function isConcealed(control: Control): boolean {
  if (control.type === 'hidden' || control.matches('[hidden],[aria-hidden=true]')) return true;
  const style = getComputedStyle(control);
  const { display, visibility, opacity, clip, clipPath, width } = style;
  if (display === 'none') return true;
  if (visibility === 'hidden') return getComputedStyle(control.parentElement!).visibility !== 'hidden';
  // A restyled checkbox or file input is out of sight too, but is still what the keyboard reaches.
  if (control.tabIndex >= 0 && (isChoice(control) || control.type === 'file')) return false;
  return opacity === '0' || clip !== 'auto' || clipPath !== 'none' || parseFloat(width) <= 1 || isMovedAway(style);
}

function isShownIn(element: HTMLElement, box: HTMLElement): boolean {
  if (getComputedStyle(element).visibility !== getComputedStyle(box).visibility) return false;
  for (let part = element; getComputedStyle(part).display !== 'none'; part = part.parentElement!) {
    if (part === box) return true;
  }
  return false;
}

function firstOperable(boxes: HTMLElement[], selectors: string[], control: Control): StandIn | undefined {
  for (const selector of selectors) {
    for (const box of boxes) {
      const operated = findWithin(box, selector).find((one) => one !== control && isShownIn(one, box));
      if (operated) return { box, operated };
    }
  }
  return undefined;
}

/** The siblings on one side, up to the next field's. */
function neighbours(control: Element, side: 'nextElementSibling' | 'previousElementSibling'): HTMLElement[] {
  const found: HTMLElement[] = [];
  for (let other = control[side]; other && found.length < REACH; other = other[side]) {
    if (other.hasAttribute(OWN_MARK)) continue;
    if (matches(other, `${NAMED},validated-rows,form`) || other.querySelector(NAMED)) break;
    found.push(other as HTMLElement);
  }
  return found;
}

/** The values of an element's attributes, any of which may be the id of its control, as in `<x-editor input="body">`. */
export const idsNamedBy = (editor: Element): string[] => [...editor.attributes].map(({ value }) => value);

/** The editor that follows a hidden input and names it. Its toolbar, in between, may have named inputs of its own. */
function editorNaming(control: Control): HTMLElement | undefined {
  let other = control.nextElementSibling;
  for (let count = 0; other && count <= REACH; count++, other = other.nextElementSibling) {
    if (matches(other, EDITABLE) && idsNamedBy(other).includes(control.id)) return other as HTMLElement;
  }
  return undefined;
}

/** A widget between two controls belongs to the first, unless it is an editor. */
function isSpokenFor({ box, operated }: StandIn): boolean {
  const before = box.previousElementSibling;
  return !!before?.matches(NAMED) && isConcealed(before as Control) && !operated.matches(EDITABLE);
}

/** Finds a control's widget from the page's structure and ARIA, or from its `data-stand-in`. */
export function searchForStandIn(control: Control): StandIn | undefined {
  const id = control.getAttribute('data-stand-in');
  const given = id && (control.getRootNode() as Document).getElementById?.(id);
  if (given)
    return (
      (!given.matches(`${OPERABLE},button`) && firstOperable([given], OPERABLE, control)) || {
        box: given,
        operated: given,
      }
    );

  const isHiddenInput = control.type === 'hidden';
  const editor = isHiddenInput && control.id && editorNaming(control);
  if (editor) return { box: editor, operated: editor };

  const after = neighbours(control, 'nextElementSibling');
  const before = neighbours(control, 'previousElementSibling');
  // Styles are costly to ask for, so a control with nothing operable near it is not asked.
  const mayBeWidget = (box: HTMLElement): boolean => matches(box, `${OPERABLE}`) || !!box.querySelector(`${OPERABLE}`);
  const wrapper =
    control.localName === 'input' && !control.hidden ? null : findAround(control, '[role=combobox],[role=listbox]');
  if (!wrapper && !after.some(mayBeWidget) && !before.some(mayBeWidget)) return undefined;
  if (!isConcealed(control) || /^_|token/i.test(nameOf(control))) return undefined;

  if (wrapper && findAll(wrapper, NAMED).length < 2) return firstOperable([wrapper], OPERABLE, control);
  // Most hidden inputs stand for nothing, so a mere button beside one says too little.
  const selectors = isHiddenInput ? OPERABLE.slice(0, -1) : OPERABLE;
  const following = firstOperable(after, selectors, control);
  const preceding = following ? undefined : firstOperable(before, selectors, control);
  return preceding && isSpokenFor(preceding) ? undefined : (following ?? preceding);
}
