import { endpoint, openPage, press, SCRIPT } from './page.js';

const script = (path) => `<script src="/node_modules/${path}"></script>`;
const style = (path) => `<link rel="stylesheet" href="/node_modules/${path}">`;

const JQUERY = script('jquery/dist/jquery.js');
const BOOTSTRAP = style('bootstrap/dist/css/bootstrap.css') + script('bootstrap/dist/js/bootstrap.bundle.js');

const LIBRARIES = {
  none: '',
  AutoNumeric: script('autonumeric/dist/autoNumeric.min.js'),
  'bootstrap-datepicker':
    style('bootstrap-datepicker/dist/css/bootstrap-datepicker.standalone.css') +
    JQUERY +
    script('bootstrap-datepicker/dist/js/bootstrap-datepicker.js'),
  Bootstrap: BOOTSTRAP,
  'bootstrap-select':
    JQUERY +
    BOOTSTRAP +
    style('bootstrap-select/dist/css/bootstrap-select.css') +
    script('bootstrap-select/dist/js/bootstrap-select.js'),
  Choices: style('choices.js/public/assets/styles/choices.css') + script('choices.js/public/assets/scripts/choices.js'),
  CodeMirror: style('codemirror/lib/codemirror.css') + script('codemirror/lib/codemirror.js'),
  FilePond: style('filepond/dist/filepond.css') + script('filepond/dist/filepond.js'),
  flatpickr: style('flatpickr/dist/flatpickr.css') + script('flatpickr/dist/flatpickr.js'),
  Inputmask: script('inputmask/dist/inputmask.js'),
  'intl-tel-input':
    style('intl-tel-input/dist/css/intlTelInput-no-assets.css') +
    script('intl-tel-input/dist/js/intlTelInputWithUtils.js'),
  Quill: style('quill/dist/quill.snow.css') + script('quill/dist/quill.js'),
  Select2: style('select2/dist/css/select2.css') + JQUERY + script('select2/dist/js/select2.js'),
  Summernote: style('summernote/dist/summernote-lite.css') + JQUERY + script('summernote/dist/summernote-lite.js'),
  TinyMCE: script('tinymce/tinymce.js'),
  'Tom Select': style('tom-select/dist/css/tom-select.css') + script('tom-select/dist/js/tom-select.complete.js'),
  Trix: style('trix/dist/trix.css') + script('trix/dist/trix.umd.js'),
};

/** Loads a library's scripts into the test's own page. */
export async function loadLibrary(library) {
  for (const [, src] of LIBRARIES[library].matchAll(/src="([^"]+)"/g)) {
    await new Promise((onload, onerror) =>
      document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror })),
    );
  }
}

/** A page that loads a real library, and whose form posts into a frame, so that the page stays. */
export async function openWith(library, rules, controls, setUp, attributes = '') {
  const target = await endpoint();
  const page = await openPage(`<meta charset="utf-8">${LIBRARIES[library]}${SCRIPT}
    <validated-form rules='${JSON.stringify(rules)}' ${attributes}><form method="post" action="${target.url}" ${attributes.includes('fetch') ? '' : 'target="answer"'}>
      ${controls}<p><input name="next" aria-label="Next"></p><button id="save">Save</button></form></validated-form>
    <iframe name="answer" hidden></iframe><script>${setUp}</script>`);
  return Object.assign(page, {
    async submit() {
      page.find('#save').focus();
      await press('Enter');
    },
    posted: async () => new URLSearchParams((await target.received(1))[0].body),
  });
}
