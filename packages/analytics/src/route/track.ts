/** A path over the ground of an analysis, which may have to be fetched first. */
import { Globe, type Grid, type Position } from '@westerly/core';
import { norm, outOfRange, pathSector, survey, wrapLongitude } from '@westerly/core/internal';
import type { Airspace, Path } from '@westerly/shapes';
import { segmentsOf, volumesOf, type Segment } from '@westerly/shapes/internal';
import { Ground } from '../ground/ground.js';
import {
  checkSize,
  MOST_CELLS,
  MOST_FETCHED_CELLS,
  MOST_FETCHED_STEPS,
  MOST_STEPS,
} from '../ground/limits.js';
import { stepFor } from '../ground/stations.js';
import { Strip } from '../ground/strip.js';
import { part, type Work } from '../work.js';

export interface Track {
  readonly segments: readonly Segment[];
  /** Metres along the ellipsoid, for each segment. */
  readonly lengths: readonly number[];
  /** For each segment, whether its altitudes rest on ground that is unknown at one of its ends. */
  readonly isAdrift: readonly boolean[];
  readonly ground: Ground;
  readonly globe: Globe;
  /** The grid whose samples are read as they are. */
  readonly grid: Grid | undefined;
  /** Metres between samples. */
  readonly step: number;
}

export interface TrackRequest {
  readonly path: Path | readonly Position[];
  readonly corridor: number;
  readonly resolution: number | undefined;
  readonly airspaces: readonly Airspace[];
}

/** Steps along a path over terrain that has no resolution. */
const PLAIN_STEPS = 1024;

/** Metres along the ellipsoid, and the degrees through which the track turns at its vertices, all told. */
function* measure(segments: readonly Segment[]): Work<{ lengths: number[]; turning: number }> {
  const lengths: number[] = [];
  let turning = 0;
  let heading: number | undefined;
  for (const segment of segments) {
    const whole = survey(segment.at(0), segment.at(1));
    // A long rhumb line or linear edge is longer than the geodesic between its ends.
    const parts = Math.ceil(whole.distance / 20_000);
    let length = parts > 1 ? 0 : whole.distance;
    for (let i = 0; parts > 1 && i < parts; i++)
      length += survey(segment.at(i / parts), segment.at((i + 1) / parts)).distance;
    lengths.push(length);
    if (length > 0) {
      turning += Math.abs(wrapLongitude(whole.azimuth - (heading ?? whole.azimuth)));
      heading = whole.endAzimuth;
    }
    yield lengths.length / segments.length;
  }
  return { lengths, turning };
}

export function* layTrack(
  { path, corridor, resolution: stated, airspaces }: TrackRequest,
  source: Ground,
): Work<Track> {
  const overEllipsoid = segmentsOf('path', path, new Globe());
  if (overEllipsoid.length === 0) throw outOfRange('path', 'a line of at least two positions', path);
  const { lengths, turning } = yield* part(measure(overEllipsoid), 0, 0.1);
  const length = lengths.reduce((sum, each) => sum + each, 0);
  const vertices = [overEllipsoid[0].at(0), ...overEllipsoid.map((segment) => segment.at(1))];
  const sector = pathSector(vertices, 'linear') ?? [0, 0, 0, 0];
  const resolution =
    stated ?? source.resolutionIn(sector, (2 * Math.max(length, 4 * corridor)) / PLAIN_STEPS || 1);
  const grid = stated === undefined ? source.gridIn(sector) : undefined;
  const step = stepFor(resolution, grid, vertices[0][1]);
  checkSize(length / step, source.fetches ? MOST_FETCHED_STEPS : MOST_STEPS, resolution, 1);
  // Each turn, and each end, sweeps a fan across the corridor.
  const swept = length + lengths.length * step + (turning / 360 + 1) * Math.PI * corridor;
  checkSize(
    (swept * corridor) / resolution ** 2,
    source.fetches ? MOST_FETCHED_CELLS : MOST_CELLS,
    resolution,
    2,
  );

  let ground = source;
  if (source.fetches) {
    const strip = new Strip(source, resolution);
    const stride = Math.max(corridor / 4, resolution);
    for (const [i, segment] of overEllipsoid.entries()) {
      const parts = Math.ceil(lengths[i] / stride) || 1;
      for (let station = 0; station <= parts; station++) {
        const [longitude, latitude] = segment.at(station / parts);
        strip.want(longitude, latitude, norm(corridor / 2 + resolution, stride));
        yield 0.1;
      }
    }
    for (const volume of airspaces.flatMap(volumesOf)) {
      const reference = volume.getFootprint(1000).groundReference;
      if (reference) strip.want(reference[0], reference[1], 0);
    }
    yield* part(strip.load(), 0.1, 1);
    ground = new Ground({ globe: new Globe({ elevation: strip }) });
  }

  // Laying the segments reads the ground once at each vertex, in order, if their altitudes rest on it.
  const unknownAtVertex: boolean[] = [];
  let isLaying = true;
  const elevationAt = (longitude: number, latitude: number): number => {
    const height = ground.heightAt(longitude, latitude);
    if (isLaying) unknownAtVertex.push(Number.isNaN(height));
    return height;
  };
  const { model } = ground;
  const globe = new Globe({ elevation: { elevationAt, range: model.range, resolution: model.resolution } });
  const segments = segmentsOf('path', path, globe);
  isLaying = false;
  const isAdrift = segments.map((_, i) => Boolean(unknownAtVertex[i] || unknownAtVertex[i + 1]));
  return { segments, lengths, isAdrift, ground, globe, grid, step };
}
