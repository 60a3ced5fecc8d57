import type { Location } from '../geo/edge.js';
import { localAxes, METRES_PER_DEGREE } from '../geo/ellipsoid.js';
import { wrapLongitude, type Position } from '../geo/position.js';
import { sectorFromSpan, sectorWidth, type Sector } from '../geo/sector.js';
import { dot, type Vec3 } from '../geo/vector.js';
import type { Span } from '../geo/span.js';
import { lerp, RADIANS } from '../util/math.js';
import { footprintOf } from '../view/footprint.js';
import { GROUND_BIAS } from '../view/scene-view.js';
import { clipSegment, type PickArea } from './pick-area.js';

/** Pixels between the ground probes of a rectangle, and the most of them along a side. */
const PROBE_SPACING = 24;
const MOST_PROBES = 16;
/** Ground seen at a grazing angle is searched up to this many times farther than ground seen from above. */
const GRAZING_STRETCH = 8;
/** A line is projected in pieces of at most this share of the searched sector, so that each is straight on screen. */
const PIECE_SHARE = 1 / 16;

export interface SurfaceHit {
  readonly position: Position;
  /** For outlines: pixels from the pointer to the nearest painted pixel. */
  readonly miss?: number;
  /** Further fields for the picked object. */
  readonly details?: object;
}

/** A pick as the objects on the ground see it. */
export class SurfaceQuery {
  readonly isPoint: boolean;
  /** Holds all the ground that could be picked. */
  readonly sector: Sector;
  /** The ground under the point, or under a lattice across the rectangle. */
  readonly probes: readonly Position[];
  /** The size of a pixel on the nearest of that ground. */
  readonly metresPerPixel: number;
  readonly #area: PickArea;
  /** For a point: the most metres of ground that a pixel beside it may cover. */
  readonly #longestPixel: number;

  /** Undefined when the area shows no ground. `reach` is the widest pixel margin of any surface object. */
  static of(area: PickArea, reach: number): SurfaceQuery | undefined {
    const { view, rectangle } = area;
    const probes = latticeOver(area).flatMap((point) => {
      const position = view.toPosition(point);
      return position ? [position] : [];
    });
    if (area.isPoint) {
      if (probes.length === 0) return undefined;
      const longestPixel = view.metresPerPixel(probes[0]) * stretchAt(probes[0], area);
      return new SurfaceQuery(
        area,
        sectorAround(probes[0], longestPixel * (reach + 1)),
        probes,
        longestPixel,
      );
    }
    const { x, y, width, height } = rectangle;
    const sector = footprintOf(view, {
      x: x - reach,
      y: y - reach,
      width: width + 2 * reach,
      height: height + 2 * reach,
    });
    return sector && new SurfaceQuery(area, sector, probes, Infinity);
  }

  private constructor(area: PickArea, sector: Sector, probes: readonly Position[], longestPixel: number) {
    this.#area = area;
    this.isPoint = area.isPoint;
    this.sector = sector;
    this.probes = probes;
    this.#longestPixel = longestPixel;
    const nearest: readonly Position[] = probes.length > 0 ? probes : [[sector[0], sector[1]]];
    this.metresPerPixel = Math.min(...nearest.map((probe) => area.view.metresPerPixel(probe)));
  }

  /** A quick test that spares thin-edged objects the search that the widest line needs. */
  mayReach({ west, south, east, north }: Span, margin: number): boolean {
    if (!this.isPoint) return true;
    const [longitude, latitude] = this.probes[0];
    const degrees = (this.#longestPixel * (margin + 1)) / METRES_PER_DEGREE;
    const beside = Math.abs(wrapLongitude(longitude - (west + east) / 2)) - (east - west) / 2;
    const squeeze = Math.cos(Math.min(Math.abs(latitude) + degrees, 90) * RADIANS);
    return latitude >= south - degrees && latitude <= north + degrees && beside * squeeze <= degrees;
  }

  /**
   * Tests a line on the ground, straight in coordinates between the longitude and latitude pairs
   * of `line`. Its longitudes are unwrapped to lie about `sector[0]` and eastward.
   */
  touchLine(line: readonly number[], width: number, pickWidth: number): SurfaceHit | undefined {
    const [west, south, , north] = this.sector;
    const bounds = { x: west, y: south, width: sectorWidth(this.sector), height: north - south };
    const reach = (this.isPoint ? Math.max(width, pickWidth) : width) / 2;
    const { view } = this.#area;
    let best: SurfaceHit | undefined;
    for (let i = 0; i + 3 < line.length; i += 2) {
      const inside = clipSegment(line[i], line[i + 1], line[i + 2], line[i + 3], bounds, 0);
      if (!inside) continue;
      const [east, up] = [line[i + 2] - line[i], line[i + 3] - line[i + 1]];
      const share =
        (inside[1] - inside[0]) * Math.max(Math.abs(east) / bounds.width, Math.abs(up) / bounds.height);
      const pieces = Math.ceil(share / PIECE_SHARE) || 1;
      const at = (piece: number): Location => {
        const fraction = lerp(inside[0], inside[1], piece / pieces);
        return [line[i] + east * fraction, line[i + 1] + up * fraction];
      };
      let from = view.toPoint(at(0));
      for (let piece = 1; piece <= pieces; piece++) {
        const to = view.toPoint(at(piece));
        const jumpsMapEdge =
          view.space.kind !== 'globe' && Math.abs(to[1] - from[1]) > 180 * METRES_PER_DEGREE;
        const touch = jumpsMapEdge
          ? undefined
          : this.#area.touchSegment([...from, ...to], 0, 1, reach, GROUND_BIAS);
        from = to;
        if (!touch) continue;
        const miss = Math.max(touch.distance - width / 2, 0);
        if (miss < (best?.miss ?? Infinity)) best = { miss, position: view.space.toPosition(touch.point) };
        if (miss === 0) return best;
      }
    }
    return best;
  }

  /** Whether a place on the ground is in sight within the area. */
  shows(position: Position): boolean {
    const point = this.#area.view.toScreen(position);
    return point !== undefined && this.#area.distanceTo(point.x, point.y) === 0;
  }
}

/** How many times more ground a pixel covers there than it would seen from straight above. */
function stretchAt(ground: Position, { view, center }: PickArea): number {
  const [lowest, highest] = view.globe.elevation.range;
  const up: Vec3 = view.space.kind === 'globe' ? localAxes(ground).up : [1, 0, 0];
  const facing = -dot(view.rayThrough(center).direction, up);
  // Slopes may lean away by as much again.
  return (lowest === highest ? 1.1 : 2) / Math.max(facing, 1 / GRAZING_STRETCH);
}

function latticeOver({ rectangle: { x, y, width, height } }: PickArea): { x: number; y: number }[] {
  const fractions = (size: number): number[] => {
    const steps = Math.min(Math.ceil(size / PROBE_SPACING), MOST_PROBES);
    return steps === 0 ? [0] : Array.from({ length: steps + 1 }, (_, step) => step / steps);
  };
  return fractions(height).flatMap((down) =>
    fractions(width).map((across) => ({ x: x + width * across, y: y + height * down })),
  );
}

function sectorAround([longitude, latitude]: Position, metres: number): Sector {
  const north = metres / METRES_PER_DEGREE;
  const poleward = Math.abs(latitude) + north;
  const east = poleward >= 90 ? 180 : north / Math.cos(poleward * RADIANS);
  return sectorFromSpan(longitude - east, latitude - north, longitude + east, latitude + north);
}
