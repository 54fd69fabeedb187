// Calls a control's adapter, which may be the page's own and may throw.
import { type Control, nameOf } from '../../page/dom/controls.js';
import { reportProblem } from '../../page/dom/events.js';
import { closest, findAll } from '../../page/dom/traversal.js';
import { type Adapter, adapters } from '../../page/widgets/registry.js';

/** The elements that have been told of each adapter's failure. */
const told = new WeakMap<Adapter, WeakSet<Element>>();

/** The adapter that failed in its work on each control. It has no say there from then on. */
const failures = new WeakMap<Control, Adapter>();

/** Stands for an adapter that has failed. */
const UNKNOWN: Adapter = { matches: () => true, value: () => undefined };

/** The `<validated-form>` around a control, or inside its form. */
function hostOf(control: Control): HTMLElement {
  const { form } = control as HTMLInputElement;
  const around = closest(form ?? control, 'validated-form') ?? closest(control, 'validated-form');
  return around ?? (form && findAll(form, 'validated-form')[0]) ?? control;
}

/** Tells a form's author of the first failure of an adapter, once the reading that met it is over. */
export function reportFailure(adapter: Adapter, control: Control, error: unknown): void {
  const host = hostOf(control);
  const hosts = told.get(adapter) ?? new WeakSet();
  if (hosts.has(host)) return;
  told.set(adapter, hosts.add(host));
  queueMicrotask(() => reportProblem(host, error));
}

export function adapterOf(control: Control): Adapter | undefined {
  for (const adapter of adapters) {
    try {
      if (adapter.matches(control)) return failures.get(control) === adapter ? UNKNOWN : adapter;
    } catch (error) {
      reportFailure(adapter, control, error);
      return UNKNOWN;
    }
  }
  return undefined;
}

/** Puts a question to a control's adapter, if it has one. If that throws, the field is left to the server. */
export function askAdapter<Answer>(control: Control, question: (adapter: Adapter) => Answer): Answer | undefined {
  const adapter = adapterOf(control);
  if (!adapter) return undefined;
  try {
    return question(adapter);
  } catch (error) {
    failures.set(control, adapter);
    reportFailure(adapter, control, error);
    return undefined;
  }
}

/** Whether a control is a part of a widget, as is the textarea that takes an editor's keys, or a date in words. */
export function isWidgetsOwn(control: Control): boolean {
  if (nameOf(control)) return false;
  return adapters.some((adapter) => {
    try {
      return adapter.isPart?.(control);
    } catch (error) {
      reportFailure(adapter, control, error);
      return false;
    }
  });
}
