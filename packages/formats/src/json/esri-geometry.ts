/** Esri JSON's geometries as GeoJSON's. */
import { quote } from '@westerly/core/internal';
import type { Properties } from '../feature.js';
import { strokeArcs, type Coordinates, type RawGeometry } from '../geometry/curves.js';
import { BATCH } from '../geometry/positions.js';
import { nestRings } from '../geometry/rings.js';
import type { ReadContext } from '../read/context.js';
import { Unusable } from '../read/problems.js';
import { isRecord } from '../read/records.js';

/** Chords in a Bézier curve. */
const BEZIER_STEPS = 32;

function listIn(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new Unusable(`${quote(value)} is not a list`);
  return value;
}

function numbersIn(value: unknown): Coordinates {
  return listIn(value).map((item) =>
    item === null || item === undefined || item === '' ? NaN : Number(item),
  );
}

function bezier(start: Coordinates, [end, first, second]: Coordinates[]): Coordinates[] {
  const between = Array.from({ length: BEZIER_STEPS - 1 }, (_, step) => {
    const t = (step + 1) / BEZIER_STEPS;
    const s = 1 - t;
    return start.map((from, i) =>
      i < 2
        ? s ** 3 * from + 3 * s * t * (s * first[i] + t * second[i]) + t ** 3 * end[i]
        : s * from + t * end[i],
    );
  });
  return [...between, end];
}

/** The middle of a circular arc that is given by its centre. */
function middleOfArc(
  start: Coordinates,
  end: Coordinates,
  [x, y]: Coordinates,
  clockwise: boolean,
): Coordinates {
  const from = Math.atan2(start[1] - y, start[0] - x);
  const sign = clockwise ? -1 : 1;
  const turn = sign * (Math.atan2(end[1] - y, end[0] - x) - from);
  const middle = from + (sign * (turn <= 0 ? turn + 2 * Math.PI : turn)) / 2;
  const radius = Math.hypot(start[0] - x, start[1] - y);
  return [x + radius * Math.cos(middle), y + radius * Math.sin(middle)];
}

/** Converts the geometries of one feature set, which may state their dimensions and quantisation once for all. */
export class EsriGeometries {
  readonly #set: Properties;
  readonly #context: ReadContext;

  constructor(set: Properties, context: ReadContext) {
    this.#set = set;
    this.#context = context;
  }

  async convert(geometry: Properties): Promise<RawGeometry> {
    const { x, y, z, m, xmin, ymin, xmax, ymax } = geometry;
    const paths = geometry.curvePaths ?? geometry.paths;
    const rings = geometry.curveRings ?? geometry.rings;
    if (paths || rings || geometry.points) {
      const lists: Coordinates[][] = [];
      for (const list of listIn(paths ?? rings ?? [geometry.points]))
        lists.push(await this.#path(list, geometry));
      if (paths) return { type: 'MultiLineString', coordinates: lists };
      if (!rings) return { type: 'MultiPoint', coordinates: lists[0] };
      return {
        type: 'MultiPolygon',
        coordinates: await nestRings(lists as [number, number][][], () => this.#context.pause()),
      };
    }
    if (x === null || x === 'NaN' || xmin === null) throw new Unusable('it has no geometry');
    if (x !== undefined) return { type: 'Point', coordinates: this.#scale(numbersIn([x, y, z, m])) };
    if (xmin === undefined)
      throw new Unusable(`its geometry, with ${quote(Object.keys(geometry))}, is of an unknown kind`);
    const corners = [
      [xmin, ymin],
      [xmax, ymin],
      [xmax, ymax],
      [xmin, ymax],
    ];
    return { type: 'Polygon', coordinates: [corners.map((corner) => this.#scale(numbersIn(corner)))] };
  }

  async #path(list: unknown, geometry: Properties): Promise<Coordinates[]> {
    const isMeasured = (geometry.hasM ?? this.#set.hasM) && !(geometry.hasZ ?? this.#set.hasZ);
    const path: Coordinates[] = [];
    for (const item of listIn(list)) {
      const last = path.at(-1);
      if (isRecord(item) && last) path.push(...(await this.#curve(last, item)));
      else {
        const position = numbersIn(item);
        // Quantised positions are steps from the one before.
        if (this.#set.transform && last) for (const axis of [0, 1]) position[axis] += last[axis];
        if (path.push(position) % BATCH === 0) await this.#context.pause();
      }
    }
    if (isMeasured) for (const position of path) position.splice(2, 0, NaN);
    return this.#set.transform ? path.map((position) => this.#scale(position)) : path;
  }

  /** The positions after `start`, up to the curve's end. */
  async #curve(start: Coordinates, { a, b, c }: Properties): Promise<Coordinates[]> {
    const items = listIn(a ?? b ?? c);
    const points = [0, 1, 2].slice(0, b ? 3 : 2).map((index) => numbersIn(items[index]));
    if (b) return bezier(start, points);
    // After the end and the centre come "minor" and "clockwise", and for an ellipse its rotation, axis and ratio.
    if (a && items.length > 4 && items[6] !== 1)
      throw new Unusable('elliptic arcs are not supported; ask the service for returnTrueCurves=false');
    const [end, other] = points;
    const [x, y] = a ? middleOfArc(start, end, other, Boolean(items[3])) : other;
    const middle = [x, y, ...start.slice(2).map((value, i) => (value + end[i + 2]) / 2)];
    return (await strokeArcs([start, middle, end], this.#context)).slice(1);
  }

  #scale(position: Coordinates): Coordinates {
    const { transform } = this.#set;
    if (!isRecord(transform)) return position;
    const scale = numbersIn(transform.scale);
    const origin = numbersIn(transform.translate);
    const down = transform.originPosition === 'lowerLeft' ? 1 : -1;
    return [
      origin[0] + position[0] * scale[0],
      origin[1] + down * position[1] * scale[1],
      ...position.slice(2),
    ];
  }
}
