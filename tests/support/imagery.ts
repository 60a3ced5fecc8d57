import { GridImageryProvider, Rectangle } from 'cesium';

/** Imagery of one colour, over the globe or a sector. Tiles take a moment, as a server's do, and are counted. */
export function solidImagery(color, sector?) {
  const provider = Object.assign(new GridImageryProvider(), { requests: 0 });
  async function requestImage() {
    provider.requests++;
    await new Promise((resolve) => setTimeout(resolve, 20));
    const canvas = Object.assign(document.createElement('canvas'), { width: 4, height: 4 });
    Object.assign(canvas.getContext('2d'), { fillStyle: color }).fillRect(0, 0, 4, 4);
    return canvas;
  }
  return Object.defineProperties(provider, {
    maximumLevel: { value: 1 },
    rectangle: { value: sector ? Rectangle.fromDegrees(...sector) : provider.rectangle },
    requestImage: { value: requestImage },
  });
}
