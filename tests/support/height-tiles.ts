/** Small PNG tiles, made without a browser's canvas so that every byte is as it is given. */
import { zlibSync } from 'fflate';

function crcOf(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  }
  return ~crc;
}

const word = (value) => [value >>> 24, (value >> 16) & 255, (value >> 8) & 255, value & 255];

function chunk(name, data) {
  const named = [...new TextEncoder().encode(name), ...data];
  return [...word(data.length), ...named, ...word(crcOf(named))];
}

/** `colorAt(column, row)` gives red, green, blue and perhaps alpha. `gamma` is stated, for a decoder to apply. */
export function pngOf(size, colorAt, { gamma } = {}) {
  const rows = new Uint8Array(size * (4 * size + 1));
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const [red, green, blue, alpha = 255] = colorAt(column, row);
      rows.set([red, green, blue, alpha], row * (4 * size + 1) + 1 + 4 * column);
    }
  }
  return Uint8Array.from([
    ...[0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a],
    ...chunk('IHDR', [...word(size), ...word(size), 8, 6, 0, 0, 0]),
    ...(gamma ? chunk('gAMA', word(gamma * 1e5)) : []),
    ...chunk('IDAT', zlibSync(rows, { level: 1 })),
    ...chunk('IEND', []),
  ]);
}

export const solidPng = (color, size = 8) => pngOf(size, () => color);

/** By the formulas that Mapzen and Mapbox publish. */
export function heightColor(metres, encoding = 'terrarium') {
  const stored = Math.round(encoding === 'terrarium' ? (metres + 32_768) * 256 : (metres + 10_000) * 10);
  return [stored >> 16, (stored >> 8) & 255, stored & 255];
}

/** The longitude and latitude of a point in Web Mercator's tiles, where 0.5 is a tile's middle. */
export function placeInTile(z, x, y) {
  return [(360 * x) / 2 ** z - 180, (Math.atan(Math.sinh(Math.PI * (1 - (2 * y) / 2 ** z))) * 180) / Math.PI];
}

/** `heightAt(longitude, latitude)` is asked at each pixel's centre. `border` pixels overlap the next tiles. */
export function heightTile(z, x, y, heightAt, { size = 32, encoding = 'terrarium', border = 0 } = {}) {
  const share = (pixel) => (pixel - border + 0.5) / size;
  return pngOf(size + 2 * border, (column, row) =>
    heightColor(heightAt(...placeInTile(z, x + share(column), y + share(row))), encoding),
  );
}
