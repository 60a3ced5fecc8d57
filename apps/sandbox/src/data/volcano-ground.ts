import { RenderableLayer, type WorldWindow } from '@westerly/core';
import { SurfaceCircle, SurfaceImage } from '@westerly/shapes';
import { loadVolcano, VOLCANO_CENTER } from './relief.ts';

/** Red, green and blue of the plain and of the summit. */
const [LOW, HIGH] = [
  [62, 88, 62],
  [158, 160, 104],
];
/** Metres. */
const [SUMMIT, CONTOUR_INTERVAL, CELL, PLAIN_RADIUS] = [100, 10, 10, 9000];
const TEXELS_PER_CELL = 5;

/** Makes the volcano the terrain, and paints it: the world imagery has 20 km pixels, and sea at this one. */
export async function showVolcano(wwd: WorldWindow): Promise<void> {
  const grid = await loadVolcano();
  const [west, south, east, north] = grid.sector;
  const [width, height] = [grid.width, grid.height].map((cells) => cells * TEXELS_PER_CELL);
  const heights = new Float32Array(width * height).map(
    (_, i) =>
      grid.valueAt([
        west + ((east - west) * ((i % width) + 0.5)) / width,
        north + ((south - north) * (Math.floor(i / width) + 0.5)) / height,
      ]) || 0,
  );
  const pixels = new ImageData(width, height);
  heights.forEach((metres, i) => {
    // Over a whole cell each way, or the facets of the grid would show.
    const rise = (stride: number): number =>
      ((heights[i + stride * TEXELS_PER_CELL] ?? 0) - (heights[i - stride * TEXELS_PER_CELL] ?? 0)) /
      (2 * CELL);
    const [eastward, southward] = [rise(1), rise(width)];
    const slope = Math.hypot(eastward, southward);
    const light = (1 + 0.75 * eastward + 0.25 * southward) / Math.hypot(1, 0.6 * slope);
    // The survey is in whole metres, so a contour at one would wander over its flats.
    const offContour = Math.abs(((metres + 0.5) % CONTOUR_INTERVAL) - CONTOUR_INTERVAL / 2);
    const ink = Math.max(1 - (offContour * TEXELS_PER_CELL) / (CELL * slope + 1e-6), 0);
    for (const [band, low] of LOW.entries())
      pixels.data[4 * i + band] = (low + ((HIGH[band] - low) * metres) / SUMMIT) * light * (1 - 0.22 * ink);
    pixels.data[4 * i + 3] = 255;
  });
  const image = new OffscreenCanvas(width, height);
  image.getContext('2d')?.putImageData(pixels, 0, 0);

  wwd.terrain = grid;
  wwd.layers.add(new RenderableLayer({ name: 'Ground', pickEnabled: false }), 0).addAll([
    new SurfaceCircle({
      center: VOLCANO_CENTER,
      radius: PLAIN_RADIUS,
      attributes: { interiorColor: `rgb(${LOW.join()})`, interiorOpacity: 1, drawOutline: false },
    }),
    new SurfaceImage({ image, sector: grid.sector }),
  ]);
}
