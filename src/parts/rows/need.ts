import type { FormNeed } from '../../elements/form-part.js';
import { Wording } from '../../engine/messages/wording.js';
import type { Coming } from '../../loading/part.js';
import { controlsIn, isWithoutControl } from '../../model/field.js';
import { showNotice } from '../../page/dom/announcer.js';
import { reportProblem } from '../../page/dom/events.js';
import { elementOf } from '../../page/dom/field-controls.js';
import { localesFor } from '../../page/dom/language.js';
import { closest, findAll, findWithin } from '../../page/dom/traversal.js';
import { adoptStyles } from '../../page/show/styles.js';
import { stop } from '../../page/submit/ways-in.js';
import { listsOfLoad, typedEarly } from './early.js';

const LIST = 'validated-rows:not(:defined)';

/** A list whose rows the server has drawn posts them with no script. Any other would be posted as an empty one. */
const lacksRows = (list: HTMLElement): boolean =>
  list.hasAttribute('values') || 'values' in list || !list.querySelector('[name]');

const undrawnIn = (element: Element): HTMLElement[] => findAll(element, LIST).filter(lacksRows);

const isServed = (element: Element): boolean =>
  !!closest(element, 'validated-form') || findAll(closest(element, 'form') ?? element, 'validated-form').length > 0;

async function loadFor(list: HTMLElement, part: Coming): Promise<void> {
  if (document.readyState !== 'complete') listsOfLoad.add(list);
  await part.load();
  // A `<validated-form>` speaks for its own lists.
  if (part.state !== 'failed' || isServed(list)) return;
  reportProblem(list, part.error);
  adoptStyles(list);
  if (lacksRows(list)) showNotice(list, new Wording([], localesFor(list)).text('form.reload'));
}

/** For a form with no `<validated-form>`. */
async function holdSubmit(event: SubmitEvent, part: Coming): Promise<void> {
  const form = event.target as HTMLFormElement;
  if (isServed(form) || !undrawnIn(form).length) return;
  stop(event);
  await part.load();
  if (part.state === 'present') setTimeout(() => HTMLFormElement.prototype.requestSubmit.call(form, event.submitter));
}

export default {
  isNeededBy: ({ source }) => findAll(source.scope, LIST).length > 0,
  holds: 'all',
  expect(part) {
    const lookIn = (node: Node): void => {
      if (node instanceof Element) for (const list of findWithin(node, LIST)) void loadFor(list, part);
    };
    const observer = new MutationObserver((records) => {
      if (part.state === 'present') observer.disconnect();
      else for (const { addedNodes } of records) addedNodes.forEach(lookIn);
    });
    observer.observe(document, { subtree: true, childList: true });
    lookIn(document.documentElement);
    const noteTyping = (event: Event): unknown =>
      event.isTrusted && part.state !== 'present' && typedEarly.add(event.target!);
    window.addEventListener('beforeinput', noteTyping, true);
    window.addEventListener('submit', (event) => void holdSubmit(event, part), true);
  },
  meanwhile({ source }, part) {
    const isIncomplete = (): boolean => part.state === 'failed' && undrawnIn(source.scope).length > 0;
    return {
      isUnknown: (field) =>
        isWithoutControl(field) || controlsIn(field).some((control) => elementOf(control).closest(LIST)),
      isIncomplete,
      warnings: () => (isIncomplete() ? [{ key: 'form.reload' }] : []),
    };
  },
} satisfies FormNeed;
