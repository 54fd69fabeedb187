import { compilePattern } from '../php/pcre.js';
import { isTextual, toText } from '../php/text.js';
import type { Rule, RuleFamily } from '../definition/rule.js';
import { byteText, readBytes } from '../formats/file-kinds.js';
import { isBranch, isFile } from '../basics/tree.js';
import { fromParameters, listValues, stringRule } from './shapes.js';

const letters = (unicode: RegExp, ascii: RegExp, takes: (value: unknown) => boolean = isTextual): Rule => ({
  hints: 'format',
  compile([mode]) {
    const other = mode === 'ascii' ? ascii : unicode;
    return (value) => takes(value) && !other.test(toText(value));
  },
});

const affix = (method: 'startsWith' | 'endsWith', wanted: boolean): Rule => ({
  needs: 1,
  hints: wanted ? 'format' : undefined,
  replace: listValues,
  compile: (affixes) => (value) =>
    isTextual(value) && affixes.some((text) => text !== '' && toText(value)[method](text)) === wanted,
});

const pattern = (wanted: boolean): Rule => ({
  needs: 1,
  hints: wanted ? 'format' : undefined,
  compile([source]) {
    const matches = compilePattern(source!);
    return (value) => isTextual(value) && matches(toText(value)) === wanted;
  },
});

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

export const textRules: RuleFamily = {
  string: { passesText: true, compile: () => (value) => typeof value === 'string' },
  alpha: letters(/[^\p{L}\p{M}]/u, /[^a-z]/i, (value) => typeof value === 'string'),
  alpha_num: letters(/[^\p{L}\p{M}\p{N}]/u, /[^a-z\d]/i),
  alpha_dash: letters(/[^\p{L}\p{M}\p{N}_-]/u, /[^\w-]/),
  ascii: stringRule((text) => !/[^\t\n\r\x10\x13 -~]/.test(text)),
  lowercase: stringRule((text) => text.toLowerCase() === text),
  uppercase: stringRule((text) => text.toUpperCase() === text),
  starts_with: affix('startsWith', true),
  ends_with: affix('endsWith', true),
  doesnt_start_with: affix('startsWith', false),
  doesnt_end_with: affix('endsWith', false),
  regex: pattern(true),
  not_regex: pattern(false),
  encoding: {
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
  },
};
