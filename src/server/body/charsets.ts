import { Refusal } from './refusal.js';

/** Gives the text of some bytes, or refuses them. `what` names them for the message. */
export type Decode = (bytes: Uint8Array, what: string) => string;

const BYTE_ORDER_MARKS = { 'utf-8': [0xef, 0xbb, 0xbf], 'utf-16le': [0xff, 0xfe], 'utf-16be': [0xfe, 0xff] };

/** UTF-8, unless another is stated. */
export function decoderFor(charset: string | undefined): Decode {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(charset || 'utf-8', { fatal: true, ignoreBOM: true });
  } catch {
    throw new Refusal(415, `The charset "${charset!.slice(0, 40)}" is not known.`);
  }
  // As a stream, since some versions of Node otherwise read Windows-1252 as Latin-1, and lose the euro sign.
  const stream = decoder.encoding !== 'utf-8';
  return (bytes, what) => {
    try {
      return stream ? decoder.decode(bytes, { stream }) + decoder.decode() : decoder.decode(bytes);
    } catch {
      const cure = charset ? '' : ' Send UTF-8, or state the charset in Content-Type.';
      throw new Refusal(400, `${what} is not valid ${decoder.encoding.toUpperCase()}.${cure}`);
    }
  };
}

/** A byte-order mark states a charset too, and is not part of the text. */
export function afterByteOrderMark(bytes: Uint8Array, stated?: string): { bytes: Uint8Array; charset?: string } {
  for (const [charset, mark] of Object.entries(BYTE_ORDER_MARKS)) {
    if (mark.every((byte, index) => bytes[index] === byte)) return { bytes: bytes.subarray(mark.length), charset };
  }
  return { bytes, charset: stated };
}

/** One character for each byte, so that an index in the text is one in the bytes. Only its ASCII is meant to be read. */
export const outlineOf = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);
