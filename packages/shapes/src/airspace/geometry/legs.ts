/** The footprints of boxes, and the mitres where one follows on from another. */
import type { Position } from '@westerly/core';
import { EQUATORIAL_RADIUS, RADIANS, wrapLongitude, type Location } from '@westerly/core/internal';
import { Prism } from './prism.js';
import { Axis, edgeSide, isSamePlace, type Side } from './sides.js';
import type { Levels } from './volume.js';

export interface Leg {
  readonly start: Position;
  readonly end: Position;
  readonly leftWidth: number;
  readonly rightWidth: number;
  readonly levels: Levels;
  readonly caps: boolean;
}

/** Degrees. At a sharper joint the outer mitre would be a long spike. */
const SHARPEST_MITRE = 22.5;

/** One end of a leg. Pairs are left, then right. */
interface End {
  /** Metres by which each corner lies beyond the end of the centre line. */
  readonly reach: [number, number];
  /** Corners that must be exactly those of the leg before. */
  sharesCorners: boolean;
  mitred: boolean;
}

interface Plan {
  readonly leg: Leg;
  readonly axis: Axis;
  /** Metres to the right of the centre line. */
  readonly offsets: readonly [number, number];
  readonly start: End;
  readonly end: End;
}

function planFor(leg: Leg): Plan {
  const square = (): End => ({ reach: [0, 0], sharesCorners: false, mitred: false });
  const offsets = [-leg.leftWidth, leg.rightWidth] as const;
  return { leg, axis: new Axis(leg.start, leg.end), offsets, start: square(), end: square() };
}

function followsOn({ end, levels: a }: Leg, { start, levels: b }: Leg): boolean {
  return (
    isSamePlace(end, start) &&
    a.lowerAltitude === b.lowerAltitude &&
    a.upperAltitude === b.upperAltitude &&
    a.lowerTerrainConforming === b.lowerTerrainConforming &&
    a.upperTerrainConforming === b.upperTerrainConforming
  );
}

/** How far past a joint a side meets the bisector, from the right-angled spherical triangle. NaN if never. */
function reachOf(offset: number, turn: number): number {
  const sine = -Math.tan(offset / EQUATORIAL_RADIUS) * Math.tan((turn * RADIANS) / 2);
  return Math.asin(sine) * EQUATORIAL_RADIUS;
}

function mitre(before: Plan, after: Plan): void {
  // At a pole, azimuths are counted from whichever meridian the position was written with.
  const twist = (before.leg.end[0] - after.leg.start[0]) * Math.sign(after.leg.start[1]);
  const turn = wrapLongitude(after.axis.azimuth + (twist % 360) - before.axis.endAzimuth);
  const mitred = [0, 1].map((hand) => {
    const outer = hand === (turn > 0 ? 0 : 1);
    if (outer && 180 - Math.abs(turn) <= SHARPEST_MITRE) return false;
    const [ahead, behind] = [before, after].map((plan) => reachOf(plan.offsets[hand], turn));
    const room = before.axis.length + Math.min(before.start.reach[hand], 0);
    if (!(room + ahead >= 0 && after.axis.length + behind >= 0)) return false;
    before.end.reach[hand] = ahead;
    after.start.reach[hand] = behind;
    return true;
  });
  before.end.mitred = after.start.mitred = mitred[0] || mitred[1];
  before.end.sharesCorners = after.start.sharesCorners = mitred.every(
    (done, hand) => done && before.offsets[hand] === after.offsets[hand],
  );
}

function endCorners({ axis, offsets, end }: Plan): Location[] {
  return offsets.map((offset, hand) => axis.place(axis.length + end.reach[hand], offset).location);
}

function between(side: Side, from: Location, to: Location): Side {
  return { ...side, at: (fraction) => (fraction === 0 ? from : fraction === 1 ? to : side.at(fraction)) };
}

function prismOf(plan: Plan, before: Plan | undefined, innerCaps: boolean): Prism {
  const { leg, axis, offsets, start, end } = plan;
  const [startLeft, startRight] =
    before && start.sharesCorners
      ? endCorners(before)
      : offsets.map((offset, hand) => axis.place(-start.reach[hand], offset).location);
  const [endLeft, endRight] = endCorners(plan);
  const across = (which: End, from: Position, middle: Position, to: Position): Side[] => {
    if (which.sharesCorners) return [{ ...edgeSide(from, to), open: !innerCaps }];
    return which.mitred ? [edgeSide(from, middle), edgeSide(middle, to)] : [edgeSide(from, to)];
  };
  const chain = [
    between(axis.parallel(-start.reach[1], axis.length + end.reach[1], offsets[1]), startRight, endRight),
    ...across(end, endRight, leg.end, endLeft),
    between(axis.parallel(axis.length + end.reach[0], -start.reach[0], offsets[0]), endLeft, startLeft),
    ...across(start, startLeft, leg.start, startRight),
  ];
  const center = axis.place(axis.length / 2, (offsets[0] + offsets[1]) / 2).location;
  return new Prism({ chains: [chain], center, levels: leg.levels, caps: leg.caps });
}

/** One prism for each leg that has a length and a width. */
export function prismsOfLegs(legs: readonly Leg[], innerCaps: boolean): Prism[] {
  const plans = legs
    .filter((leg) => !isSamePlace(leg.start, leg.end) && leg.leftWidth + leg.rightWidth > 0)
    .map(planFor);
  for (let i = 1; i < plans.length; i++) {
    if (followsOn(plans[i - 1].leg, plans[i].leg)) mitre(plans[i - 1], plans[i]);
  }
  return plans.map((plan, i) => prismOf(plan, plans[i - 1], innerCaps));
}
