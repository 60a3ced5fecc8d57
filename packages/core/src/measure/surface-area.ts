/** The area of the ground itself: the exact area on the ellipsoid, times the mean stretch of sampled slopes. */
import { meridianRadius, METRES_PER_DEGREE, normalRadius } from '../geo/ellipsoid.js';
import type { Globe } from '../geo/globe.js';
import { wrapLongitude, type PathType, type Position } from '../geo/position.js';
import { sectorWidth } from '../geo/sector.js';
import { norm } from '../geo/vector.js';
import { clamp, RADIANS } from '../util/math.js';
import { polygonArea } from './polygon-area.js';
import { ringSector } from './bounds.js';
import { flattenRing } from './flat-ring.js';
import { interiorSpans } from './interior.js';
import { knownElevations, MOST_SAMPLES, mostAsyncSamples, resolutionOf } from './sampling.js';
import { stretchAt } from './stretch.js';

type Boundaries = readonly (readonly Position[])[];

/** A probe is a small cross of four positions: west, east, south and north of its middle. */
export const SAMPLES_PER_PROBE = 4;
const PROBES_PER_CELL = 16;
const FEWEST_PROBES = 1024;
/** The length of a probe's arm, as a part of a cell: short, so that few probes straddle a crest. */
const ARM = 1 / 64;

function probeCount(area: number, globe: Globe, maxSamples: number): number {
  const wanted = Math.max((area / resolutionOf(globe) ** 2) * PROBES_PER_CELL, FEWEST_PROBES);
  return Math.floor(Math.min(wanted, maxSamples / SAMPLES_PER_PROBE));
}

/** Probes spread evenly in longitude and latitude over the inside of a polygon. */
function placeProbes(
  boundaries: Boundaries,
  pathType: PathType,
  globe: Globe,
  area: number,
  maxSamples: number,
): Position[] {
  const sector = area > 0 && ringSector(boundaries[0], pathType);
  if (!sector || sectorWidth(sector) === 0) return [];
  const count = probeCount(area, globe, maxSamples);
  const width = sectorWidth(sector);
  const shape = (width * Math.cos(((sector[1] + sector[3]) / 2) * RADIANS)) / (sector[3] - sector[1]);
  const columns = clamp(Math.round(Math.sqrt(count * shape)), Math.ceil(Math.sqrt(count) / 4), count);
  const rings = boundaries.filter((ring) => ring.length >= 3).map((ring) => flattenRing(ring, pathType));
  const spans = interiorSpans(rings, sector, columns);

  // The spans are walked end to end, so the count holds however many there are.
  const step = spans.reduce((sum, { south, north }) => sum + north - south, 0) / count;
  const arm = Math.min(resolutionOf(globe) / METRES_PER_DEGREE, step) * ARM;
  const probes: Position[] = [];
  let ahead = step / 2;
  for (const { longitude, south, north } of spans) {
    for (; ahead < north - south; ahead += step) {
      const latitude = south + ahead;
      const across = Math.min(arm / Math.cos(latitude * RADIANS), width / columns / 2);
      probes.push(
        [wrapLongitude(longitude - across), latitude],
        [wrapLongitude(longitude + across), latitude],
        // Kept inside, where a polygon that ends with its terrain would otherwise meet a cliff.
        [longitude, Math.max(latitude - arm, south)],
        [longitude, Math.min(latitude + arm, north)],
      );
    }
    ahead -= north - south;
  }
  return probes;
}

/** Square metres of ground for each on the ellipsoid, given the height at each position of the probes. */
function meanStretch(probes: readonly Position[], heights: readonly number[]): number {
  let [sum, total] = [0, 0];
  for (let i = 0; i < probes.length; i += SAMPLES_PER_PROBE) {
    const latitude = probes[i][1];
    const parallel = normalRadius(latitude) * Math.cos(latitude * RADIANS);
    const meridian = meridianRadius(latitude);
    const width = wrapLongitude(probes[i + 1][0] - probes[i][0]) * RADIANS * parallel;
    const depth = (probes[i + 3][1] - probes[i + 2][1]) * RADIANS * meridian;
    if (width === 0 || depth === 0) continue;
    const [east, north] = stretchAt(latitude, (heights[i] + heights[i + 1]) / 2);
    const [riseEast, riseNorth] = [heights[i + 1] - heights[i], heights[i + 3] - heights[i + 2]];
    sum += parallel * meridian * norm(east * north, (riseEast / width) * north, (riseNorth / depth) * east);
    total += parallel * meridian;
  }
  return total > 0 ? sum / total : 1;
}

/** Square metres of the ground, as known now, inside the first ring and outside the others. */
export function terrainArea(
  boundaries: Boundaries,
  pathType: PathType,
  globe: Globe,
  maxSamples = MOST_SAMPLES,
): number {
  const area = polygonArea(boundaries, pathType);
  const probes = placeProbes(boundaries, pathType, globe, area, maxSamples);
  return area * meanStretch(probes, knownElevations(globe, probes));
}

/** As `terrainArea`, over the best heights that the terrain has. */
export async function terrainAreaAsync(
  boundaries: Boundaries,
  pathType: PathType,
  globe: Globe,
  maxSamples = mostAsyncSamples(globe),
): Promise<number> {
  const area = polygonArea(boundaries, pathType);
  const probes = placeProbes(boundaries, pathType, globe, area, maxSamples);
  return area * meanStretch(probes, await globe.sampleElevations(probes));
}
