import type { FormPart } from '../../elements/form-part.js';
import { addAdapters } from '../../page/widgets/registry.js';
import { livewireCheckbox } from './checkbox.js';
import { spareLivewireMorphs } from './morphs.js';
import { isLivewireForm } from './need.js';

export default {
  install: () => addAdapters([livewireCheckbox]),
  join: ({ source }) => ({
    start: spareLivewireMorphs,
    // Flux names a control after its property, such as `form.email`.
    hasDotNames: () =>
      isLivewireForm(source.form) && !!Element.prototype.querySelector.call(source.form, '[name*="."]'),
    isUnknown: (_, restsOnControls) => isLivewireForm(source.form) && !restsOnControls(),
  }),
} satisfies FormPart;
