import type { FormNeed } from '../../elements/form-part.js';
import { selectorsOf } from '../../elements/settings.js';
import type { Section } from '../../model/terms.js';
import { listen } from '../../page/dom/listening.js';
import { closest } from '../../page/dom/traversal.js';
import { admits, pressBy, topOf } from '../../page/submit/ways-in.js';

const NO_FIELDS: Section = { holds: () => false, paths: [] };

/** Until the part has come, a click is a save that waits for the parts alone. The part judges it when it is resumed. */
export default {
  isNeededBy: ({ host }) => !!(host.submitButtons || host.stepButtons),
  holds: 'judged',
  meanwhile({ host, saving }, part) {
    function hold(click: Event): void {
      const target = click.target as Element;
      const isOurs = Object.values(selectorsOf(host)).some((selector) => selector && closest(target, selector));
      if (part.state === 'present' || host.advisory || !isOurs) return;
      const resume = (): boolean => {
        if (!target.isConnected) return false;
        target.dispatchEvent(new MouseEvent('click', click));
        return true;
      };
      admits(saving.way, click, null, { ...pressBy(click as MouseEvent), section: NO_FIELDS, resume });
    }
    return { start: (signal) => listen(topOf(host.getRootNode()), 'click', hold, { capture: true, signal }) };
  },
} satisfies FormNeed;
