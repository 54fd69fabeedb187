import { byteText, readBytes } from './file-kinds.js';

type Size = [width: number, height: number];

function jpegSize(view: DataView): Size {
  for (let offset = 2; ;) {
    const marker = view.getUint8(offset + 1);
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)) {
      return [view.getUint16(offset + 7), view.getUint16(offset + 5)];
    }
    offset += marker === 0xff ? 1 : 2 + view.getUint16(offset + 2);
  }
}

function webpSize(view: DataView): Size {
  const bits = (offset: number, shift: number, count: number): number =>
    (view.getUint32(offset, true) >>> shift) & (2 ** count - 1);
  const variant = String.fromCharCode(view.getUint8(15));
  if (variant === 'X') return [bits(24, 0, 24) + 1, bits(26, 8, 24) + 1];
  return variant === 'L' ? [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1] : [bits(26, 0, 14), bits(26, 16, 14)];
}

const READERS: Record<string, (view: DataView) => Size> = {
  png: (view) => [view.getUint32(16), view.getUint32(20)],
  gif: (view) => [view.getUint16(6, true), view.getUint16(8, true)],
  bmp: (view) => [view.getInt32(18, true), Math.abs(view.getInt32(22, true))],
  jpg: jpegSize,
  webp: webpSize,
  avif(view) {
    const box = byteText(new Uint8Array(view.buffer).subarray(0, 65_536)).indexOf('ispe');
    return box < 0 ? [0, 0] : [view.getUint32(box + 8), view.getUint32(box + 12)];
  },
};

/** The size in pixels that an image's header gives, or nothing for another kind of file or a cut-off one. */
export async function imageSize(file: File, extension: string): Promise<Size | undefined> {
  if (!Object.hasOwn(READERS, extension)) return;
  const { buffer } = await readBytes(file);
  try {
    const size = READERS[extension]!(new DataView(buffer));
    return size.every(Boolean) ? size : undefined;
  } catch {
    return undefined;
  }
}
