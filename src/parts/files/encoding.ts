import { isBranch, isFile } from '../../engine/basics/tree.js';
import type { Rule } from '../../engine/definition/rule.js';
import { toText } from '../../engine/php/text.js';
import { fromParameters } from '../../engine/rules/shapes.js';
import { byteText, readBytes } from './file-kinds.js';

const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);

function byteTest(encoding: string): (bytes: Uint8Array) => boolean {
  if (/^(?:us-)?ascii$|^7bit$/i.test(encoding)) return (bytes) => isAscii(byteText(bytes));
  const decoder = new TextDecoder(encoding.replace(/-win$/i, ''), { fatal: true });
  return (bytes) => {
    try {
      decoder.decode(bytes);
      return true;
    } catch {
      return false;
    }
  };
}

export const encoding: Rule = {
  needs: 1,
  waits: true,
  replace: fromParameters('encoding'),
  compile([encoding]) {
    const decodes = byteTest(encoding!);
    // Text arrives as UTF-8, so those are the bytes that the server checks.
    const fits = (value: unknown): boolean =>
      !/\p{Cs}/u.test(toText(value)) && decodes(new TextEncoder().encode(toText(value)));
    return (value) =>
      isFile(value)
        ? readBytes(value).then(decodes)
        : isBranch(value)
          ? Object.entries(value).flat().every(fits)
          : fits(value);
  },
};
