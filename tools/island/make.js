/** Makes the sandbox's island again, the same every time: `node tools/island/make.js`. It takes about a minute. */
import { writeFile } from 'node:fs/promises';
import { chromium } from 'playwright';
import { launchOptions } from '../browser.js';
import { makeIsland } from './erode.js';
import { paintIsland } from './paint.js';

const FOLDER = new URL('../../apps/sandbox/src/data/', import.meta.url);
/** Samples and pixels along a side. */
const HEIGHTS_SIDE = 513;
const PICTURE_SIDE = 2560;

/** Runs in a page, since Node has no WebP encoder. Both ways, the bytes go as base 64. */
function encode([pixels, side]) {
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  const bytes = new Uint8ClampedArray(Uint8Array.fromBase64(pixels).buffer);
  canvas.getContext('2d').putImageData(new ImageData(bytes, side), 0, 0);
  return canvas.toDataURL('image/webp', 0.86).split(',')[1];
}

const island = makeIsland();
const { values } = island.heights.resized(HEIGHTS_SIDE);
const decimetres = Uint16Array.from(values, (metres) => Math.round(10 * Math.max(metres, 0)));
await writeFile(new URL('island-heights.bin', FOLDER), decimetres);

const pixels = Buffer.from(paintIsland(island, PICTURE_SIDE).buffer).toString('base64');
const browser = await chromium.launch(await launchOptions());
try {
  const page = await browser.newPage();
  await writeFile(
    new URL('island.webp', FOLDER),
    await page.evaluate(encode, [pixels, PICTURE_SIDE]),
    'base64',
  );
} finally {
  await browser.close();
}
