/** Each contestant's own way to show the parcels' tiles: filled by a property and, but for Cesium, outlined. */
import { VectorTileLayer } from '@westerly/sources';
import { Cesium3DTileStyle, HeightReference, MVTDataProvider, Rectangle, type Cesium3DTileset } from 'cesium';
import { FILL_OPACITY, PALETTE } from '../data/dataset.ts';
import { MAX_ZOOM, PARCEL_PATH, PARCEL_SECTOR, PARCELS } from '../data/parcel-source.ts';
import { nextTask } from '../harness/frames.ts';
import type { Stage } from '../harness/stage.ts';
import { CesiumPeerStage } from './cesium-stage.ts';
import type { Player } from './contestant.ts';
import { CSS_PALETTE, MapLibreStage, openMap } from './maplibre-stage.ts';
import { COLOR_BY_INDEX } from './maplibre.ts';
import { WesterlyPlayer } from './westerly.ts';

export interface TilePlayer extends Stage, Pick<Player, 'pick'> {
  addTiles(): void;
}

export interface TileContestant {
  readonly name: string;
  readonly label: string;
  readonly open: () => TilePlayer | Promise<TilePlayer>;
}

/** Milliseconds to wait for tiles before drawing another frame, as for MapLibre's workers. */
const PATIENCE = 50;

const template = (): string => `${location.origin}${PARCEL_PATH}/{z}/{x}/{y}.mvt`;

class WesterlyTiles extends WesterlyPlayer implements TilePlayer {
  addTiles(): void {
    const interiorColor = { by: 'color', categories: Object.fromEntries(CSS_PALETTE.entries()) };
    const style = { interiorColor, interiorOpacity: FILL_OPACITY, outlineColor: 'white' };
    this.wwd.layers.add(
      new VectorTileLayer({ url: template(), maxZoom: MAX_ZOOM, sector: PARCEL_SECTOR, style }),
    );
  }

  override async workersDone(): Promise<void> {
    const scene = this.widget.scene as unknown as { _renderRequested: boolean };
    const end = performance.now() + PATIENCE;
    while (!scene._renderRequested && performance.now() < end && !(await this.ready()))
      await new Promise((resolve) => setTimeout(resolve));
    await super.workersDone();
  }
}

/** At its default error it shows a level coarser than the others do from afar, which only spares it work. */
class CesiumTiles extends CesiumPeerStage implements TilePlayer {
  #tileset: Cesium3DTileset | 'opening' | undefined;

  addTiles(): void {
    this.#tileset = 'opening';
    this.#open().catch((error: unknown) => this.fail(error));
  }

  override ready(): boolean | Promise<boolean> {
    return this.#tileset !== 'opening' && (this.#tileset?.tilesLoaded ?? true) && super.ready();
  }

  async workersDone(): Promise<void> {
    while (this.#tileset === 'opening') await nextTask();
  }

  async #open(): Promise<void> {
    const { scene } = this.widget;
    const extent = Rectangle.fromDegrees(...PARCEL_SECTOR);
    const options = { maxZoom: MAX_ZOOM, extent, scene, heightReference: HeightReference.CLAMP_TO_TERRAIN };
    try {
      const provider = await MVTDataProvider.fromUrl(template(), options);
      const tileset = provider.tileset as Cesium3DTileset;
      const conditions = PALETTE.map((rgb, i) => [
        `\${color} === ${i}`,
        `rgba(${rgb.join()},${FILL_OPACITY})`,
      ]);
      tileset.style = new Cesium3DTileStyle({ color: { conditions } });
      tileset.foveatedTimeDelay = 0;
      scene.primitives.add(provider);
      this.#tileset = tileset;
    } finally {
      if (this.#tileset === 'opening') this.#tileset = undefined;
    }
  }
}

class MapLibreTiles extends MapLibreStage implements TilePlayer {
  addTiles(): void {
    const { map } = this;
    const from = { source: PARCELS, 'source-layer': PARCELS };
    map.addSource(PARCELS, {
      type: 'vector',
      tiles: [template()],
      maxzoom: MAX_ZOOM,
      bounds: [...PARCEL_SECTOR],
    });
    const paint = { 'fill-color': COLOR_BY_INDEX, 'fill-opacity': FILL_OPACITY };
    map.addLayer({ ...from, id: 'fills', type: 'fill', paint });
    map.addLayer({ ...from, id: 'outlines', type: 'line', paint: { 'line-color': 'white' } });
  }
}

export const TILE_CONTESTANTS: readonly TileContestant[] = [
  { name: 'westerly', label: 'Westerly', open: () => new WesterlyTiles() },
  { name: 'buffers', label: 'Cesium `MVTDataProvider`, with no outlines', open: () => new CesiumTiles() },
  { name: 'maplibre', label: 'MapLibre', open: async () => new MapLibreTiles(await openMap()) },
];
