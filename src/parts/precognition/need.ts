import type { FormAccess, FormNeed } from '../../elements/form-part.js';

export const asksRoute = ({ host, rulesScope }: FormAccess): boolean =>
  !!host.precognition && !!host.endpoint && rulesScope.holds;

export default {
  isNeededBy: ({ host }) => !!host.precognition,
  holds: 'judged',
  // A lookup that was sent to the route would be taken for the form, and stored.
  meanwhile: (element) => ({ questions: () => (asksRoute(element) ? null : undefined) }),
} satisfies FormNeed;
