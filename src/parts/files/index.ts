import { partWith } from '../../engine/plan/rule-table.js';
import { encoding } from './encoding.js';
import { fileRules } from './rules.js';

/** The rules that read a file's content. */
export default partWith({
  rules: { ...fileRules, encoding },
  messages: {
    dimensions: ':Attribute must be an image of the right width and height (:limits).',
    encoding: ':Attribute has text that is not :encoding.',
    extensions: ':Attribute needs a file name that ends in one of these: :values.',
    file: ':Attribute needs a file.',
    image: ':Attribute needs an image, such as a JPEG or PNG file.',
    mimes: ':Attribute needs a file of one of these kinds: :values.',
    mimetypes: ':Attribute needs a file of one of these kinds: :values.',
  },
});
