/** The size of an image, from its header alone. */
export interface ImageHeader {
  readonly mediaType: string;
  /** The usual one, from which a world file's is made. */
  readonly extension: string;
  readonly width: number;
  readonly height: number;
  /** Where the segments of a JPEG that hold Exif start. */
  readonly exifAt: readonly number[];
}

const EXIF_MARKER = 0xe1;

/** Frame headers, but not the Huffman, arithmetic and reserved markers among them. */
function startsFrame(marker: number): boolean {
  return marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);
}

function jpegHeader(view: DataView): ImageHeader {
  const exifAt: number[] = [];
  let at = 2;
  while (!startsFrame(view.getUint8(at + 1))) {
    const marker = view.getUint8(at + 1);
    if (view.getUint8(at) !== 0xff) throw new RangeError('a segment has no marker');
    if (marker === EXIF_MARKER) exifAt.push(at);
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return {
    mediaType: 'image/jpeg',
    extension: 'jpg',
    width: view.getUint16(at + 7),
    height: view.getUint16(at + 5),
    exifAt,
  };
}

function webpSize(view: DataView): [width: number, height: number] {
  const kind = String.fromCharCode(view.getUint8(15));
  if (kind === 'X') return [(view.getUint32(24, true) & 0xffffff) + 1, (view.getUint32(26, true) >>> 8) + 1];
  if (kind !== 'L') return [view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff];
  const bits = view.getUint32(21, true);
  return [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1];
}

/** Of a PNG, JPEG, GIF, WebP or BMP. Throws a `RangeError` if the header is cut short. */
export function imageHeaderOf(bytes: Uint8Array): ImageHeader {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const header = (extension: string, width: number, height: number): ImageHeader => ({
    mediaType: `image/${extension}`,
    extension,
    width,
    height,
    exifAt: [],
  });
  switch (String.fromCharCode(bytes[0])) {
    case '\xff':
      return jpegHeader(view);
    case 'G':
      return header('gif', view.getUint16(6, true), view.getUint16(8, true));
    case 'R':
      return header('webp', ...webpSize(view));
    case 'B':
      return header('bmp', view.getInt32(18, true), Math.abs(view.getInt32(22, true)));
    default:
      return header('png', view.getUint32(16), view.getUint32(20));
  }
}
