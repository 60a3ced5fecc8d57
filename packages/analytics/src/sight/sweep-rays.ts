/**
 * A viewshed near a pole, where rows and columns curve too much to serve as rings. All rays advance
 * together, half a cell at a time, and each cell is tested just before they reach it.
 */
import { norm, wrapLongitude } from '@westerly/core/internal';
import { LocalFrame } from '../ground/local-frame.js';
import type { Work } from '../work.js';
import { Horizon, Sighted } from './horizon.js';
import type { Observer } from './observer.js';

const STEPS_PER_CELL = 2;
const FEWEST_BINS = 128;
/** The first step, as a share of a full one. They grow to that, since the nearest ground hides the most. */
const FIRST_STEP = 1 / 64;
const GROWTH = 1.125;
/** Cells that are answered together. */
const BATCH = 1024;

/** The columns of one row on one side of the eye's meridian, which get steadily farther from the eye. */
interface HalfRow {
  readonly row: number;
  readonly direction: 1 | -1;
  column: number;
  left: number;
  /** Metres in the eye's tangent plane to the next column. */
  distance: number;
}

export function* sweepRays(observer: Observer, radius: number): Work<void> {
  const { lattice, frame, question } = observer;
  const { width, height } = lattice;
  const ground = lattice.toGrid(observer.values.slice());
  const step = lattice.resolution / STEPS_PER_CELL;
  const horizon = new Horizon(Math.max(radius / lattice.resolution, FEWEST_BINS));
  const level = new LocalFrame([frame.origin[0], frame.origin[1]]);
  const measure = (half: HalfRow): HalfRow => {
    level.project(lattice.longitudeOf(half.column), lattice.latitudeOf(half.row), 0);
    half.distance = half.left > 0 ? norm(level.east, level.north) : Infinity;
    return half;
  };

  const turns = Array.from({ length: width }, (_, column) =>
    wrapLongitude(lattice.longitudeOf(column) - frame.origin[0]),
  );
  const eastward = turns.filter((turn) => turn >= 0);
  const firstEast = turns.indexOf(eastward.reduce((a, b) => Math.min(a, b)));
  const halves: HalfRow[] = [];
  for (let row = 0; row < height; row++) {
    halves.push(
      measure({ row, direction: 1, column: firstEast, left: eastward.length, distance: 0 }),
      measure({
        row,
        direction: -1,
        column: (firstEast + width - 1) % width,
        left: width - eastward.length,
        distance: 0,
      }),
    );
  }

  const points = new Sighted(BATCH);
  const answer = (): void => {
    horizon.look(points);
    observer.answer(points);
    points.to = 0;
  };
  const answerWithin = (distance: number): void => {
    for (const half of halves) {
      while (half.distance < distance) {
        observer.sight(points, points.to, ++points.to, half.column, half.row, 0, 0);
        if (points.to === BATCH) answer();
        half.column = (half.column + half.direction + width) % width;
        half.left--;
        measure(half);
      }
    }
    answer();
  };

  const directions = Array.from({ length: horizon.bins }, (_, bin) => {
    const { east, north } = horizon.directionOf(bin);
    return { east: east / norm(east, north), north: north / norm(east, north) };
  });
  const advanceTo = (distance: number): void => {
    // `locate` takes the tangent of the angle at the Earth's centre, and distances here are its sine.
    const reach = distance / Math.sqrt(1 - (distance / frame.radiusEast) ** 2);
    directions.forEach((direction, bin) => {
      level.locate(direction.east * reach, direction.north * reach);
      frame.project(level.longitude, level.latitude, ground.sample(level.longitude, level.latitude));
      const { east, north, up } = frame;
      const slope =
        (up + question.refraction * frame.dropAt(east, north)) / Math.max(Math.abs(east), Math.abs(north));
      if (Number.isNaN(slope)) horizon.blindRay(bin);
      else if (slope > horizon.slopes[bin]) horizon.slopes[bin] = slope;
    });
    horizon.close();
  };

  for (let distance = FIRST_STEP * step; distance < radius + step;) {
    const stride = Math.min(distance * (GROWTH - 1), step);
    // Ground within half a stride of a cell is its own slope, which rounding must not turn against it.
    answerWithin(distance + stride / 2);
    advanceTo(distance);
    distance += stride;
    yield Math.min(distance / radius, 1);
  }
  answerWithin(radius + step);
}
