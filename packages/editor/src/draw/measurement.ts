import {
  AreaMeasurer,
  LengthMeasurer,
  type ElevationProfile,
  type Geoid,
  type Globe,
  type PathType,
  type Position,
  type UnitsFormat,
} from '@westerly/core';
import { finiteRange } from '@westerly/core/internal';

export type MeasurementKind = 'length' | 'area' | 'profile';

/** Metres and square metres. */
export interface Measurement {
  readonly kind: MeasurementKind;
  readonly positions: readonly Position[];
  /** Along the line, or round the area. */
  readonly length: number;
  /** Only for `area`. */
  readonly area?: number;
  /** Only for `profile`. */
  readonly profile?: ElevationProfile;
}

export interface Subject {
  readonly kind: MeasurementKind;
  readonly positions: readonly Position[];
  readonly pathType: PathType;
  readonly followTerrain: boolean;
}

/** Samples of the ground for a figure that must keep up with the pointer. */
const QUICK_SAMPLES = 1024;

function measurersOf({ kind, positions, pathType, followTerrain }: Subject): {
  line: LengthMeasurer;
  region?: AreaMeasurer;
} {
  const isArea = kind === 'area';
  return {
    line: new LengthMeasurer({
      positions: isArea ? [...positions, positions[0]] : positions,
      pathType,
      followTerrain,
    }),
    region: isArea ? new AreaMeasurer({ boundaries: [positions], pathType, followTerrain }) : undefined,
  };
}

/** Over the ground as the globe knows it now, coarsely. */
export function measureQuickly(subject: Subject, globe: Globe): Measurement {
  const [{ kind, positions }, { line, region }] = [subject, measurersOf(subject)];
  for (const measurer of [line, region]) if (measurer) measurer.maxTerrainSamples = QUICK_SAMPLES;
  const profile = kind === 'profile' ? line.getProfile(globe) : undefined;
  return { kind, positions, length: line.getLength(globe), area: region?.getArea(globe), profile };
}

/** Over the best heights that the terrain has. */
export async function measureFully(subject: Subject, globe: Globe): Promise<Measurement> {
  const [{ kind, positions }, { line, region }] = [subject, measurersOf(subject)];
  const [length, area, profile] = await Promise.all([
    line.getLengthAsync(globe),
    region?.getAreaAsync(globe),
    kind === 'profile' ? line.getProfileAsync(globe) : undefined,
  ]);
  return { kind, positions, length, area, profile };
}

export function describeMeasurement({ length, area, profile }: Measurement, format: UnitsFormat): string {
  if (area !== undefined) return `${format.area(area)}\n${format.length(length)} around`;
  const climbs =
    profile && `\n↑ ${format.altitude(profile.climb, 0)}  ↓ ${format.altitude(profile.descent, 0)}`;
  const range = profile && format.geoid && describeRange(profile, format.geoid, format);
  return format.length(length) + (climbs ?? '') + (range ?? '');
}

/** The lowest and the highest ground, above sea level. Mountains have no flight levels. */
function describeRange({ points }: ElevationProfile, geoid: Geoid, format: UnitsFormat): string {
  const heights = points.map(({ position, height }) => height - geoid.heightAt(position));
  const range = finiteRange(heights)?.map((height) => format.altitude(height, 0));
  return range ? `\n${range.join(' to ')} MSL` : '';
}
