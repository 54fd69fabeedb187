import type { FormPart } from '../../elements/form-part.js';
import { listen } from '../../page/dom/listening.js';

/** Turbo keeps a copy of the page, in which the errors of one post would come back at each visit. */
export default {
  join({ host, saving }) {
    const beforeCopy = (): void => {
      host.removeAttribute('errors');
      saving.way.machine.forgetRefusals();
    };
    return { start: (signal) => listen(document, 'turbo:before-cache', beforeCopy, { signal }) };
  },
} satisfies FormPart;
