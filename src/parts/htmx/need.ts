import type { FormNeed } from '../../elements/form-part.js';
import { findAll } from '../../page/dom/traversal.js';

const POSTING = ['post', 'put', 'patch'].map((verb) => `[hx-${verb}],[data-hx-${verb}]`).join();

/** Imported as a module, htmx leaves nothing on the window. */
export default {
  isNeededBy: ({ source }) => 'htmx' in window || findAll(source.scope, POSTING).length > 0,
} satisfies FormNeed;
