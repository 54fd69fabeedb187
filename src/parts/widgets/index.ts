import type { FormPart } from '../../elements/form-part.js';
import { addAdapters } from '../../page/widgets/registry.js';
import { autoNumeric } from './adapters/autonumeric.js';
import { bootstrapSelect } from './adapters/bootstrap-select.js';
import { ckEditor } from './adapters/ckeditor.js';
import { codeMirror } from './adapters/codemirror.js';
import { filePond } from './adapters/filepond.js';
import { flatpickr } from './adapters/flatpickr.js';
import { inputmask } from './adapters/inputmask.js';
import { intlTelInput } from './adapters/intl-tel-input.js';
import { select2 } from './adapters/select2.js';
import { tinyMce } from './adapters/tinymce.js';
import { tomSelect } from './adapters/tom-select.js';
import { trix } from './adapters/trix.js';
import { widgets, type WidgetSupport } from '../../page/widgets/support.js';
import { withPostedValues } from './posted-entries.js';
import { isAnotherRecord, watchPresses } from './record-keys.js';
import { SharedInputs } from './shared-inputs.js';
import { controlBehind, declaredStandInOf, isOnlyPart, standInOf } from './stand-ins.js';
import { collectFromEditors, editorContent, isUnknown, noteSubmit, postedBy } from './will-post.js';

/** The first that matches has the control. A picker that is masked as well needs to be told of its values. */
const ADAPTERS = [
  tinyMce,
  ckEditor,
  codeMirror,
  trix,
  tomSelect,
  select2,
  bootstrapSelect,
  intlTelInput,
  flatpickr,
  autoNumeric,
  inputmask,
  filePond,
];

export default {
  install() {
    addAdapters(ADAPTERS);
    Object.assign(widgets, {
      standInOf,
      declaredStandInOf,
      controlBehind,
      isOnlyPart,
      postedBy,
      isUnknown,
      withPostedValues,
      editorContent,
      collectFromEditors,
      noteSubmit,
    } satisfies WidgetSupport);
  },
  join({ model, source }) {
    const sharedInputs = new SharedInputs(model);
    return {
      start: watchPresses,
      sharersOf: (field) => sharedInputs.sharersOf(field),
      isAnotherRecord: (edited) => isAnotherRecord(edited, source.scope),
    };
  },
} satisfies FormPart;
