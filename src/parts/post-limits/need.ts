import type { FormNeed } from '../../elements/form-part.js';

export default { isNeededBy: ({ host }) => !!host.postLimits, holds: 'judged' } satisfies FormNeed;
