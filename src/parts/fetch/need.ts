import type { FormNeed } from '../../elements/form-part.js';

/** Without the part, the browser posts the form. */
export default { isNeededBy: ({ host }) => host.submit === 'fetch', holds: 'all' } satisfies FormNeed;
