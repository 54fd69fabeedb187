import type { FormPart } from '../../elements/form-part.js';
import { deleteOthersValues } from '../rows/back/record-store.js';

/** Any form tells who is at work now, so one with no rows deletes what was kept for another person too. */
export default {
  join({ host }) {
    let owner: string | undefined;
    return {
      refresh() {
        if (owner !== host.keepFor) deleteOthersValues(host);
        owner = host.keepFor;
      },
    };
  },
} satisfies FormPart;
