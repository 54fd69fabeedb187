import { parseExactJson } from '../../engine/basics/json.js';
import { limitDepth, limitEntries } from '../../engine/basics/limits.js';
import { afterByteOrderMark, decoderFor } from './charsets.js';
import { Refusal } from './refusal.js';

/** Counts what a text would make, before it is made: ten megabytes of `{},` are hundreds once parsed. */
function limitValues(text: string): void {
  let values = 0;
  let depth = 0;
  let isInString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (isInString) {
      if (character === '\\') index++;
      else if (character === '"') isInString = false;
    } else if (character === '"') isInString = true;
    else if (character === ',') limitEntries(++values);
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{') {
      limitDepth(++depth - 1);
      limitEntries(++values);
    }
  }
}

/** An integer that a float would round is kept whole, as a string. */
export function parseJson(body: Uint8Array, stated: string | undefined): unknown {
  const { bytes, charset } = afterByteOrderMark(body, stated);
  const text = decoderFor(charset)(bytes, 'The body');
  limitValues(text);
  try {
    return parseExactJson(text);
  } catch {
    throw new Refusal(400, 'The body is not valid JSON.');
  }
}
