// What packages/formats/fixtures/scene-v1.json holds. Like that file, this never gains a kind or an option.
import { AnalyticSurface, AnalyticSurfaceLegend } from '@westerly/analytics';
import { RenderableLayer } from '@westerly/core';
import * as S from '@westerly/shapes';

/** One red pixel. */
export const PNG =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP4z8DwHwAFAAH/VscvDQAAAABJRU5ErkJggg==';

/** One shape of each kind, named after it, with options that are not the defaults. */
export function version1Shapes() {
  const center = [8, 46.5];
  const line = [
    [8, 46.5, 1000],
    [8.1, 46.6, 1500],
    [8.3, 46.5, 1200],
  ];
  const ring = [
    [8, 46],
    [9, 46],
    [9, 47],
    [8, 47],
  ];
  const hole = [
    [8.4, 46.4],
    [8.4, 46.6],
    [8.6, 46.6],
  ];
  const levels = { lowerAltitude: 300, lowerTerrainConforming: true, upperAltitude: 4000 };
  const ends = { start: [8, 46.5], end: [8.2, 46.6] };
  const shared = new S.ShapeAttributes({
    interiorColor: '#e4572e80',
    outlineWidth: 3,
    outlineDashes: [6, 3],
  });
  const shapes = [
    new S.Path({
      positions: line,
      pathType: 'rhumbLine',
      extrude: true,
      positionColors: ['red', undefined, 'blue'],
      showPositionsThreshold: Infinity,
    }),
    new S.DirectedPath({ positions: line, arrowLength: 500, altitudeMode: 'relativeToGround' }),
    new S.LabeledPath({ locations: line, annotation: { text: '<b>A & B</b>' } }),
    new S.Placemark({
      position: [8, 46.5, 2000],
      icon: PNG,
      size: 24,
      label: 'Hut',
      labelStyle: { color: 'gold' },
    }),
    new S.Polygon({ boundaries: [line], extrude: true, highlightAttributes: { interiorColor: 'white' } }),
    new S.SurfacePolygon({ boundaries: [ring, hole], attributes: shared }),
    new S.SurfaceMultiPolygon({ polygons: [[hole], [line]], pathType: 'linear' }),
    new S.SurfacePolyline({ positions: ring, closed: true, attributes: shared, visible: false }),
    new S.SurfaceCircle({ center, radius: 5000, highlightAttributes: shared }),
    new S.SurfaceEllipse({ center, majorRadius: 5000, minorRadius: 2000, heading: 30 }),
    new S.SurfaceQuad({ center, width: 5000, height: 2000, heading: 30 }),
    new S.SurfaceSquare({ center, size: 5000, heading: 10 }),
    new S.SurfaceSector({ sector: [170, -10, -170, 10] }),
    new S.SurfaceText({ text: 'Rhône', position: center, size: 700, heading: 15 }),
    new S.SurfaceImage({ image: PNG, corners: ring, opacity: 0.6 }),
    new S.Box({ ...levels, ...ends, leftWidth: 500, rightWidth: 800 }),
    new S.Cake({
      layers: [
        { center, outerRadius: 2000, upperAltitude: 1000 },
        { center, outerRadius: 4000, lowerAltitude: 1000, upperAltitude: 2000 },
      ],
    }),
    new S.CappedCylinder({ ...levels, center, innerRadius: 1000, outerRadius: 3000 }),
    new S.CappedEllipticalCylinder({
      ...levels,
      center,
      outerMinorRadius: 1000,
      outerMajorRadius: 3000,
      heading: 45,
    }),
    new S.PartialCappedCylinder({ ...levels, center, outerRadius: 3000, leftAzimuth: 300, rightAzimuth: 60 }),
    new S.Curtain({ upperAltitude: 500, positions: line, applyPositionAltitude: true }),
    new S.Orbit({ ...levels, ...ends, width: 2000, orbitType: 'left' }),
    new S.PolygonAirspace({ ...levels, boundaries: [ring, hole], groundReference: center }),
    new S.Route({ ...levels, positions: line, width: 1500 }),
    new S.SphereAirspace({ center: [8, 46.5, 5000], radius: 1000 }),
    new S.TrackAirspace({
      legs: [{ ...levels, ...ends, leftWidth: 400, rightWidth: 400 }],
      enableCenterLine: true,
    }),
    new AnalyticSurface({
      sector: [8, 46, 9, 47],
      width: 2,
      height: 2,
      values: [1.5, NaN, 0, -3],
      ramp: ['blue', 'red'],
      verticalScale: 100,
    }),
  ];
  for (const shape of shapes) shape.properties = { name: shape.kind };
  return shapes;
}

export function version1Layers() {
  const shapes = version1Shapes();
  const main = new RenderableLayer({ name: 'Every kind', opacity: 0.8, maxActiveAltitude: 5e6 });
  main.addAll(shapes);
  const notes = new RenderableLayer({ name: 'Notes', enabled: false, pickEnabled: false });
  notes.add(new S.ScreenAnnotation({ text: 'Not for navigation', screenPoint: { x: 120, y: 40 } }));
  notes.add(new AnalyticSurfaceLegend({ surface: shapes.at(-1), title: 'Rain', units: 'mm' }));
  return [main, notes];
}
