import type { DrawContext, Position } from '@westerly/core';
import { separation, type StrokeOptions } from '@westerly/core/internal';
import { showsInterior, showsOutline, type ShapeAttributes } from '../../attributes.js';
import { drawRaisedFill } from '../../raised-fill.js';
import type { Cap, Chart } from './cap.js';
import type { Rim } from './rim.js';
import { isEmpty, pinchBetween, type Station } from './surveyor.js';

/** How a volume is drawn. */
export interface Look {
  readonly attributes: ShapeAttributes;
  readonly onTop?: boolean;
}

type Level = 'floor' | 'ceiling';

function write(target: number[], station: Station, level: Level): void {
  target.push(station.location[0], station.location[1], station[level]);
}

function highestOf(coordinates: readonly number[]): number {
  return coordinates.reduce((most, value, at) => (at % 3 === 2 ? Math.max(most, value) : most), -Infinity);
}

function isEyeInside(dc: DrawContext, holds: (eye: Position) => boolean): boolean {
  const inside = holds(dc.view.eyePosition);
  dc.keepWhile((view) => holds(view.eyePosition) === inside);
  return inside;
}

/** The part of an edge where the floor is not above the ceiling. */
function clipEdge(a: Station, b: Station): readonly [Station, Station] | undefined {
  if (isEmpty(a)) return isEmpty(b) ? undefined : [pinchBetween(b, a), b];
  return [a, isEmpty(b) ? pinchBetween(a, b) : b];
}

/** Collects the faces and edges of one volume, leaving out wherever it is empty, and draws them. */
export class Shell {
  /** Longitude, latitude and height for each vertex. */
  readonly coordinates: number[] = [];
  readonly indices: number[] = [];
  /** If there is a pattern, where each vertex lies on it: see `PatternSheet`. */
  readonly places: number[] | undefined;
  readonly showsFaces: boolean;
  readonly showsEdges: boolean;
  readonly #attributes: ShapeAttributes;
  readonly #onTop: boolean | undefined;
  readonly #lines: { coordinates: number[]; onGround: boolean }[] = [];
  readonly #pairs: number[] = [];

  constructor({ attributes, onTop }: Look) {
    this.#onTop = onTop;
    this.#attributes = attributes;
    this.showsFaces = showsInterior(attributes);
    this.places = this.showsFaces && attributes.interiorPattern !== 'none' ? [] : undefined;
    this.showsEdges = showsOutline(attributes);
  }

  /** `leftHanded` says that the inside is on the rim's left. */
  addWall(rim: Rim, leftHanded: boolean): void {
    const { coordinates, indices, places } = this;
    // Neighbouring panels share their upright unless it is a corner, and so are shaded as one surface.
    const uprights = new Map<Station, number>();
    /** Metres along the rim to the post before the panel in hand. */
    let along = 0;
    const upright = (station: Station, corner: boolean, post: Station): number => {
      const known = uprights.get(station);
      if (known !== undefined) return known;
      const index = coordinates.length / 3;
      write(coordinates, station, 'floor');
      write(coordinates, station, 'ceiling');
      if (places) {
        const right = (along + separation(post.point, station.point)) * (leftHanded ? 1 : -1);
        places.push(right, 0, station.floor, right, 0, station.ceiling);
      }
      // A pattern goes once round a ring, so it needs the first upright twice.
      if (!corner && !(places && station === rim[0].station)) uprights.set(station, index);
      return index;
    };
    for (let i = 1; i < rim.length; i++) {
      const [post, next] = [rim[i - 1], rim[i]];
      const edge = post.open ? undefined : clipEdge(post.station, next.station);
      if (edge?.some((station) => station.floor !== station.ceiling)) {
        const from = upright(edge[0], post.corner, post.station);
        const to = upright(edge[1], next.corner, post.station);
        const [a, b] = leftHanded ? [from, to] : [to, from];
        indices.push(a, b, b + 1, a, b + 1, a + 1);
      }
      if (places) along += separation(post.station.point, next.station.point);
    }
  }

  /** A pattern lies on the cap as it does on the chart. */
  addCap({ stations, triangles }: Cap, level: Level, chart: Chart): void {
    const { coordinates, indices, places } = this;
    const first = coordinates.length / 3;
    const addVertex = (station: Station, at: Level): void => {
      write(coordinates, station, at);
      places?.push(...chart.project(station).map((each) => each * chart.metresPerUnit), 0);
    };
    // Unused vertices stay within the volume's bounds, whichever level is being drawn.
    for (const station of stations) addVertex(station, isEmpty(station) ? 'ceiling' : level);
    const add = (a: number, b: number, c: number): unknown =>
      level === 'ceiling' ? indices.push(a, b, c) : indices.push(a, c, b);
    const pinches = new Map<string, number>();
    const pinch = (full: number, empty: number): number => {
      const key = `${full} ${empty}`;
      if (!pinches.has(key)) {
        pinches.set(key, coordinates.length / 3);
        addVertex(pinchBetween(stations[full], stations[empty]), level);
      }
      return pinches.get(key) as number;
    };
    for (let at = 0; at < triangles.length; at += 3) {
      const kept: number[] = [];
      for (let i = 0; i < 3; i++) {
        const [a, b] = [triangles[at + i], triangles[at + ((i + 1) % 3)]];
        if (!isEmpty(stations[a])) kept.push(first + a);
        if (isEmpty(stations[a]) !== isEmpty(stations[b]))
          kept.push(isEmpty(stations[a]) ? pinch(b, a) : pinch(a, b));
      }
      for (let i = 2; i < kept.length; i++) add(kept[0], kept[i - 1], kept[i]);
    }
  }

  /** The line across a cap where the floor meets the ceiling. */
  addPinchLine({ stations, triangles }: Cap): void {
    if (!stations.some(isEmpty)) return;
    for (let at = 0; at < triangles.length; at++) {
      const [a, b] = [stations[triangles[at]], stations[triangles[at % 3 === 2 ? at - 2 : at + 1]]];
      if (isEmpty(a) !== isEmpty(b)) write(this.#pairs, pinchBetween(a, b), 'ceiling');
    }
  }

  addRimLine(rim: Rim, level: Level, onGround = false): void {
    let [line, end]: [number[], Station | undefined] = [[], undefined];
    for (let i = 1; i < rim.length; i++) {
      const edge = rim[i - 1].open ? undefined : clipEdge(rim[i - 1].station, rim[i].station);
      if (!edge) continue;
      if (edge[0] !== end) {
        this.addLine((line = []), onGround);
        write(line, edge[0], level);
      }
      write(line, (end = edge[1]), level);
    }
  }

  addVerticals(rim: Rim): void {
    for (const { station, corner } of new Set(rim)) {
      if (!corner || station.floor >= station.ceiling) continue;
      write(this.#pairs, station, 'floor');
      write(this.#pairs, station, 'ceiling');
    }
  }

  addLine(coordinates: number[], onGround = false): void {
    this.#lines.push({ coordinates, onGround });
  }

  /** `holds` says whether the eye is inside the solid. */
  draw(dc: DrawContext, solid: boolean, holds?: (eye: Position) => boolean): void {
    const look = this.#attributes;
    if (this.indices.length > 0) {
      const { coordinates, indices, places = [] } = this;
      // A solid's far side has no marks, but from inside it is all that there is to see.
      const inside = solid && this.places && holds && isEyeInside(dc, holds);
      const faces = {
        positions: new Float64Array(coordinates),
        indices,
        solid: solid && !inside,
        onTop: this.#onTop,
      };
      drawRaisedFill(dc, look, faces, () => ({ places, level: highestOf(coordinates) }));
    }
    if (!this.showsEdges) return;
    const stroke: Partial<StrokeOptions> = {
      // The rims and the corners blend once where they meet.
      stroke: {},
      onTop: this.#onTop,
      color: look.outlineColor,
      opacity: look.outlineOpacity,
      width: look.outlineWidth,
      dashes: look.outlineDashes,
      // With faces to point at, a wider reach would only pick the shape from outside it.
      pickWidth: this.showsFaces ? 0 : undefined,
    };
    for (const { coordinates, onGround } of this.#lines)
      dc.drawLine({ ...stroke, positions: new Float64Array(coordinates), onGround });
    if (this.#pairs.length > 0)
      dc.drawLine({ ...stroke, positions: new Float64Array(this.#pairs), pairs: true });
  }
}
