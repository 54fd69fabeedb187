import type { FormNeed } from '../../elements/form-part.js';

function hasRecords(): boolean {
  try {
    return Object.keys(sessionStorage).some((key) => key.startsWith('validated-rows'));
  } catch {
    // Storage can be forbidden.
    return false;
  }
}

export default { isNeededBy: ({ host }) => !!host.keepFor && hasRecords() } satisfies FormNeed;
