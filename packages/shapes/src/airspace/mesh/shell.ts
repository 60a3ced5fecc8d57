import type { DrawContext } from '@westerly/core';
import type { StrokeOptions } from '@westerly/core/internal';
import { showsInterior, showsOutline, type ShapeAttributes } from '../../attributes.js';
import type { Cap } from './cap.js';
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
    this.showsEdges = showsOutline(attributes);
  }

  /** `leftHanded` says that the inside is on the rim's left. */
  addWall(rim: Rim, leftHanded: boolean): void {
    const { coordinates, indices } = this;
    // Neighbouring panels share their upright unless it is a corner, and so are shaded as one surface.
    const uprights = new Map<Station, number>();
    const upright = (station: Station, corner: boolean): number => {
      const known = uprights.get(station);
      if (known !== undefined) return known;
      const index = coordinates.length / 3;
      write(coordinates, station, 'floor');
      write(coordinates, station, 'ceiling');
      if (!corner) uprights.set(station, index);
      return index;
    };
    for (let i = 1; i < rim.length; i++) {
      const edge = rim[i - 1].open ? undefined : clipEdge(rim[i - 1].station, rim[i].station);
      if (!edge || edge.every((station) => station.floor === station.ceiling)) continue;
      const [from, to] = [upright(edge[0], rim[i - 1].corner), upright(edge[1], rim[i].corner)];
      const [a, b] = leftHanded ? [from, to] : [to, from];
      indices.push(a, b, b + 1, a, b + 1, a + 1);
    }
  }

  addCap({ stations, triangles }: Cap, level: Level): void {
    const { coordinates, indices } = this;
    const first = coordinates.length / 3;
    // Unused vertices stay within the volume's bounds, whichever level is being drawn.
    for (const station of stations) write(coordinates, station, isEmpty(station) ? 'ceiling' : level);
    const add = (a: number, b: number, c: number): unknown =>
      level === 'ceiling' ? indices.push(a, b, c) : indices.push(a, c, b);
    const pinches = new Map<string, number>();
    const pinch = (full: number, empty: number): number => {
      const key = `${full} ${empty}`;
      if (!pinches.has(key)) {
        pinches.set(key, coordinates.length / 3);
        write(coordinates, pinchBetween(stations[full], stations[empty]), level);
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

  draw(dc: DrawContext, solid: boolean): void {
    const look = this.#attributes;
    if (this.indices.length > 0) {
      dc.drawMesh({
        positions: new Float64Array(this.coordinates),
        indices: this.indices,
        color: look.interiorColor,
        opacity: look.interiorOpacity,
        lit: look.enableLighting,
        solid,
        onTop: this.#onTop,
      });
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
