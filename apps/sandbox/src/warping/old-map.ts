import countriesUrl from '@data/world-atlas/countries-50m.json?url';
import type { Position, Sector } from '@westerly/core';
import type { FeatureCollection, MultiPolygon, Polygon } from 'geojson';
import { feature } from 'topojson-client';
import type { Topology } from 'topojson-specification';
import { loadJson } from '../data/tables.ts';
import { element } from '../shell/dom.ts';

export const MAP_SECTOR: Sector = [-26.4, 62.4, -11.6, 67.4];
const [WIDTH, HEIGHT] = [1280, 1024];
const [PAPER, LAND, INK] = ['#e6d5a9', '#f3e7c1', '#4a3018'];

const TOWNS: readonly (readonly [name: string, position: Position])[] = [
  ['Skálholt', [-20.52, 64.13]],
  ['Hólar', [-19.11, 65.5]],
  ['Reykholt', [-21.29, 64.66]],
  ['Valþjófsstaður', [-16.4, 65.02]],
];

/** The rings of Iceland's coast, the longest first. */
export async function loadCoast(): Promise<Position[][]> {
  const world = await loadJson<Topology>(countriesUrl);
  const { features } = feature(world, world.objects.countries) as FeatureCollection<Polygon | MultiPolygon>;
  return features
    .filter(({ properties }) => properties?.name === 'Iceland')
    .flatMap(({ geometry }) =>
      geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat(),
    )
    .map((ring) => ring.map(([longitude, latitude]): Position => [longitude, latitude]))
    .sort((a, b) => b.length - a.length);
}

/** Where the map's maker believed a place to be. */
export function misplace([longitude, latitude]: Position): Position {
  const [x, y] = [(longitude + 19) / 5.5, (latitude - 65) / 1.6];
  return [
    longitude + 0.55 * y - 0.35 * x + 0.3 * Math.sin(2.2 * x + 1),
    latitude - 0.24 * x + 0.14 * Math.cos(2.6 * x) + 0.1 * x * y - 0.05,
  ];
}

function toPixel(position: Position): [x: number, y: number] {
  const [[longitude, latitude], [west, south, east, north]] = [misplace(position), MAP_SECTOR];
  return [(WIDTH * (longitude - west)) / (east - west), (HEIGHT * (north - latitude)) / (north - south)];
}

function stroke(pen: CanvasRenderingContext2D, path: Path2D, color: string, width: number): void {
  Object.assign(pen, { strokeStyle: color, lineWidth: width }).stroke(path);
}

function pathThrough(lines: readonly (readonly Position[])[]): Path2D {
  const path = new Path2D();
  for (const line of lines) line.forEach((at, i) => path[i === 0 ? 'moveTo' : 'lineTo'](...toPixel(at)));
  return path;
}

function graticule(): Path2D {
  const steps = Array.from({ length: 61 }, (_, i) => i / 60);
  return pathThrough([
    ...[62, 63, 64, 65, 66, 67, 68].map((latitude) =>
      steps.map((step): Position => [-30 + 22 * step, latitude]),
    ),
    ...[-26, -24, -22, -20, -18, -16, -14, -12].map((longitude) =>
      steps.map((step): Position => [longitude, 61 + 8 * step]),
    ),
  ]);
}

function drawCompass(pen: CanvasRenderingContext2D, x: number, y: number): void {
  for (const point of [1, 3, 5, 7, 0, 2, 4, 6]) {
    pen.setTransform(new DOMMatrix().translate(x, y).rotate(45 * point - 6));
    for (const side of [-1, 1]) {
      const blade = new Path2D(`M0 0L${12 * side} -14L0 ${point % 2 ? -50 : -82}Z`);
      Object.assign(pen, { fillStyle: side < 0 ? '#9c3d22' : LAND }).fill(blade);
      stroke(pen, blade, INK, 1.5);
    }
  }
  pen.resetTransform();
}

/** An engraved chart of the coast, with all its maker's errors. */
export function drawOldMap(coast: readonly Position[][]): HTMLCanvasElement {
  const canvas = element('canvas', { width: WIDTH, height: HEIGHT });
  const pen = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  Object.assign(pen, { fillStyle: PAPER, lineJoin: 'round', textAlign: 'center' }).fillRect(
    0,
    0,
    WIDTH,
    HEIGHT,
  );
  const shore = pathThrough(coast);
  for (const width of [46, 28, 13]) {
    stroke(pen, shore, '#a8a483', width);
    stroke(pen, shore, PAPER, width - 3);
  }
  Object.assign(pen, { fillStyle: LAND }).fill(shore);
  stroke(pen, graticule(), '#4a301850', 1.5);
  stroke(pen, shore, INK, 3);
  drawCompass(pen, WIDTH - 170, HEIGHT - 170);

  Object.assign(pen, { fillStyle: INK, font: 'italic 26px Georgia, serif' });
  for (const [name, position] of TOWNS) {
    const [x, y] = toPixel(position);
    pen.fillRect(x - 4, y - 4, 8, 8);
    pen.fillText(name, x, y - 12);
  }
  Object.assign(pen, { font: '64px Georgia, serif' }).fillText('I S L A N D I A', WIDTH / 2, 125);
  Object.assign(pen, { font: 'italic 36px Georgia, serif' }).fillText(
    'Oceanus Septentrionalis',
    330,
    HEIGHT - 90,
  );

  const age = pen.createRadialGradient(WIDTH / 2, HEIGHT / 2, HEIGHT / 3, WIDTH / 2, HEIGHT / 2, WIDTH / 1.5);
  age.addColorStop(0, '#7a4a1400');
  age.addColorStop(1, '#7a4a1466');
  Object.assign(pen, { fillStyle: age }).fillRect(0, 0, WIDTH, HEIGHT);
  for (const [inset, lineWidth] of [
    [18, 6],
    [30, 2],
  ])
    Object.assign(pen, { strokeStyle: INK, lineWidth }).strokeRect(
      inset,
      inset,
      WIDTH - 2 * inset,
      HEIGHT - 2 * inset,
    );
  return canvas;
}
