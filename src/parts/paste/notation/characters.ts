import { plainDigits } from '../../../engine/formats/digits.js';

/** A cell with the digits 0-9, one kind of space and of apostrophe, and none of the marks that set a text's direction. */
export const inPlainCharacters = (text: string): string =>
  plainDigits(text.replace(/\p{Cf}/gu, '').replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC')))
    .replaceAll('’', "'")
    .replace(/\s+/g, ' ')
    .trim();
