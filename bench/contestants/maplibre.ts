import type { Geometry } from 'geojson';
import type { ExpressionSpecification, GeoJSONFeatureDiff, GeoJSONSource } from 'maplibre-gl';
import { FILL_OPACITY, LINE_WIDTH, type Dataset, type Item } from '../data/dataset.ts';
import type { Contestant, Player } from './contestant.ts';
import { CSS_PALETTE, MapLibreStage, openMap } from './maplibre-stage.ts';

/** The name of the source, and of the layer that fills areas or draws lines. */
export const SHAPES = 'shapes';

/** The palette's colour for a feature's `color` property. */
export const COLOR_BY_INDEX = [
  'match',
  ['get', 'color'],
  ...CSS_PALETTE.flatMap((color, index) => [index, color]),
  'black',
] as unknown as ExpressionSpecification;

function geometryOf(kind: Dataset['kind'], { rings }: Item): Geometry {
  const coordinates = rings as unknown as number[][][];
  return kind === 'lines'
    ? { type: 'LineString', coordinates: coordinates[0] }
    : { type: 'Polygon', coordinates };
}

/** Areas and lines. MapLibre has no raised lines, so it draws them on the ground. */
export class MapLibrePlayer extends MapLibreStage implements Player {
  #kind: Dataset['kind'] = 'areas';
  #updates: GeoJSONFeatureDiff[] = [];

  load({ kind, items, outlines }: Dataset): void {
    if (kind === 'volumes') throw new Error('volumes are not set up for MapLibre');
    const { map } = this;
    this.#kind = kind;
    const features = items.map((item, id) => ({
      type: 'Feature' as const,
      id,
      properties: { color: item.color },
      geometry: geometryOf(kind, item),
    }));
    map.addSource(SHAPES, { type: 'geojson', data: { type: 'FeatureCollection', features } });
    if (kind === 'lines') {
      const paint = { 'line-color': COLOR_BY_INDEX, 'line-width': LINE_WIDTH };
      map.addLayer({ id: SHAPES, type: 'line', source: SHAPES, paint });
      return;
    }
    const paint = { 'fill-color': COLOR_BY_INDEX, 'fill-opacity': FILL_OPACITY };
    map.addLayer({ id: SHAPES, type: 'fill', source: SHAPES, paint });
    if (outlines)
      map.addLayer({ id: 'outlines', type: 'line', source: SHAPES, paint: { 'line-color': 'white' } });
  }

  reshape(id: number, item: Item): void {
    this.#updates.push({ id, newGeometry: geometryOf(this.#kind, item) });
  }

  fade(opacity: number): void {
    this.map.setPaintProperty(SHAPES, 'fill-opacity', opacity * FILL_OPACITY);
  }

  show(shown: boolean): void {
    this.map.setLayoutProperty(SHAPES, 'visibility', shown ? 'visible' : 'none');
  }

  /** A frame's edits go to the worker together, which is MapLibre's quickest way. */
  override render(): void {
    if (this.#updates.length > 0)
      void this.map.getSource<GeoJSONSource>(SHAPES)?.updateData({ update: this.#updates.splice(0) });
    super.render();
  }
}

export const maplibre: Contestant = {
  name: 'maplibre',
  label: 'MapLibre',
  open: async () => new MapLibrePlayer(await openMap()),
};
