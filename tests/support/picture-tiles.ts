/** The tiles that a window would be given of some imagery, for tests without one. */
import { vi } from 'vitest';
import { openPicture } from '../../packages/sources/src/imagery/open-imagery.ts';
import { Feed } from '../../packages/sources/src/pyramid/feed.ts';

/** Node has none. */
function PlainImageData(width, height) {
  this.data = new Uint8ClampedArray(4 * width * height);
}

export async function openPictureTiles(address, options = {}) {
  vi.stubGlobal('ImageData', PlainImageData);
  const feed = await Feed.open(options, (line) => openPicture(address, options, line));
  const { signal } = new AbortController();
  const errors = [];
  feed.attach({ signal, report: (error) => errors.push(error) }, {});
  const { images } = feed.content;
  return {
    ...feed.content,
    errors,
    load: (x, y, level) => images.load(x, y, level, { signal, priority: () => 0 }),
  };
}
