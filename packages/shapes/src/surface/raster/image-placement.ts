import type { Position, Sector } from '@westerly/core';
import {
  DEGREES,
  lerp,
  longitudeNear,
  norm,
  RADIANS,
  sectorWidth,
  wrapLongitude,
  type Location,
  type Span,
} from '@westerly/core/internal';
import { packPositions } from '../../packed-positions.js';
import { outlineOfCurve, outlineThrough } from '../outline/build.js';
import { edgeBow, type Curve } from '../outline/curve.js';
import { evenSteps, geodesicsAlong, geodesicsThrough } from '../outline/geodesics.js';
import type { Outline } from '../outline/outline.js';
import { areaWithHoles, lengthOnGround } from '../ring-measures.js';
import { sectorRing } from '../sector-geometry.js';
import type { ImagePoint } from './image-pyramid.js';
import { PlaneMesh } from './plane-mesh.js';

/** How an image lies on the ground. */
export interface ImagePlacement {
  /** Holds all of it, even where a mesh folds out past its own rim. */
  readonly span: Span;
  /** Whether the image covers a place. If so, `found` gets its rates of change for a degree east and north. */
  locate(longitude: number, latitude: number, found: ImagePoint): boolean;
  /** Where a place on the image lies, from 0 to 1 right and down from its top left. */
  positionAt(u: number, v: number): Position;
  toOutline(): Outline;
  toGeodesics(tolerance: number): Position[];
  getArea(): number;
  getPerimeter(): number;
}

/** Degrees. Nearer a pole than this, lines that are straight in longitude and latitude curl visibly. */
const POLAR_LATITUDE = 80;

/** Bilinear in longitude and latitude. */
class GeographicPlacement implements ImagePlacement {
  readonly span: Span;
  readonly #mesh: PlaneMesh;
  readonly #rim: readonly Position[];

  constructor(mesh: PlaneMesh, rim: readonly Position[]) {
    this.span = { west: mesh.left, south: mesh.bottom, east: mesh.right, north: mesh.top };
    this.#mesh = mesh;
    this.#rim = rim;
  }

  locate(longitude: number, latitude: number, found: ImagePoint): boolean {
    const mesh = this.#mesh;
    for (let x = longitude + 360 * Math.ceil((mesh.left - longitude) / 360); x <= mesh.right; x += 360)
      if (mesh.locate(x, latitude, found)) return true;
    return false;
  }

  positionAt(u: number, v: number): Position {
    const [longitude, latitude] = this.#mesh.pointAt(u, v);
    return [wrapLongitude(longitude), latitude];
  }

  toOutline(): Outline {
    return outlineThrough(packPositions('rim', this.#rim), 'linear', true);
  }

  toGeodesics(tolerance: number): Position[] {
    return geodesicsThrough(this.#rim, 'linear', true, tolerance);
  }

  getArea(): number {
    return areaWithHoles([this.#rim], 'linear');
  }

  getPerimeter(): number {
    return lengthOnGround(this.#rim, 'linear', true);
  }
}

/** Bilinear on a polar stereographic map. As a curve it is the rim, with a whole number at each vertex. */
class PolarPlacement implements ImagePlacement, Curve {
  readonly span: Span;
  /** 1 for the North Pole and -1 for the South. */
  readonly #sign: number;
  readonly #mesh: PlaneMesh;
  readonly #rim: readonly (readonly [x: number, y: number])[];

  constructor(columns: number, positions: readonly Position[], rim: readonly Position[]) {
    this.#sign = rim.reduce((sum, position) => sum + position[1], 0) < 0 ? -1 : 1;
    const points = new Float64Array(2 * positions.length);
    let lowest = 90;
    positions.forEach((position, i) => {
      points.set(this.#project(position), 2 * i);
      lowest = Math.min(lowest, this.#sign * position[1]);
    });
    this.#mesh = new PlaneMesh(columns, positions.length / columns, points);
    this.#rim = rim.map((position) => this.#project(position));
    const [south, north] = this.#sign > 0 ? [lowest, 90] : [-90, -lowest];
    this.span = { west: -180, south, east: 180, north };
  }

  locate(longitude: number, latitude: number, found: ImagePoint): boolean {
    const radius = this.#radiusAt(latitude);
    const cosine = Math.cos(longitude * RADIANS);
    const sine = Math.sin(longitude * RADIANS);
    if (!this.#mesh.locate(radius * cosine, radius * sine, found)) return false;
    const { uAcross, vAcross, uDown, vDown } = found;
    const [round, outward] = [radius * RADIANS, (-this.#sign * (1 + radius * radius) * RADIANS) / 2];
    found.uAcross = round * (uDown * cosine - uAcross * sine);
    found.vAcross = round * (vDown * cosine - vAcross * sine);
    found.uDown = outward * (uAcross * cosine + uDown * sine);
    found.vDown = outward * (vAcross * cosine + vDown * sine);
    return true;
  }

  positionAt(u: number, v: number): Position {
    return this.#unproject(this.#mesh.pointAt(u, v));
  }

  at(parameter: number): Location {
    const index = Math.floor(parameter);
    const [from, to] = [index, index + 1].map((i) => this.#rim[i % this.#rim.length]);
    return this.#unproject([0, 1].map((axis) => lerp(from[axis], to[axis], parameter - index)));
  }

  /** These lines bend much as geodesics do near the pole, and up to a few times more far from it. */
  bow(x0: number, y0: number, x1: number, y1: number): number {
    return 3 * edgeBow(x1 - x0, y1 - y0, Math.max(Math.abs(y0), Math.abs(y1), 45));
  }

  toOutline(): Outline {
    return outlineOfCurve(this, this.#vertices, true);
  }

  toGeodesics(tolerance: number): Position[] {
    return geodesicsAlong((parameter) => this.at(parameter), this.#vertices, tolerance);
  }

  getArea(): number {
    return areaWithHoles([this.toGeodesics(0.1)], 'greatCircle');
  }

  getPerimeter(): number {
    return lengthOnGround(this.toGeodesics(0.1), 'greatCircle', true);
  }

  get #vertices(): number[] {
    return evenSteps(this.#rim.length, this.#rim.length);
  }

  #radiusAt(latitude: number): number {
    return Math.tan(((90 - this.#sign * latitude) * RADIANS) / 2);
  }

  #unproject([x, y]: readonly number[]): Location {
    return [Math.atan2(y, x) * DEGREES, this.#sign * (90 - 2 * Math.atan(norm(x, y)) * DEGREES)];
  }

  #project([longitude, latitude]: Position): [x: number, y: number] {
    const radius = this.#radiusAt(latitude);
    return [radius * Math.cos(longitude * RADIANS), radius * Math.sin(longitude * RADIANS)];
  }
}

/** The indices of a grid's outer vertices, from the lower left and along the bottom row first. */
export function rimIndices(columns: number, rows: number): number[] {
  const indices: number[] = [];
  for (let column = 0; column < columns - 1; column++) indices.push((rows - 1) * columns + column);
  for (let row = rows - 1; row > 0; row--) indices.push(row * columns + columns - 1);
  for (let column = columns - 1; column > 0; column--) indices.push(column);
  for (let row = 0; row < rows - 1; row++) indices.push(row * columns);
  return indices;
}

export function placeInSector(sector: Sector): ImagePlacement {
  const [west, south, , north] = sector;
  const east = west + sectorWidth(sector);
  const points = Float64Array.of(west, north, east, north, west, south, east, south);
  return new GeographicPlacement(new PlaneMesh(2, 2, points), sectorRing(sector));
}

/** Neighbouring vertices are joined the short way in longitude. */
export function placeOnMesh(columns: number, positions: readonly Position[]): ImagePlacement {
  const rim = rimIndices(columns, positions.length / columns).map((index) => positions[index]);
  const [[west, north], [east, northEast], southWest, southEast] = positions;
  const isWholeTurn =
    positions.length === 4 && east - west === 360 && southWest[0] === west && southEast[0] === east;
  if (isWholeTurn && northEast === north && southWest[1] === southEast[1] && southWest[1] <= north)
    return placeInSector([west, southWest[1], east, north]);

  const end = [...rim, rim[0]].reduce((longitude, next) => longitudeNear(next[0], longitude), rim[0][0]);
  const circlesPole = Math.abs(end - rim[0][0]) > 180;
  if (circlesPole || positions.every((position) => position[1] * Math.sign(north) > POLAR_LATITUDE))
    return new PolarPlacement(columns, positions, rim);

  const points = new Float64Array(2 * positions.length);
  for (let i = 0; i < positions.length; i++) {
    const neighbour = i % columns === 0 ? i - columns : i - 1;
    points[2 * i] = i === 0 ? west : longitudeNear(positions[i][0], points[2 * neighbour]);
    points[2 * i + 1] = positions[i][1];
  }
  return new GeographicPlacement(new PlaneMesh(columns, positions.length / columns, points), rim);
}
