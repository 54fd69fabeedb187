import { DefinitionError } from '../../engine/basics/errors.js';
import { announceChange } from '../../engine/definition/registry.js';
import type { Control } from '../dom/controls.js';
import type { Widget } from './widget.js';

/** A widget as the kit calls it: any control may be put to it. */
export type Adapter = Widget<Control>;

const MEMBERS = ['matches', 'value', 'standIn', 'isPart', 'save', 'read', 'accepts', 'write'] as const;

/** The latest first. When the script is loaded twice, both copies must see the same list. */
export const adapters = ((globalThis as Record<symbol, Adapter[]>)[Symbol.for('validated-form-kit.widgets')] ??= []);

/** Teaches every form on the page a widget. Of two that match a control, the later one has it. */
export function defineWidget<Own extends HTMLElement = HTMLInputElement>(widget: Widget<Own>): void {
  if (typeof widget?.matches !== 'function')
    throw new DefinitionError('defineWidget needs an object with a "matches" function.');
  for (const member of MEMBERS) {
    if (widget[member] !== undefined && typeof widget[member] !== 'function')
      throw new DefinitionError(`defineWidget needs "${member}" to be a function.`);
  }
  adapters.unshift(widget as Adapter);
  announceChange();
}

/** Adds the kit's own adapters, which come after every one that a page defines. */
export function addAdapters(widgets: Widget<never>[]): void {
  adapters.push(...(widgets as Adapter[]));
}
