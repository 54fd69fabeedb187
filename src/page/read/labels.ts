import type { Field } from '../../model/field.js';
import type { Labeller } from '../../model/round.js';
import { type Control, isChoice, isCustom } from '../dom/controls.js';
import { elementOf, visibleControlsIn } from '../dom/field-controls.js';
import { editableOf, type StandIn, standInOf } from '../widgets/stand-ins.js';
import { ariaName, columnHeadingOf, GROUP, ownText, tidy } from '../dom/label-text.js';
import { findAround } from '../dom/traversal.js';
import { widgets } from '../widgets/support.js';

/** Whether a name is what an editor says of itself: an `aria-label` on a part that it made, or one of several sentences. */
function describesEditor(name: string, standIn: StandIn, control: Control): boolean {
  const { box, operated } = standIn;
  if (name !== operated.getAttribute('aria-label') || !editableOf(standIn)) return false;
  return (box !== operated && !control.hasAttribute('data-stand-in')) || /\. |。./.test(name);
}

/** The widget that has taken the place of the page's input, and so its label, and has made this control. */
function widgetAround(control: Control): HTMLElement | undefined {
  const box = widgets.declaredStandInOf(control)?.box;
  return box?.contains(control) ? box : undefined;
}

class Labels {
  /** `control.labels` searches the whole document for each control. */
  #byId: Map<string, HTMLElement> | undefined;

  /** A label mostly stands next to its control, or to a box around it. Then a keystroke need not index them all. */
  #labelFor(control: Control): Element | undefined {
    for (const near of [
      control.previousElementSibling,
      control.nextElementSibling,
      control.parentElement?.previousElementSibling,
    ]) {
      if (near instanceof HTMLLabelElement && near.htmlFor === control.id) return near;
    }
    if (!this.#byId) {
      const labels = (control.getRootNode() as Document).querySelectorAll<HTMLLabelElement>('label[for]');
      this.#byId = new Map([...labels].reverse().map((one) => [one.htmlFor, one]));
    }
    return this.#byId.get(control.id);
  }

  /** A widget may have taken the label over. */
  #ofControl(control: Control): string {
    const around = widgetAround(control);
    const ofWidget = around ? this.#ofElement(around) : '';
    // A label within a widget says how to use it.
    if (ofWidget || around?.querySelector('label')) return ofWidget;
    const own = this.#ofElement(control);
    const standIn = own ? undefined : standInOf(control);
    if (!standIn) return own;
    const name = this.#ofElement(standIn.operated);
    return describesEditor(name, standIn, control) ? '' : name;
  }

  #ofElement(control: Control): string {
    const element = (control.id && this.#labelFor(control)) || control.closest('label');
    return (
      (element && ownText(element, control).trim()) ||
      ariaName(control) ||
      (isCustom(control) && control.getAttribute('label')) ||
      ''
    );
  }

  of(field: Field): string | undefined {
    const [only] = field.controls;
    if (field.controls.length === 1 && !only!.hidden && only!.kind !== 'radio')
      return tidy(this.#ofControl(elementOf(only!)));
    const direct = field.controls.length ? field.controls : field.members.flatMap((member) => member.controls);
    const controls = direct.filter((control) => !control.hidden).map(elementOf);
    const [first] = controls.length ? controls : visibleControlsIn(field);
    if (!first) return;
    const isOne = controls.length === 1 && (field.controls.length > 0 || !isChoice(first)) && first.type !== 'radio';
    if (isOne) return tidy(this.#ofControl(first));
    // A choice's own label names an answer. The question is on the nearest group that holds every answer.
    const last = visibleControlsIn(field).at(-1)!;
    if (widgetAround(first)?.contains(last)) return tidy(this.#ofControl(first));
    for (let group = findAround(first, GROUP); group; group = findAround(group, GROUP)) {
      if (!group.contains(last)) continue;
      const legend = group.querySelector(':scope>legend');
      return tidy(legend ? ownText(legend) : ariaName(group));
    }
    return controls.length && !isChoice(first) ? tidy(this.#ofControl(first)) : undefined;
  }
}

/** Only for a field whose own name means nothing to a person, as `item.0` does. Radios in several cells have no one column. */
function headingOver({ path, controls }: Field): string | undefined {
  const cells = new Set(controls.map((control) => elementOf(control).closest('td')));
  const [cell] = cells;
  return cell && cells.size === 1 && /[\d.]/.test(path) ? columnHeadingOf(cell) : undefined;
}

/** Finds the names that the page gives its fields. Make a new one when the page may have changed. */
export function newLabeller(): Labeller {
  const labels = new Labels();
  return (field) => labels.of(field) || headingOver(field);
}
