import { sectorsIntersect, toCartesian, type Globe, type Position } from '@westerly/core';
import {
  checkGlobe,
  checkInstance,
  groundHeight,
  lerp,
  METRES_PER_DEGREE,
  nearestShare,
  sectorWidth,
  separation,
  unionOfSectors,
} from '@westerly/core/internal';
import { Airspace, volumesOf } from '../airspace/airspace.js';
import { Ball } from '../airspace/geometry/ball.js';
import { outlinesOfRings } from '../airspace/geometry/polygon-parts.js';
import type { AirspaceFootprint, Ground, Volume } from '../airspace/geometry/volume.js';
import type { Boundaries } from '../boundaries.js';
import { ringsContain } from '../surface/outline/trace.js';
import { spotAt, type Arc } from './arc.js';
import { arcsThrough } from './edges.js';
import { curveTolerance, figuresOf, SAME_PLACE, type Figure } from './figure.js';
import { Overlay } from './overlay.js';
import { polygonsOf } from './polygons.js';
import { arcsOf } from './relations.js';

/** Ground is sampled at its own resolution, but at most this many times across an overlap or along an edge. */
const MOST_SAMPLES = 256;

/** One part of an airspace that is not a sphere. */
class Column {
  readonly figure: Figure;
  readonly #footprint: AirspaceFootprint;
  readonly #ground: Ground;
  /** The edges of a curtain whose top follows its positions. */
  readonly #top: readonly Arc[];

  constructor(volume: Volume, ground: Ground) {
    const footprint = (this.#footprint = volume.getFootprint(curveTolerance()));
    [this.figure] = figuresOf({ footprint }, curveTolerance());
    this.#ground = ground;
    this.#top = footprint.line?.[0][2] === undefined ? [] : arcsThrough(footprint.line, false, 'greatCircle');
  }

  get followsGround(): boolean {
    const { lowerTerrainConforming, upperTerrainConforming, groundReference } = this.#footprint;
    return (lowerTerrainConforming || upperTerrainConforming) && !groundReference;
  }

  /** Metres above the ellipsoid. */
  heightsAt(position: Position): [floor: number, ceiling: number] {
    const { lowerAltitude, lowerTerrainConforming, upperTerrainConforming, groundReference } =
      this.#footprint;
    const [longitude, latitude] = groundReference ?? position;
    const base = this.#ground(longitude, latitude);
    return [
      lowerAltitude + (lowerTerrainConforming ? base : 0),
      this.#upperAltitudeAt(position) + (upperTerrainConforming ? base : 0),
    ];
  }

  /** The footprint's `upperAltitude` is that of the top's highest position. */
  #upperAltitudeAt(position: Position): number {
    const { upperAltitude, line = [] } = this.#footprint;
    if (this.#top.length === 0) return upperAltitude;
    const spot = spotAt(position);
    const gaps = this.#top.map((arc) => ({ arc, ...arc.nearestTo(spot) }));
    const { arc } = gaps.reduce((best, each) => (each.distance < best.distance ? each : best));
    const rise = lerp(
      arc.from[2] ?? 0,
      arc.to[2] ?? 0,
      nearestShare(arc.start.point, arc.end.point, spot.point),
    );
    return upperAltitude + rise - line.reduce((most, each) => Math.max(most, each[2] ?? 0), -Infinity);
  }
}

function samplesAlong(arc: Arc, spacing: number): Position[] {
  const steps = Math.min(Math.ceil(arc.chord / spacing), MOST_SAMPLES);
  return [
    arc.from,
    ...Array.from({ length: Math.max(steps - 1, 0) }, (_, i) => arc.at((i + 1) / steps)),
    arc.to,
  ];
}

function samplesOver(polygon: Boundaries, spacing: number): Position[] {
  const samples = polygon
    .flatMap((ring) => arcsThrough(ring, true, 'greatCircle'))
    .flatMap((arc) => samplesAlong(arc, spacing));
  const outlines = outlinesOfRings(polygon, 'greatCircle');
  const sector = unionOfSectors(outlines.map((outline) => outline.sector));
  if (!sector || spacing === Infinity) return samples;
  const [width, height] = [sectorWidth(sector), sector[3] - sector[1]];
  const steps = Math.min(Math.ceil((Math.max(width, height) * METRES_PER_DEGREE) / spacing), MOST_SAMPLES);
  for (let row = 0; row < steps; row++) {
    for (let column = 0; column < steps; column++) {
      const position: Position = [
        sector[0] + (width * (column + 0.5)) / steps,
        sector[1] + (height * (row + 0.5)) / steps,
      ];
      if (ringsContain(outlines, position)) samples.push(position);
    }
  }
  return samples;
}

/** Samples of each connected stretch of ground that two footprints share. Areas that only touch share none. */
function sharedGround(a: Figure, b: Figure, spacing: number): Position[][] {
  const overlay = new Overlay([a, b]);
  if (a.lines.length + b.lines.length === 0) {
    const polygons = polygonsOf(overlay, (face) => overlay.covers(0, face) && overlay.covers(1, face));
    return polygons.map((polygon) => samplesOver(polygon, spacing));
  }
  const holds = (figure: number, id: number): boolean =>
    overlay.runsAlong(figure, overlay.links[id]) ||
    [2 * id, 2 * id + 1].every((side) => overlay.covers(figure, overlay.faceOf(side)));
  const stretches = overlay.links.filter(({ id }) => holds(0, id) && holds(1, id));
  // Two curtains may also cross at one place.
  const crossings = overlay.links
    .flatMap(({ arc }) => [arc.start, arc.end])
    .filter(({ links }) => [0, 1].every((figure) => links.some((link) => overlay.runsAlong(figure, link))));
  return [
    ...stretches.map(({ arc }) => samplesAlong(arc, spacing)),
    ...crossings.map(({ position }) => [position]),
  ];
}

function columnsConflict(a: Column, b: Column, spacing: number): boolean {
  return sharedGround(a.figure, b.figure, a.followsGround || b.followsGround ? spacing : Infinity).some(
    (samples) => {
      let [over, under] = [false, false];
      for (const position of samples) {
        const [[floorA, ceilingA], [floorB, ceilingB]] = [a.heightsAt(position), b.heightsAt(position)];
        if (floorA >= ceilingA || floorB >= ceilingB) continue;
        if (floorA < ceilingB && floorB < ceilingA) return true;
        over ||= floorA >= ceilingB;
        under ||= floorB >= ceilingA;
      }
      // One that is over the other here, and under it there, passes through it in between.
      return over && under;
    },
  );
}

function ballConflicts(ball: Ball, column: Column, ground: Ground, spacing: number): boolean {
  const center = ball.centerOver(ground);
  const [middle, spot] = [toCartesian(center), spotAt(center)];
  const nearest = arcsOf(column.figure).map((arc) => arc.nearestTo(spot).position);
  const under = column.figure.areas.some((area) => area.contains(center)) ? [center] : [];
  const shadow = new Column(ball, ground).figure;
  const others =
    column.followsGround || column.figure.lines.length > 0
      ? sharedGround(column.figure, shadow, Math.min(spacing, ball.radius / 32)).flat()
      : [];
  return [...under, ...nearest, ...others].some((position) => {
    const [floor, ceiling] = column.heightsAt(position);
    const [low, high] = [floor, ceiling].map((height) => toCartesian([position[0], position[1], height]));
    const closest = toCartesian([
      position[0],
      position[1],
      lerp(floor, ceiling, nearestShare(low, high, middle)),
    ]);
    return floor < ceiling && separation(closest, middle) < ball.radius - SAME_PLACE;
  });
}

function volumesConflict(a: Volume, b: Volume, globe: Globe): boolean {
  const ground: Ground = (longitude, latitude) => groundHeight(globe, longitude, latitude);
  const { range, resolution = 1 } = globe.elevation;
  const spacing = range[0] === range[1] ? Infinity : resolution;
  const [ball, otherBall] = [a, b].filter((volume) => volume instanceof Ball);
  if (otherBall) {
    const gap = separation(toCartesian(ball.centerOver(ground)), toCartesian(otherBall.centerOver(ground)));
    return gap < ball.radius + otherBall.radius - SAME_PLACE;
  }
  if (ball) return ballConflicts(ball, new Column(ball === a ? b : a, ground), ground, spacing);
  return columnsConflict(new Column(a, ground), new Column(b, ground), spacing);
}

/**
 * Whether two airspaces share any air. Those that only touch, side by side or floor to ceiling, do not.
 * Floors and ceilings that follow the terrain are measured from the globe's ground, or without one from the ellipsoid.
 *
 * @example
 * declare const zones: Airspace[], route: Route;
 * const blocked = zones.filter((zone) => conflicts(zone, route, wwd.globe));
 */
export function conflicts(a: Airspace, b: Airspace, globe?: Globe): boolean {
  const known = checkGlobe('globe', globe);
  const [first, second] = Object.entries({ a, b }).map(([name, airspace]) =>
    volumesOf(checkInstance(name, airspace, Airspace, 'an Airspace')).flatMap((volume) => {
      const sector = unionOfSectors(volume.outlines.map((outline) => outline.sector));
      return sector ? [{ volume, sector }] : [];
    }),
  );
  return first.some((one) =>
    second.some(
      (other) =>
        sectorsIntersect(one.sector, other.sector) && volumesConflict(one.volume, other.volume, known),
    ),
  );
}
