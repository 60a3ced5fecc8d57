import type { ImagerySource } from '@westerly/core';
// eslint-disable-next-line no-restricted-imports -- `wwd.imagery` takes Cesium's providers.
import { UrlTemplateImageryProvider } from 'cesium';

/** A street map. `failed` is called for each tile that does not come. */
export async function onlineImagery(failed: () => void): Promise<ImagerySource> {
  const streets = new UrlTemplateImageryProvider({
    url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
    maximumLevel: 19,
    credit:
      '<a href="https://www.openstreetmap.org/copyright" target="_blank">© OpenStreetMap contributors</a>',
  });
  streets.errorEvent.addEventListener(failed);
  return streets;
}
