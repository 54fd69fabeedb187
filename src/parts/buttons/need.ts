import type { FormNeed } from '../../elements/form-part.js';
import { selectorsOf } from '../../elements/settings.js';
import { listen } from '../../page/dom/listening.js';
import { closest } from '../../page/dom/traversal.js';
import { stop, topOf } from '../../page/submit/ways-in.js';

export default {
  isNeededBy: ({ host }) => !!(host.submitButtons || host.stepButtons),
  meanwhile({ host, model }, part) {
    let latest: Event;
    async function hold(click: Event): Promise<void> {
      const target = click.target as Element;
      const isOurs = Object.values(selectorsOf(host)).some((selector) => selector && closest(target, selector));
      if (part.state !== 'loading' || host.advisory || !isOurs) return;
      const since = model.mark();
      stop((latest = click));
      await part.load();
      if (latest === click && !since().isEdited) target.dispatchEvent(new MouseEvent('click', click));
    }
    return { start: (signal) => listen(topOf(host.getRootNode()), 'click', hold, { capture: true, signal }) };
  },
} satisfies FormNeed;
