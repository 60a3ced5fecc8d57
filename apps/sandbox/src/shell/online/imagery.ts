import type { WorldWindow } from '@westerly/core';
// eslint-disable-next-line no-restricted-imports -- `wwd.imagery` takes Cesium's providers.
import { UrlTemplateImageryProvider } from 'cesium';

export const IMAGERY_CREDIT = {
  text: '© OpenStreetMap contributors',
  href: 'https://www.openstreetmap.org/copyright',
};

/** A street map under the scene's own shapes, until `signal` aborts. */
export function showOnlineImagery(wwd: WorldWindow, signal: AbortSignal, failed: () => void): void {
  const streets = new UrlTemplateImageryProvider({
    url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
    maximumLevel: 19,
  });
  streets.errorEvent.addEventListener(() => signal.aborted || failed());
  wwd.imagery = streets;
  // Some scenes paint a ground of their own, which would cover the map.
  const ground = [...wwd.layers].find(({ name }) => name === 'Ground');
  if (ground) ground.enabled = false;
  signal.addEventListener('abort', () => {
    if (ground) ground.enabled = true;
    if (!wwd.destroyed) wwd.imagery = true;
  });
}
