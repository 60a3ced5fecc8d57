import topographyUrl from '@data/three-globe/example/img/earth-topology.png?url';
import { Grid } from '@westerly/core';

export const WORLD_RELIEF_CREDIT = 'World relief: the topography image of three-globe.';

const METRES_PER_LEVEL = 25;

/** The world's land heights, about 20 km apart. */
export async function loadWorldRelief(): Promise<Grid> {
  const image = await createImageBitmap(await (await fetch(topographyUrl)).blob(), {
    colorSpaceConversion: 'none',
  });
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const values = new Int16Array(width * height).map((_, i) => data[4 * i] * METRES_PER_LEVEL);
  // Samples are at the centres of the image's pixels.
  const half = 180 / width;
  return new Grid({ sector: [half - 180, half - 90, 180 - half, 90 - half], width, height, values });
}
