/** Which fractions of a segment lie inside a volume. */
import { toCartesian, type Globe, type Position, type Vec3 } from '@westerly/core';
import { bisect, clamp, groundHeight, lerp, separation } from '@westerly/core/internal';
import type { Prism } from '../geometry/prism.js';
import type { Side } from '../geometry/sides.js';
import type { Ground } from '../geometry/volume.js';
import { groundSpacingOf } from '../mesh/survey.js';
import { arcsOf, crossArcs, type Arc } from './arc.js';
import type { Segment } from './segments.js';

export type Span = readonly [from: number, to: number];

/** Metres. Rounding must not put a path that runs along a floor or a ceiling outside. */
const SLACK = 1e-6;
/** Metres between the heights compared where no ground is involved. A chord dips 2 cm in this. */
const LEVEL_STEP = 1000;
const MOST_STEPS = 100_000;

/** Enough to place a crossing within a few micrometres on the longest segment. */
const BISECTIONS = 44;

/** The parts of a span that pass a test whose answer changes only at about the cuts. */
function spansPassing(
  test: (fraction: number) => boolean,
  [from, to]: Span,
  cuts: readonly number[],
): Span[] {
  const stops = [...new Set([from, ...cuts, to])].sort((a, b) => a - b);
  const probes = stops.slice(1).map((stop, i) => (stops[i] + stop) / 2);
  const spans: Span[] = [];
  let entry: number | undefined;
  probes.forEach((probe, i) => {
    if (test(probe) === (entry !== undefined)) return;
    const change = i === 0 ? from : bisect(test, probes[i - 1], probe, BISECTIONS);
    if (entry !== undefined) spans.push([entry, change]);
    entry = entry === undefined ? change : undefined;
  });
  return entry === undefined ? spans : [...spans, [entry, to]];
}

function stepsOver(segment: Segment, [from, to]: Span, globe: Globe, overGround: boolean): number {
  const spacing = overGround || segment.followsGround ? groundSpacingOf(globe) : undefined;
  const length = (to - from) * segment.track.reduce((sum, arc) => sum + 2 * arc.reach, 0);
  return clamp(Math.ceil(length / Math.min((spacing ?? Infinity) / 4, LEVEL_STEP)), 16, MOST_STEPS);
}

interface Boundary {
  readonly arcs: readonly { readonly arc: Arc; readonly side: Side }[];
  /** It all lies within this many metres of the prism's centre. */
  readonly reach: number;
}

function boundaryOf({ chains, center }: Prism): Boundary {
  const middle = toCartesian([center[0], center[1]]);
  const arcs = chains
    .flat()
    .flatMap((side) =>
      arcsOf((fraction) => toCartesian(side.at(fraction)), side.pieces).map((arc) => ({ arc, side })),
    );
  return {
    arcs,
    reach: arcs.reduce((most, { arc }) => Math.max(most, separation(arc.middle, middle) + arc.reach), 0),
  };
}

/** Each side, the floor and the ceiling are crossed separately, so no volume is too thin to be found. */
export function prismSpans(prism: Prism, globe: Globe): (segment: Segment) => Span[] {
  const ground: Ground = (longitude, latitude) => groundHeight(globe, longitude, latitude);
  const [boundary, middle] = [boundaryOf(prism), toCartesian([prism.center[0], prism.center[1]])];
  return (segment) => {
    const near = segment.track.filter((arc) => arc.chordDistanceTo(middle) <= boundary.reach + arc.bow);
    if (near.length === 0) return [];
    const clearances = (fraction: number, rise = 0): number[] => {
      const position = segment.at(fraction);
      const [floor, ceiling] = prism.heightsAt(position, ground, rise);
      return [position[2] - floor + SLACK, ceiling - position[2] + SLACK];
    };
    const isBetween = (fraction: number, rise = 0): boolean => Math.min(...clearances(fraction, rise)) >= 0;

    const cuts: number[] = [];
    for (const track of near) {
      for (const { arc, side } of boundary.arcs) {
        crossArcs(track, arc, (fraction, along) => {
          if (prism.closed || isBetween(fraction, side.rise && lerp(...side.rise, along)))
            cuts.push(fraction);
        });
      }
    }
    if (!prism.closed) return cuts.map((cut) => [cut, cut]);

    return spansPassing((fraction) => prism.covers(segment.at(fraction)), [0, 1], cuts).flatMap((span) => {
      const steps = stepsOver(segment, span, globe, prism.followsGround);
      const levelCuts: number[] = [];
      let [from, before] = [span[0], clearances(span[0])];
      for (let step = 1; step <= steps; step++) {
        const to = lerp(span[0], span[1], step / steps);
        const after = clearances(to);
        for (const level of [0, 1]) {
          if (before[level] >= 0 !== after[level] >= 0)
            levelCuts.push(bisect((fraction) => clearances(fraction)[level] >= 0, from, to, BISECTIONS));
        }
        [from, before] = [to, after];
      }
      return spansPassing(isBetween, span, levelCuts);
    });
  };
}

/** The centre's altitude is above the ellipsoid. */
export function ballSpans(center: Position, radius: number, globe: Globe): (segment: Segment) => Span[] {
  const middle = toCartesian(center);
  return (segment) => {
    const pointAt = (fraction: number): Vec3 => toCartesian(segment.at(fraction));
    const cuts: number[] = [];
    const search = (arc: Arc): void => {
      const farthest = Math.max(separation(arc.start, middle), separation(arc.end, middle));
      if (arc.chordDistanceTo(middle) > radius + arc.bow || farthest < radius - arc.bow) return;
      if (!arc.isStraight) return arc.halves.forEach(search);
      // On each side of its nearest point, a straight piece crosses the sphere once at most.
      const nearest = lerp(arc.from, arc.to, arc.nearestShare(middle));
      if (isInside(arc.from) !== isInside(nearest))
        cuts.push(bisect(isInside, arc.from, nearest, BISECTIONS));
      if (isInside(nearest) !== isInside(arc.to)) cuts.push(bisect(isInside, nearest, arc.to, BISECTIONS));
    };
    const isInside = (fraction: number): boolean => separation(pointAt(fraction), middle) <= radius;
    const pieces = segment.followsGround ? stepsOver(segment, [0, 1], globe, true) : segment.track.length;
    arcsOf(pointAt, pieces).forEach(search);
    return spansPassing(isInside, [0, 1], cuts);
  };
}
