/** Makes 3D Tiles in memory, like those of photogrammetry: ground and buildings in one mesh, at several levels. */
import { toCartesian, type Position } from '@westerly/core';
import { packGlb } from './glb.ts';

/** Red, green and blue, from 0 to 255. */
export type Rgb = readonly [number, number, number];

/** A box with a flat roof. Places and sizes are metres east and north of the site's middle. */
export interface Building {
  readonly east: number;
  readonly north: number;
  readonly width: number;
  readonly depth: number;
  /** Metres above the ellipsoid. */
  readonly roof: number;
  readonly color: Rgb;
}

export interface Site {
  readonly center: Position;
  /** Metres along each side. */
  readonly size: number;
  readonly levels: number;
  /** Cells along each side of a tile. Default 16. */
  readonly cells?: number;
  readonly buildings?: readonly Building[];
  /** Metres above the ellipsoid. */
  heightAt(east: number, north: number): number;
  colorAt(east: number, north: number): Rgb;
}

type Corner = readonly [east: number, north: number, altitude: number];

const METRES_PER_DEGREE = 111_200;
const RADIANS = Math.PI / 180;
/** How bright the south, east, north and west walls are. */
const WALL_LIGHT = [0.8, 0.62, 0.5, 0.7];

/** The longitude and latitude of a place in a site. */
export function placeIn({ center }: Pick<Site, 'center'>, east: number, north: number): [number, number] {
  const across = METRES_PER_DEGREE * Math.cos(center[1] * RADIANS);
  const longitude = center[0] + east / across;
  return [longitude - 360 * Math.round(longitude / 360), center[1] + north / METRES_PER_DEGREE];
}

/** Flat-coloured quads, as one glTF mesh. */
class Quads {
  readonly altitudes: [min: number, max: number] = [Infinity, -Infinity];
  readonly #site: Site;
  readonly #origin: readonly number[];
  readonly #positions: number[] = [];
  readonly #colors: number[] = [];
  readonly #indices: number[] = [];

  constructor(site: Site, middle: Corner) {
    this.#site = site;
    this.#origin = this.#pointOf(middle);
  }

  /** Corners run anticlockwise, seen from outside. */
  add(corners: readonly Corner[], color: Rgb, light = 1): void {
    const first = this.#positions.length / 3;
    for (const corner of corners) {
      this.#positions.push(...this.#pointOf(corner).map((value, i) => value - this.#origin[i]));
      // glTF's vertex colours are linear.
      this.#colors.push(...color.map((channel) => ((light * channel) / 255) ** 2.2));
      this.altitudes[0] = Math.min(this.altitudes[0], corner[2]);
      this.altitudes[1] = Math.max(this.altitudes[1], corner[2]);
    }
    this.#indices.push(first, first + 1, first + 2, first, first + 2, first + 3);
  }

  toGlb(): Blob {
    const positions = Float32Array.from(this.#positions);
    const extreme = (pick: (a: number, b: number) => number): number[] =>
      [0, 1, 2].map((axis) => positions.filter((_, i) => i % 3 === axis).reduce((a, b) => pick(a, b)));
    const vectors = { componentType: 5126, type: 'VEC3', count: positions.length / 3 };
    const gltf = {
      extensionsUsed: ['KHR_materials_unlit'],
      scene: 0,
      scenes: [{ nodes: [0] }],
      nodes: [{ mesh: 0, translation: this.#origin }],
      meshes: [{ primitives: [{ attributes: { POSITION: 0, COLOR_0: 1 }, indices: 2, material: 0 }] }],
      materials: [{ extensions: { KHR_materials_unlit: {} } }],
      accessors: [
        { bufferView: 0, ...vectors, min: extreme(Math.min), max: extreme(Math.max) },
        { bufferView: 1, ...vectors },
        { bufferView: 2, componentType: 5125, type: 'SCALAR', count: this.#indices.length },
      ],
    };
    const views = [positions, Float32Array.from(this.#colors), Uint32Array.from(this.#indices)];
    return packGlb(
      gltf,
      views.map((data) => ({ data })),
    );
  }

  /** Earth-centred, but with glTF's y for the Earth's axis. */
  #pointOf([east, north, altitude]: Corner): number[] {
    const [x, y, z] = toCartesian([...placeIn(this.#site, east, north), altitude]);
    return [x, z, -y];
  }
}

/** A square's corners, anticlockwise from the south-west. */
function cornersOf(west: number, south: number, width: number, depth: number): [number, number][] {
  return [
    [west, south],
    [west + width, south],
    [west + width, south + depth],
    [west, south + depth],
  ];
}

function addBuilding(quads: Quads, site: Site, { east, north, width, depth, roof, color }: Building): void {
  const corners = cornersOf(east - width / 2, north - depth / 2, width, depth);
  // Sunk a little, so that no gap shows under it on coarse ground.
  const base = Math.min(...corners.map((corner) => site.heightAt(...corner))) - 3;
  quads.add(
    corners.map((corner): Corner => [...corner, roof]),
    color,
  );
  corners.forEach((from, side) => {
    const to = corners[(side + 1) % 4];
    quads.add(
      [
        [...from, base],
        [...to, base],
        [...to, roof],
        [...from, roof],
      ],
      color,
      WALL_LIGHT[side],
    );
  });
}

interface Tile {
  readonly boundingVolume: { readonly region: number[] };
  readonly geometricError: number;
  readonly content: { readonly uri: string };
  readonly children?: Tile[];
}

function buildTile(site: Site, west: number, south: number, level: number, urls: string[]): Tile {
  const { cells = 16, buildings = [] } = site;
  const size = site.size / 2 ** level;
  const step = size / cells;
  const quads = new Quads(site, [west + size / 2, south + size / 2, site.heightAt(west, south)]);
  for (let row = 0; row < cells; row++) {
    for (let column = 0; column < cells; column++) {
      const corners = cornersOf(west + column * step, south + row * step, step, step);
      const color = site.colorAt(corners[0][0] + step / 2, corners[0][1] + step / 2);
      quads.add(
        corners.map((corner): Corner => [...corner, site.heightAt(...corner)]),
        color,
      );
    }
  }
  const own = buildings.filter(
    ({ east, north }) => east >= west && east < west + size && north >= south && north < south + size,
  );
  for (const building of own) addBuilding(quads, site, building);

  const isLeaf = level === site.levels - 1;
  const children = isLeaf
    ? undefined
    : cornersOf(west, south, size / 2, size / 2).map((corner) => buildTile(site, ...corner, level + 1, urls));
  const altitudes = [
    ...quads.altitudes,
    ...(children ?? []).flatMap((child) => child.boundingVolume.region.slice(4)),
  ];
  const overhang = Math.max(0, ...own.map(({ width, depth }) => Math.max(width, depth) / 2));
  const edges = [
    ...placeIn(site, west - overhang, south - overhang),
    ...placeIn(site, west + size + overhang, south + size + overhang),
  ];
  const uri = URL.createObjectURL(quads.toGlb());
  urls.push(uri);
  return {
    boundingVolume: {
      region: [...edges.map((edge) => edge * RADIANS), Math.min(...altitudes), Math.max(...altitudes)],
    },
    geometricError: isLeaf ? 0 : step,
    content: { uri },
    children,
  };
}

/** Returns the address of the tileset, and the function that frees it. */
export function buildTileset(site: Site): { url: string; release(): void } {
  const urls: string[] = [];
  const root = { ...buildTile(site, -site.size / 2, -site.size / 2, 0, urls), refine: 'REPLACE' };
  const tileset = { asset: { version: '1.1' }, geometricError: 100 * site.size, root };
  const url = URL.createObjectURL(new Blob([JSON.stringify(tileset)], { type: 'application/json' }));
  return { url, release: () => [url, ...urls].forEach((each) => URL.revokeObjectURL(each)) };
}
