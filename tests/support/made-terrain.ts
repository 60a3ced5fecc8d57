/** Terrain from a formula, for tests of analyses. */
import { destination, fromCartesian, Globe, Grid, toCartesian } from '@westerly/core';

export const RADIANS = Math.PI / 180;

/** Each analysis is tried at all of these. */
export const SITES = {
  'mid-latitudes': [8, 46],
  'across 180°': [179.999, -17],
  'beside the North Pole': [40, 89.99],
  'on the South Pole': [0, -90],
};

/** Gives the metres east and north of a position, in the plane that touches the ellipsoid at `center`. */
export function planeAt([longitude, latitude]) {
  const origin = toCartesian([longitude, latitude]);
  const [sinLon, cosLon] = [Math.sin(longitude * RADIANS), Math.cos(longitude * RADIANS)];
  const [sinLat, cosLat] = [Math.sin(latitude * RADIANS), Math.cos(latitude * RADIANS)];
  return (position) => {
    const [x, y, z] = toCartesian([position[0], position[1]]).map((value, i) => value - origin[i]);
    return [cosLon * y - sinLon * x, cosLat * z - sinLat * (cosLon * x + sinLon * y)];
  };
}

/** The place so many metres east and north of `center`. */
export function offset(center, east, north, altitude?) {
  const [longitude, latitude] = destination(
    center,
    Math.atan2(east, north) / RADIANS,
    Math.hypot(east, north),
  );
  return altitude === undefined ? [longitude, latitude] : [longitude, latitude, altitude];
}

export function positionOf({ sector: [west, south, east, north], width, height }, index) {
  const span = east > west ? east - west : east - west + 360;
  const longitude = west + (span * (index % width)) / (width - 1);
  const latitude = north - ((north - south) * Math.floor(index / width)) / (height - 1);
  return [longitude > 180 ? longitude - 360 : longitude, Math.max(latitude, -90)];
}

/** A grid that reaches `reach` metres from `center`, or round the pole if that is near. */
export function gridAround(center, reach, spacing, heightAt) {
  const [longitude, latitude] = center;
  const degrees = reach / 110_000;
  const [south, north] = [Math.max(latitude - degrees, -90), Math.min(latitude + degrees, 90)];
  const isPolar = Math.max(-south, north) === 90;
  const across = degrees / Math.cos(latitude * RADIANS);
  const wrap = (value) => (value > 180 ? value - 360 : value);
  const width = isPolar ? 720 : 2 * Math.round(reach / spacing) + 1;
  const height = 2 * Math.round(((north - south) * 55_000) / spacing) + 1;
  const sector = isPolar
    ? [-180, south, 179.5, north]
    : [longitude - across, south, wrap(longitude + across), north];
  const place = planeAt(center);
  const values = new Float32Array(width * height).map((_, i) =>
    heightAt(...place(positionOf({ sector, width, height }, i))),
  );
  return new Grid({ sector, width, height, values });
}

export const globeAround = (...args) => new Globe({ elevation: gridAround(...args) });

export const hills = (east, north) =>
  500 + 120 * Math.sin(east / 410 + 1) * Math.cos(north / 530) + 45 * Math.sin((east + 2 * north) / 270);

/** The same ground as a server would give it: nothing is known until it is asked for. */
export function streamed(globe) {
  const requests = [];
  const elevation = {
    range: [0, 0],
    elevationAt: () => NaN,
    async sampleElevations(positions, request) {
      requests.push({ count: positions.length, ...request });
      return positions.map(([longitude, latitude]) => globe.elevation.elevationAt(longitude, latitude));
    },
  };
  return { globe: new Globe({ elevation }), requests };
}

/** The least metres by which the straight line between two positions clears a grid, read every `step` metres. */
export function chordClearance(grid, from, to, step) {
  const [a, b] = [toCartesian(from), toCartesian(to)];
  const steps = Math.ceil(Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) / step);
  let least = Infinity;
  for (let i = 1; i < steps; i++) {
    const share = i / steps;
    const point = [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share];
    const [longitude, latitude, altitude] = fromCartesian(point);
    least = Math.min(least, altitude - grid.sample(longitude, latitude));
  }
  return least;
}

/** The share of about `count` cells of a viewshed on which a straight line to each agrees with it. */
export function agreementWithChords(seen, grid, eye, targetHeight, step, count) {
  const cells = [...seen.values.keys()].filter((i) => !Number.isNaN(seen.values[i]));
  const tried = Array.from(
    { length: count },
    (_, i) => cells[Math.floor(((i * 0.6180339887) % 1) * cells.length)],
  );
  const agreeing = tried.filter((i) => {
    const place = positionOf(seen, i);
    const least = chordClearance(grid, eye, [...place, grid.valueAt(place) + targetHeight], step);
    return Number(least >= 0) === seen.values[i];
  });
  return agreeing.length / count;
}
