import type { ImagerySource, WorldWindow } from '@westerly/core';

/** A street map. `failed` is called if its tiles do not come, until `signal` aborts. */
export async function onlineImagery(
  wwd: WorldWindow,
  signal: AbortSignal,
  failed: () => void,
): Promise<ImagerySource> {
  const { openImagery } = await import('@westerly/sources');
  const streets = await openImagery('https://tile.openstreetmap.org/{z}/{x}/{y}.png', {
    credit: '© OpenStreetMap contributors',
    signal,
  });
  const stopListening = wwd.on('error', ({ source }) => source === streets && failed());
  signal.addEventListener('abort', stopListening);
  return streets;
}
