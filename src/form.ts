import { defineOnce } from './elements/light-element.js';
import { ValidatedForm } from './elements/validated-form.js';
import { ValidatedSummary } from './elements/validated-summary.js';
import { addParts } from './loading/catalog.js';
import type { KitEventMap } from './page/dom/events.js';
import { addAllRules } from './parts/all-rules.js';
import * as partsOfForm from './parts/of-form.js';

export * from './engine.js';
export type { CollectEvent, InvalidEvent, ProblemEvent, ResponseEvent, RevealEvent } from './page/dom/events.js';
export { defineLocale } from './page/dom/language.js';
export type { LookupOptions } from './page/network/server-link.js';
export type { ClassNames } from './page/show/class-names.js';
export { defineWidget } from './page/widgets/registry.js';
export type { StandIn, Widget, WidgetValue } from './page/widgets/widget.js';
export { ValidatedForm, ValidatedSummary };

addAllRules();
addParts(partsOfForm);
defineOnce('validated-summary', ValidatedSummary);
defineOnce('validated-form', ValidatedForm);

declare global {
  interface HTMLElementTagNameMap {
    'validated-form': ValidatedForm;
    'validated-summary': ValidatedSummary;
  }

  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- this is how a global map is added to
  interface GlobalEventHandlersEventMap extends KitEventMap {}
}
