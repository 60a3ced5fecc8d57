import { RenderableLayer, type WorldWindow } from '@westerly/core';
import { SurfaceImage } from '@westerly/shapes';
import { followTiles, type Block, type TileService } from './tiles.ts';

export const IMAGERY_CREDIT = {
  text: '© OpenStreetMap contributors',
  href: 'https://www.openstreetmap.org/copyright',
};

const OPEN_STREET_MAP: TileService = {
  finestLevel: 19,
  address: (level, column, row) => `https://tile.openstreetmap.org/${level}/${column}/${row}.png`,
};

/** Rows of pixels are spread evenly in latitude, as a sector's image needs. */
function imageOf({ picture, sector, shareAt }: Block): SurfaceImage {
  const { width, height } = picture;
  const [, south, , north] = sector;
  const image = new OffscreenCanvas(width, height);
  const pen = image.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  for (let row = 0; row < height; row++) {
    const from = Math.floor(height * shareAt(north + ((south - north) * (row + 0.5)) / height));
    pen.drawImage(picture, 0, from, width, 1, 0, row, width, 1);
  }
  return new SurfaceImage({ image, sector });
}

/** A street map under the scene's own shapes, until `signal` aborts. */
export function showOnlineImagery(wwd: WorldWindow, signal: AbortSignal, failed: () => void): void {
  const layer = new RenderableLayer({ name: 'Street map', pickEnabled: false });
  const [lowest] = wwd.layers;
  wwd.layers.add(layer, lowest?.name === 'Ground' ? 1 : 0);
  signal.addEventListener('abort', () => wwd.layers.remove(layer));
  followTiles(wwd, OPEN_STREET_MAP, signal, {
    failed,
    loaded(blocks) {
      layer.clear();
      layer.addAll(blocks.map(imageOf));
    },
  });
}
