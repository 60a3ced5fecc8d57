import type { Location } from '../geo/edge.js';
import { localAxes, METRES_PER_DEGREE } from '../geo/ellipsoid.js';
import { groundHeight } from '../geo/globe.js';
import { wrapLongitude, type Position } from '../geo/position.js';
import { sectorFromSpan, sectorWidth, type Sector } from '../geo/sector.js';
import { dot, type Vec3 } from '../geo/vector.js';
import type { Span } from '../geo/span.js';
import { lerp, RADIANS } from '../util/math.js';
import { footprintOf } from '../view/footprint.js';
import { GROUND_BIAS } from '../view/scene-view.js';
import type { ScreenPoint } from '../view/view.js';
import type { PickedMember } from './hit.js';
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
  /** Reported in place of the object itself, top first. */
  readonly members?: readonly PickedMember[];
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
      const position = view.toDrapedPosition(point);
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
    const grown = { x: x - reach, y: y - reach, width: width + 2 * reach, height: height + 2 * reach };
    const sector = footprintOf(view, grown, heightsWithin(area, probes, reach));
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
      let from = this.#scenePointAt(at(0));
      for (let piece = 1; piece <= pieces; piece++) {
        const to = this.#scenePointAt(at(piece));
        const jumpsMapEdge =
          view.space.kind !== 'globe' && Math.abs(to[1] - from[1]) > 180 * METRES_PER_DEGREE;
        const touch = jumpsMapEdge
          ? undefined
          : this.#area.touchSegment([...from, ...to], 0, 1, reach, GROUND_BIAS);
        from = to;
        if (!touch || !this.#isDrapedAt(view.project(touch.point))) continue;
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
    return point !== undefined && this.#area.distanceTo(point.x, point.y) === 0 && this.#isDrapedAt(point);
  }

  #isDrapedAt(point: ScreenPoint | undefined): boolean {
    const { view } = this.#area;
    const { globeShows, drapesTerrain, isCutAway } = view.scenery;
    if (globeShows && drapesTerrain && !isCutAway) return true;
    return point !== undefined && view.toDrapedPosition(point) !== undefined;
  }

  /** On 3D Tiles a place has many heights: a line also runs down walls and under bridges. */
  #scenePointAt(location: Location): Vec3 {
    const { view } = this.#area;
    if (!this.isPoint || !view.scenery.drapesTiles) return view.toPoint(location);
    const [longitude, latitude] = location;
    const [, , pointedAt = 0] = this.probes[0];
    const topmost = groundHeight(view.globe, longitude, latitude);
    const searched = (this.sector[3] - this.sector[1]) * METRES_PER_DEGREE;
    const sameSurface = Math.abs(topmost - pointedAt) < searched / 2;
    return view.toPoint([longitude, latitude, sameSurface ? topmost : pointedAt]);
  }
}

/**
 * The heights of the ground in a small rectangle on 3D Tiles. The whole tileset's would make the
 * searched sector, and so the pieces of a line, far larger than a building.
 */
function heightsWithin(
  { view, rectangle }: PickArea,
  probes: readonly Position[],
  reach: number,
): readonly [number, number] | undefined {
  const isSmall = Math.max(rectangle.width, rectangle.height) <= 4 * PROBE_SPACING;
  if (!view.scenery.drapesTiles || !isSmall || probes.length === 0) return undefined;
  const heights = probes.map(([, , height = 0]) => height);
  const slack = (PROBE_SPACING + reach) * view.metresPerPixel(probes[0]);
  return [Math.min(...heights) - slack, Math.max(...heights) + slack];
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
