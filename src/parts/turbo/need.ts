import type { FormNeed } from '../../elements/form-part.js';

export default { isNeededBy: () => 'Turbo' in window } satisfies FormNeed;
