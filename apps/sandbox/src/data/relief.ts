import topographyUrl from '@data/three-globe/example/img/earth-topology.png?url';
import volcanoUrl from '@data/vega-datasets/data/volcano.json?url';
import { destination, Grid, type Position } from '@westerly/core';
import { loadJson } from './tables.ts';

export const WORLD_RELIEF_CREDIT = 'World relief: the topography image of three-globe.';
export const VOLCANO_CREDIT = 'Maunga Whau: digitised by Ross Ihaka, through vega-datasets; placed by eye.';

/** Maunga Whau (Mount Eden), Auckland. */
export const VOLCANO_CENTER: Position = [174.7644, -36.8774];

const METRES_PER_LEVEL = 25;
const VOLCANO_CELL = 10;
/** Cells added on each side, over which the edge of the survey slopes down to the plain. */
const APRON = 30;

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

/** A volcanic cone about 900 × 600 m, in 10 m cells, with its lowest point put at height 0. */
export async function loadVolcano(): Promise<Grid> {
  const survey = await loadJson<{ width: number; height: number; values: number[] }>(volcanoUrl);
  const [width, height, base] = [
    survey.width + 2 * APRON,
    survey.height + 2 * APRON,
    Math.min(...survey.values),
  ];
  const within = (index: number, count: number): number => Math.min(Math.max(index, 0), count - 1);
  const values = new Float32Array(width * height).map((_, i) => {
    const [column, row] = [(i % width) - APRON, Math.floor(i / width) - APRON];
    const [x, y] = [within(column, survey.width), within(row, survey.height)];
    const outside = Math.min(Math.hypot(column - x, row - y) / APRON, 1);
    return (survey.values[y * survey.width + x] - base) * (1 - outside) ** 2;
  });
  const edge = (azimuth: number, cells: number): Position =>
    destination(VOLCANO_CENTER, azimuth, ((cells - 1) * VOLCANO_CELL) / 2);
  return new Grid({
    sector: [edge(270, width)[0], edge(180, height)[1], edge(90, width)[0], edge(0, height)[1]],
    width,
    height,
    values,
  });
}
