import { type Control, controlsWithin, isControl, nameOf } from '../../../page/dom/controls.js';
import { elementsOf, holds } from '../../../page/dom/traversal.js';
import { isWidgetsOwn } from '../../widgets/calls.js';
import { focusControl, standInOf } from '../../../page/widgets/stand-ins.js';
import { isOperable } from './row-columns.js';
import { focusInNew } from './row-focus.js';
import type { RowTools } from './row-tools.js';

const isOneLine = (element: Element): element is Control =>
  isControl(element) && element.matches('input:not([type=file]),select');

/** Of some radios, Enter stops at the ticked one or the first, and does not go on to another. */
function isStop(control: Control, from: Control, all: Control[]): boolean {
  if (control.type === 'radio') {
    const group = all.filter((other) => other.type === 'radio' && other.getAttribute('name') === nameOf(control));
    if (group.includes(from) || control !== (group.find(({ checked }) => checked) ?? group[0])) return false;
  }
  const widget = standInOf(control)?.box;
  const isLeft = !!widget && holds(widget, from);
  return !isLeft && !isWidgetsOwn(control) && (!!widget || control.tabIndex >= 0) && isOperable(control);
}

function focusAfter(from: Control, rows: HTMLElement[]): boolean {
  return rows.some((row) => {
    const all = controlsWithin(row);
    return all.slice(all.indexOf(from) + 1).some((control) => {
      const focused = isStop(control, from, all) && focusControl(control);
      // As Tab does, so that typing replaces what is there.
      if (focused instanceof HTMLInputElement) focused.select();
      return focused;
    });
  });
}

function pressDefaultButton({ form }: HTMLInputElement): void {
  const button = form && elementsOf(form).find((one) => (one as Control).type === 'submit');
  if (form) HTMLFormElement.prototype.requestSubmit.call(form, button as HTMLElement | undefined);
}

/** With `enter-adds`, has Enter go from control to control, and add a row after the last. */
export function watchEnterKey({ host, say }: RowTools): void {
  const rowsFrom = ({ key, target }: KeyboardEvent): HTMLElement[] | undefined => {
    if (!host.enterAdds || key !== 'Enter' || !isOneLine(target as Element)) return undefined;
    const { rows } = host;
    const index = rows.findIndex((row) => holds(row, target as Node));
    return index < 0 ? undefined : rows.slice(index);
  };

  // Asked on the way down, since a widget closes its list when it gets the key.
  let hadPopUp = false;
  const notePopUp = ({ target }: Event): void =>
    void (hadPopUp = !!(target as Element).closest('[aria-expanded=true]:is(input,[role=combobox],[aria-haspopup])'));
  host.addEventListener('keydown', notePopUp, true);

  host.addEventListener('keydown', (event) => {
    // Safari ends a composition before the Enter that confirms it, and tells of that only by this code.
    const isComposing = event.isComposing || event.keyCode === 229;
    const rows = event.defaultPrevented || isComposing || hadPopUp ? undefined : rowsFrom(event);
    if (!rows) return;
    event.preventDefault();
    const control = event.target as HTMLInputElement;
    if (event.ctrlKey || event.metaKey) return pressDefaultButton(control);
    if (event.shiftKey || event.altKey || focusAfter(control, rows) || event.repeat) return;
    const row = host.addRow();
    if (row) void focusInNew(row);
    say(row ? 'row_added' : 'rows_max', host.rows.length - 1);
  });

  // This is where a browser submits, if a pop-up has let the key through.
  host.addEventListener('keypress', (event) => rowsFrom(event) && event.preventDefault());
}
