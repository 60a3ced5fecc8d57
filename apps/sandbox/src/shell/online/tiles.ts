import type { Sector, WorldWindow } from '@westerly/core';

/** Pixels along the side of a Web Mercator tile. */
const TILE_SIZE = 256;
const EQUATOR = 40_075_017;
/** Tiles along the side of a block. */
const BLOCK = 4;
/** Milliseconds for which the camera rests before tiles are asked for, and that a tile may take. */
const [REST, PATIENCE] = [300, 20_000];
const CACHED_TILES = 200;

/** A square of tiles as one picture. */
export interface Block {
  readonly picture: OffscreenCanvas;
  readonly sector: Sector;
  /** How far down the picture a latitude is, from 0 to 1. */
  shareAt(latitude: number): number;
}

export interface TileService {
  readonly finestLevel: number;
  address(level: number, column: number, row: number): string;
}

type Place = readonly [level: number, column: number, row: number];

const cache = new Map<string, ImageBitmap>();

const mercatorY = (latitude: number): number =>
  0.5 - Math.asinh(Math.tan((latitude * Math.PI) / 180)) / (2 * Math.PI);

async function loadTile(address: string, signal: AbortSignal): Promise<ImageBitmap> {
  const known = cache.get(address);
  if (known) return known;
  const response = await fetch(address, { signal: AbortSignal.any([signal, AbortSignal.timeout(PATIENCE)]) });
  if (!response.ok) throw new Error(`${address} gave status ${response.status}.`);
  const tile = await createImageBitmap(await response.blob(), { colorSpaceConversion: 'none' });
  cache.set(address, tile);
  if (cache.size > CACHED_TILES) cache.delete(cache.keys().next().value as string);
  return tile;
}

async function loadBlock(
  service: TileService,
  [level, left, top]: Place,
  signal: AbortSignal,
): Promise<Block> {
  const count = 2 ** level;
  const picture = new OffscreenCanvas(BLOCK * TILE_SIZE, BLOCK * TILE_SIZE);
  const pen = picture.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  await Promise.all(
    Array.from({ length: BLOCK * BLOCK }, async (_, i) => {
      const [across, down] = [i % BLOCK, Math.floor(i / BLOCK)];
      const tile = await loadTile(
        service.address(level, (left + across + count) % count, top + down),
        signal,
      );
      pen.drawImage(tile, across * TILE_SIZE, down * TILE_SIZE, TILE_SIZE, TILE_SIZE);
    }),
  );
  const longitudeOf = (column: number): number => (360 * column) / count - 180;
  const latitudeOf = (row: number): number =>
    (Math.atan(Math.sinh(Math.PI * (1 - (2 * row) / count))) * 180) / Math.PI;
  const [west, east] = [(left + count) % count, ((left + BLOCK - 1) % count) + 1].map(longitudeOf);
  return {
    picture,
    sector: [west, latitudeOf(top + BLOCK), east, latitudeOf(top)],
    shareAt: (latitude) => (mercatorY(latitude) * count - top) / BLOCK,
  };
}

/** Nested blocks round the middle of the view, coarsest first. The finest has about one texel to a pixel. */
function placesInView(wwd: WorldWindow, finestLevel: number): Place[] {
  const [longitude, latitude] = wwd.viewpoint.center;
  const tilesRound =
    (EQUATOR * Math.cos((latitude * Math.PI) / 180)) / (TILE_SIZE * wwd.view.metresPerPixel());
  const finest = Math.min(Math.round(Math.log2(tilesRound)), finestLevel);
  const coarsest = Math.log2(BLOCK);
  return [...new Set([4, 2, 0].map((less) => Math.max(finest - less, coarsest)))].map((level) => {
    const count = 2 ** level;
    const left = level === coarsest ? 0 : Math.round(((longitude + 180) / 360) * count - BLOCK / 2);
    return [
      level,
      left,
      Math.min(Math.max(Math.round(mercatorY(latitude) * count - BLOCK / 2), 0), count - BLOCK),
    ];
  });
}

/** Hands over the blocks round the view whenever the camera comes to rest somewhere new, until `signal` aborts. */
export function followTiles(
  wwd: WorldWindow,
  service: TileService,
  signal: AbortSignal,
  listener: { loaded(blocks: Block[]): void; failed(): void },
): void {
  let [wanted, seen] = ['', ''];
  let loading: AbortController | undefined;
  const check = async (): Promise<void> => {
    const places = placesInView(wwd, service.finestLevel);
    const resting = seen === places.join();
    seen = places.join();
    if (!resting || seen === wanted) return;
    wanted = seen;
    loading?.abort();
    const current = AbortSignal.any([signal, (loading = new AbortController()).signal]);
    const blocks = await Promise.all(places.map((place) => loadBlock(service, place, current))).catch(
      () => undefined,
    );
    if (current.aborted) return;
    if (blocks) listener.loaded(blocks);
    else listener.failed();
  };
  const timer = setInterval(check, REST);
  signal.addEventListener('abort', () => clearInterval(timer));
}
