import { inflateSync } from 'node:zlib';
import type { SurfaceImage } from '@westerly/shapes';
import { placementOf } from '@westerly/shapes/internal';

interface Picture {
  readonly png: Buffer;
  readonly width: number;
  readonly height: number;
  pixel(column: number, row: number): number[];
  colorAt(position: readonly number[]): number[] | undefined;
}

/** Where a position falls on the image, from 0 to 1 right and down. */
export function pointOn(
  shape: SurfaceImage,
  [longitude, latitude]: readonly number[],
): { u: number; v: number } | undefined {
  const point = { u: NaN, v: NaN, uAcross: 0, vAcross: 0, uDown: 0, vDown: 0 };
  return placementOf(shape)?.locate(longitude, latitude, point) ? point : undefined;
}

/** Decodes the PNG that reading made: 8-bit RGBA, with each row filtered by the pixel to the left. */
export function pictureOf(shape: SurfaceImage): Picture {
  const png = Buffer.from(String(shape.image).split(',')[1], 'base64');
  const width = png.readUInt32BE(16);
  const height = png.readUInt32BE(20);
  const parts = [];
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at))
    if (png.toString('latin1', at + 4, at + 8) === 'IDAT')
      parts.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  const lines = inflateSync(Buffer.concat(parts));
  const stride = 4 * width + 1;
  for (let i = 0; i < lines.length; i++) if (i % stride > 4) lines[i] += lines[i - 4];
  const pixel = (column: number, row: number): number[] => [
    ...lines.subarray(row * stride + 1 + 4 * column).subarray(0, 4),
  ];
  const colorAt = (position: readonly number[]): number[] | undefined => {
    const point = pointOn(shape, position);
    return point && pixel(Math.floor(point.u * width), Math.floor(point.v * height));
  };
  return { png, width, height, pixel, colorAt };
}
