import { addParts } from './loading/catalog.js';
import type { KitEventMap } from './page/dom/events.js';
import * as partsOfRows from './parts/of-rows.js';
import { ValidatedRows } from './parts/rows/validated-rows.js';

export type { PasteEvent, ProblemEvent, RowsChange, RowsEvent } from './page/dom/events.js';
export { defineLocale } from './page/dom/language.js';
export { defineWidget } from './page/widgets/registry.js';
export type { StandIn, Widget, WidgetValue } from './page/widgets/widget.js';
export { ValidatedRows };

addParts(partsOfRows);

declare global {
  interface HTMLElementTagNameMap {
    'validated-rows': ValidatedRows;
  }

  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- this is how a global map is added to
  interface GlobalEventHandlersEventMap extends KitEventMap {}
}
