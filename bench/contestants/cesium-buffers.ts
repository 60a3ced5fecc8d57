import type { Position } from '@westerly/core';
import {
  BlendOption,
  BufferPolygon,
  BufferPolygonCollection,
  BufferPolygonMaterial,
  BufferPolyline,
  BufferPolylineCollection,
  BufferPolylineMaterial,
  Cartesian3,
  GeoJsonPrimitive,
  HeightReference,
  type Scene,
} from 'cesium';
import { FILL_OPACITY, LINE_WIDTH, type Dataset, type Item } from '../data/dataset.ts';
import { cartesianOf, cesiumColors, CesiumPeerStage } from './cesium-stage.ts';
import type { Contestant, Player } from './contestant.ts';

type Reshape = Player['reshape'];
type Loader = (scene: Scene, data: Dataset) => Reshape;

const scratch = new Cartesian3();
let packed = new Float64Array(0);

/** Valid until the next call: the collections copy what they are given. */
function pack(positions: readonly Position[]): Float64Array {
  if (packed.length < positions.length * 3) packed = new Float64Array(positions.length * 6);
  positions.forEach((position, i) => {
    const { x, y, z } = cartesianOf(position, scratch);
    packed[3 * i] = x;
    packed[3 * i + 1] = y;
    packed[3 * i + 2] = z;
  });
  return packed.subarray(0, positions.length * 3);
}

const openRings = ({ rings }: Item): Position[][] => rings.map((ring) => ring.slice(0, -1));
const sum = (items: readonly Item[], count: (item: Item) => number): number =>
  items.reduce((total, item) => total + count(item), 0);
const vertexCount = ({ rings }: Item): number => rings.reduce((total, ring) => total + ring.length, 0);
const fills = (): BufferPolygonMaterial[] =>
  cesiumColors(FILL_OPACITY).map((color) => new BufferPolygonMaterial({ color }));
const strokes = (): BufferPolylineMaterial[] =>
  cesiumColors(1).map((color) => new BufferPolylineMaterial({ color, width: LINE_WIDTH }));

function polygonReshaper(collection: BufferPolygonCollection): Reshape {
  const polygon = new BufferPolygon();
  return (index, item) => {
    collection.get(index, polygon);
    polygon.setPositions(pack(openRings(item).flat()));
  };
}

function polylineReshaper(collection: BufferPolylineCollection): Reshape {
  const polyline = new BufferPolyline();
  return (index, { rings }) => {
    collection.get(index, polyline);
    polyline.setPositions(pack(rings[0]));
  };
}

const loadPolylines: Loader = (scene, { items }) => {
  const collection = new BufferPolylineCollection({
    primitiveCountMax: items.length,
    vertexCountMax: sum(items, vertexCount),
    allowPicking: true,
    blendOption: BlendOption.OPAQUE,
  });
  const [materials, polyline] = [strokes(), new BufferPolyline()];
  for (const { rings, color } of items)
    collection.add({ positions: pack(rings[0]), material: materials[color] }, polyline);
  scene.primitives.add(collection);
  return polylineReshaper(collection);
};

const loadPolygons: Loader = (scene, { items }) => {
  const collection = new BufferPolygonCollection({
    primitiveCountMax: items.length,
    vertexCountMax: sum(items, vertexCount),
    holeCountMax: sum(items, ({ rings }) => rings.length - 1),
    // Draping works from the rings alone.
    triangleCountMax: 0,
    allowPicking: true,
    heightReference: HeightReference.CLAMP_TO_GROUND,
  });
  const [materials, polygon] = [fills(), new BufferPolygon()];
  for (const item of items) {
    const rings = openRings(item);
    let start = 0;
    const holes = new Uint32Array(rings.slice(0, -1).map((ring) => (start += ring.length)));
    collection.add({ positions: pack(rings.flat()), material: materials[item.color], holes }, polygon);
  }
  scene.primitives.add(collection);
  return polygonReshaper(collection);
};

export const loadGeoJson: Loader = (scene, { kind, items }) => {
  const draped = kind === 'areas';
  const features = items.map(({ rings }) => ({
    type: 'Feature',
    geometry: draped
      ? { type: 'Polygon', coordinates: rings }
      : { type: 'LineString', coordinates: rings[0] },
  }));
  const primitive = GeoJsonPrimitive.fromGeoJson(
    { type: 'FeatureCollection', features },
    { scene, heightReference: draped ? HeightReference.CLAMP_TO_GROUND : HeightReference.NONE },
  );
  const { polygons, polylines } = primitive;
  const collection = polygons ?? polylines;
  if (collection?.primitiveCount !== items.length) throw new Error('some features were dropped');
  const [materials, shape] = draped ? [fills(), new BufferPolygon()] : [strokes(), new BufferPolyline()];
  items.forEach(({ color }, index) => collection.get(index, shape).setMaterial(materials[color]));
  scene.primitives.add(primitive);
  return polygons ? polygonReshaper(polygons) : polylineReshaper(collection as BufferPolylineCollection);
};

class BufferPlayer extends CesiumPeerStage implements Player {
  readonly #loader: Loader;
  #reshape: Reshape | undefined;

  constructor(loader: Loader) {
    super();
    this.#loader = loader;
  }

  load(data: Dataset): void {
    this.#reshape = this.#loader(this.widget.scene, data);
  }

  reshape(index: number, item: Item): void {
    this.#reshape?.(index, item);
  }
}

export const buffers: Contestant = {
  name: 'buffers',
  label: 'Cesium buffer primitives',
  open: () =>
    new BufferPlayer((scene, data) => (data.kind === 'lines' ? loadPolylines : loadPolygons)(scene, data)),
};

export const geojson: Contestant = {
  name: 'geojson',
  label: 'Cesium `GeoJsonPrimitive`',
  open: () => new BufferPlayer(loadGeoJson),
};
