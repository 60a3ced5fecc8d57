/** Each contestant's quickest way to show many dots, with or without labels. */
import { modelOf } from '@westerly/core/internal';
import { Placemark, ShapeAttributes } from '@westerly/shapes';
import { Cartesian3, PointPrimitiveCollection } from 'cesium';
import type { FeatureCollection } from 'geojson';
import type { GeoJSONSource } from 'maplibre-gl';
import { DOT_SIZE, type Mark } from '../data/marks.ts';
import type { Stage } from '../harness/stage.ts';
import { cartesianOf, cesiumColors, CesiumPeerStage } from './cesium-stage.ts';
import { CSS_PALETTE, MapLibreStage, openMap } from './maplibre-stage.ts';
import { COLOR_BY_INDEX } from './maplibre.ts';
import { WesterlyPlayer } from './westerly.ts';

export interface MarkPlayer extends Stage {
  showMarks(marks: readonly Mark[]): void;
  /** Takes the same marks at new positions. */
  moveMarks(marks: readonly Mark[]): void;
  /** What the labels that show belong to, where the contestant can say. */
  labelled?(): unknown[];
}

export interface MarkContestant {
  readonly name: string;
  readonly label: string;
  readonly open: () => MarkPlayer | Promise<MarkPlayer>;
}

class WesterlyMarks extends WesterlyPlayer implements MarkPlayer {
  #placemarks: Placemark[] = [];

  showMarks(marks: readonly Mark[]): void {
    const looks = CSS_PALETTE.map(
      (interiorColor) => new ShapeAttributes({ interiorColor, drawOutline: false }),
    );
    this.#placemarks = marks.map(
      ({ position, color, label }) =>
        new Placemark({ position, label, size: DOT_SIZE, attributes: looks[color] }),
    );
    this.layer.addAll(this.#placemarks);
  }

  moveMarks(marks: readonly Mark[]): void {
    const placemarks = this.#placemarks;
    for (let i = 0; i < marks.length; i++) placemarks[i].position = marks[i].position;
  }

  labelled(): unknown[] {
    return modelOf(this.wwd).labels.placed.map(({ label }) => label.entry);
  }
}

/** Dots alone: Cesium's labels do not give way to each other. */
class CesiumPoints extends CesiumPeerStage implements MarkPlayer {
  readonly #points = new PointPrimitiveCollection();
  readonly #scratch = new Cartesian3();

  showMarks(marks: readonly Mark[]): void {
    const colors = cesiumColors(1);
    for (const { position, color } of marks)
      this.#points.add({ position: cartesianOf(position), color: colors[color], pixelSize: DOT_SIZE });
    this.widget.scene.primitives.add(this.#points);
  }

  moveMarks(marks: readonly Mark[]): void {
    for (let i = 0; i < marks.length; i++)
      this.#points.get(i).position = cartesianOf(marks[i].position, this.#scratch);
  }
}

function featuresOf(marks: readonly Mark[]): FeatureCollection {
  return {
    type: 'FeatureCollection',
    features: marks.map(({ position, color, label }) => ({
      type: 'Feature',
      properties: { color, label },
      geometry: { type: 'Point', coordinates: [position[0], position[1]] },
    })),
  };
}

class MapLibreMarks extends MapLibreStage implements MarkPlayer {
  showMarks(marks: readonly Mark[]): void {
    const { map } = this;
    map.addSource('marks', { type: 'geojson', data: featuresOf(marks) });
    const paint = { 'circle-color': COLOR_BY_INDEX, 'circle-radius': DOT_SIZE / 2 };
    map.addLayer({ id: 'dots', type: 'circle', source: 'marks', paint });
    if (marks[0].label === undefined) return;
    map.addLayer({
      id: 'labels',
      type: 'symbol',
      source: 'marks',
      layout: {
        'text-field': ['get', 'label'],
        'text-font': ['sans-serif'],
        'text-size': 13,
        'text-variable-anchor': ['left', 'right', 'bottom', 'top'],
        'text-radial-offset': 0.5,
      },
      paint: { 'text-color': 'white', 'text-halo-color': '#10151c', 'text-halo-width': 1.5 },
    });
  }

  moveMarks(marks: readonly Mark[]): void {
    void this.map.getSource<GeoJSONSource>('marks')?.setData(featuresOf(marks));
  }
}

export const westerlyMarks: MarkContestant = {
  name: 'westerly',
  label: 'Westerly',
  open: () => new WesterlyMarks(),
};
export const cesiumPoints: MarkContestant = {
  name: 'primitive',
  label: 'Cesium `PointPrimitiveCollection`',
  open: () => new CesiumPoints(),
};
export const maplibreMarks: MarkContestant = {
  name: 'maplibre',
  label: 'MapLibre',
  open: async () => new MapLibreMarks(await openMap()),
};
