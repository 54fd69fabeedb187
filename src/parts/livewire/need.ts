import type { FormNeed } from '../../elements/form-part.js';

/** Such a form is not posted. Its component is called, with all of its properties. */
export const isLivewireForm = (form: HTMLFormElement | null): boolean =>
  !!form && Element.prototype.getAttributeNames.call(form).some((name) => name.startsWith('wire:submit'));

export default {
  isNeededBy: ({ host, source }) =>
    !!host.closest('[wire\\:id]') || isLivewireForm(source.form) || 'Livewire' in window,
  holds: 'judged',
  meanwhile: ({ source }) => ({ isUnknown: () => isLivewireForm(source.form) }),
} satisfies FormNeed;
