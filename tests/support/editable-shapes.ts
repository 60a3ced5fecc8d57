/** One shape of every editable kind, some 6 km across, and the options that each of its handles may change. */
import { boundingSector, destination, interpolate } from '@westerly/core';
import * as shapes from '@westerly/shapes';

const FLOOR_AND_CEILING = { lowerAltitude: ['lowerAltitude'], upperAltitude: ['upperAltitude'] };
const same = (...keys) => Object.fromEntries(keys.map((key) => [key, [key]]));
const allChange = (key, ...purposes) => Object.fromEntries(purposes.map((purpose) => [purpose, [key]]));

/**
 * `changes` maps each purpose, and `body`, to options. `origin` is what a size is measured from, if that
 * is not the centre. `ground` is the height of the ground at the centre. `scale` enlarges the ellipse and
 * the kinds that are made of vertices.
 */
export function samplesAround(center, { ground = 0, conforming = false, scale = 1 } = {}) {
  /** Kilometres east and north. */
  const at = (east, north, ...altitude) => [
    ...destination(center, (Math.atan2(east, north) * 180) / Math.PI, 1000 * scale * Math.hypot(east, north)),
    ...altitude,
  ];
  const base = conforming ? 0 : ground;
  const flags = { lowerTerrainConforming: conforming, upperTerrainConforming: conforming };
  const slab = { lowerAltitude: base + 500, upperAltitude: base + 1500, ...flags };
  const altitudeMode = conforming ? 'relativeToGround' : 'absolute';
  const ring = [at(-3, -2.5), at(3, -2.5), at(3, 2.5), at(-3, 2.5)];
  const line = [at(-3, -2), at(3, -2), at(3, 2.5)];
  const raised = (positions) => positions.map(([x, y], i) => [x, y, base + 800 + 100 * i]);
  const leg = { start: at(-2.5, 0), end: at(2.5, 0) };
  const firstLeg = interpolate(line[0], line[1], 0.5);
  const wedge = { center, innerRadius: 1000, outerRadius: 3400, leftAzimuth: 120, rightAzimuth: 60, ...slab };
  const sector = boundingSector(ring);
  const vertexPurposes = ['body', 'location', 'insert', 'rotation'];
  const legChanges = { body: ['start', 'end'], location: ['start'], rotation: ['start', 'end'] };
  const turning = { body: ['center'], rotation: ['heading'] };
  const path = {
    options: { positions: raised(line), altitudeMode },
    changes: allChange('positions', ...vertexPurposes, 'altitude'),
  };

  const table = {
    Path: path,
    DirectedPath: path,
    Polygon: {
      options: { boundaries: [raised(ring)], altitudeMode },
      changes: allChange('boundaries', ...vertexPurposes, 'altitude'),
    },
    Placemark: {
      options: { position: at(0, 0, base + 600), altitudeMode, size: 60 },
      changes: allChange('position', 'body', 'location', 'altitude'),
    },
    SurfaceText: {
      options: { position: center, text: 'MM', size: 3500, heading: 20 },
      changes: { body: ['position'], location: ['position'], height: ['size'], rotation: ['heading'] },
    },
    SurfaceImage: {
      options: { corners: ring },
      changes: allChange('corners', 'body', 'location', 'rotation'),
    },
    SurfacePolygon: { options: { boundaries: [ring] }, changes: allChange('boundaries', ...vertexPurposes) },
    SurfaceMultiPolygon: {
      options: { polygons: [[[at(-3, -2), at(3, -2), at(0, -0.5)]], [[at(-3, 2), at(3, 2), at(0, 0.5)]]] },
      changes: allChange('polygons', ...vertexPurposes),
    },
    SurfacePolyline: { options: { positions: line }, changes: allChange('positions', ...vertexPurposes) },
    SurfaceCircle: {
      options: { center, radius: 3000 },
      changes: { body: ['center'], outerRadius: ['radius'] },
    },
    SurfaceEllipse: {
      options: { center, majorRadius: 3500 * scale, minorRadius: 2000 * scale, heading: 70 },
      changes: { ...turning, outerMajorRadius: ['majorRadius'], outerMinorRadius: ['minorRadius'] },
    },
    SurfaceQuad: {
      options: { center, width: 6000, height: 4000, heading: 30 },
      changes: { ...turning, ...same('width', 'height') },
    },
    SurfaceSquare: { options: { center, size: 4500, heading: 30 }, changes: { ...turning, width: ['size'] } },
    SurfaceSector: {
      options: { sector },
      changes: allChange('sector', 'body', 'location', 'width', 'height'),
    },
    PolygonAirspace: {
      options: { boundaries: [ring], ...slab },
      changes: { ...allChange('boundaries', ...vertexPurposes), ...FLOOR_AND_CEILING },
    },
    Curtain: {
      options: { positions: line, ...slab },
      changes: { ...allChange('positions', ...vertexPurposes), ...FLOOR_AND_CEILING },
    },
    Route: {
      options: { positions: line, width: 1800, ...slab },
      origin: firstLeg,
      changes: {
        ...allChange('positions', ...vertexPurposes),
        ...allChange('width', 'leftWidth', 'rightWidth'),
        ...FLOOR_AND_CEILING,
      },
    },
    Box: {
      options: { ...leg, leftWidth: 900, rightWidth: 1200, ...slab },
      changes: { ...legChanges, ...same('leftWidth', 'rightWidth'), ...FLOOR_AND_CEILING },
    },
    Orbit: {
      options: { ...leg, width: 1800, orbitType: 'left', ...slab },
      changes: { ...legChanges, width: ['width'], ...FLOOR_AND_CEILING },
    },
    TrackAirspace: {
      options: {
        legs: [0, 1].map((i) => ({
          start: line[i],
          end: line[i + 1],
          leftWidth: 800,
          rightWidth: 900,
          ...slab,
        })),
      },
      origin: firstLeg,
      changes: {
        body: ['legs.0.start', 'legs.0.end', 'legs.1.start', 'legs.1.end'],
        rotation: ['legs.0.start', 'legs.0.end', 'legs.1.start', 'legs.1.end'],
        location: ['legs.0.start'],
        insert: ['legs'],
        ...Object.fromEntries(
          ['leftWidth', 'rightWidth', 'lowerAltitude', 'upperAltitude'].map((key) => [
            key,
            [`legs.0.${key}`],
          ]),
        ),
      },
    },
    CappedCylinder: {
      options: { center, innerRadius: 0, outerRadius: 3000, ...slab },
      changes: { body: ['center'], ...same('innerRadius', 'outerRadius'), ...FLOOR_AND_CEILING },
    },
    PartialCappedCylinder: {
      options: wedge,
      changes: {
        body: ['center'],
        rotation: ['leftAzimuth', 'rightAzimuth'],
        ...same('innerRadius', 'outerRadius', 'leftAzimuth', 'rightAzimuth'),
        ...FLOOR_AND_CEILING,
      },
    },
    CappedEllipticalCylinder: {
      options: {
        center,
        innerMinorRadius: 800,
        innerMajorRadius: 1200,
        outerMinorRadius: 2200,
        outerMajorRadius: 3000,
        heading: 60,
        ...slab,
      },
      changes: {
        ...turning,
        ...same('innerMinorRadius', 'innerMajorRadius', 'outerMinorRadius', 'outerMajorRadius'),
        ...FLOOR_AND_CEILING,
      },
    },
    SphereAirspace: {
      options: { center: at(0, 0, base + 700), radius: 1500, lowerTerrainConforming: conforming },
      changes: { body: ['center'], outerRadius: ['radius'], altitude: ['center'] },
    },
    Cake: {
      options: {
        layers: [wedge, { ...wedge, innerRadius: 0, outerRadius: 400, leftAzimuth: 0, rightAzimuth: 200 }],
      },
      changes: {
        body: ['layers.0.center', 'layers.1.center'],
        rotation: [0, 1].flatMap((i) => [`layers.${i}.leftAzimuth`, `layers.${i}.rightAzimuth`]),
        ...Object.fromEntries(
          ['innerRadius', 'outerRadius', 'leftAzimuth', 'rightAzimuth', 'lowerAltitude', 'upperAltitude'].map(
            (key) => [key, [`layers.0.${key}`]],
          ),
        ),
      },
    },
  };
  return Object.entries(table).map(([kind, { options, ...rest }]) => ({
    kind,
    origin: center,
    make: (more?) => new shapes[kind]({ ...options, ...more }),
    ...rest,
  }));
}

/** The names of the options that differ, going into legs and layers while their number stays the same. */
export function differences(a, b, prefix = '') {
  return Object.keys({ ...a, ...b })
    .flatMap((key) => {
      if (['legs', 'layers'].includes(key) && a[key].length === b[key].length)
        return a[key].flatMap((member, i) => differences(member, b[key][i], `${key}.${i}.`));
      return JSON.stringify(a[key]) === JSON.stringify(b[key]) ? [] : [prefix + key];
    })
    .sort();
}
