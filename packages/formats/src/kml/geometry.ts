import type { AltitudeMode } from '@westerly/core';
import { quote } from '@westerly/core/internal';
import type { Properties } from '../feature.js';
import type { FeatureBuilder, Placement } from '../geometry/feature-builder.js';
import { BATCH } from '../geometry/positions.js';
import { setProperty } from '../read/records.js';
import { numberOrText } from '../text/identifiers.js';
import { parseTime } from '../text/time.js';
import { child, children, childText, type XmlElement } from '../xml/parse.js';
import { numberIn, parseCoordinates, type Tuple } from './coordinates.js';
import { childFlag, childNumber } from './values.js';

/** Terrain has no sea floor apart from the ground. */
const MODES: ReadonlyMap<string, AltitudeMode> = new Map([
  ['absolute', 'absolute'],
  ['relativetoground', 'relativeToGround'],
  ['relativetoseafloor', 'relativeToGround'],
  ['clamptoground', 'clampToGround'],
  ['clampedtoground', 'clampToGround'],
  ['clamptoseafloor', 'clampToGround'],
]);

function placementOf(element: XmlElement, builder: FeatureBuilder, inherited?: Placement): Placement {
  const text = childText(element, 'altitudemode');
  const mode = text === undefined ? inherited?.altitudeMode : MODES.get(text.toLowerCase());
  if (text !== undefined && !mode)
    builder.warn('assumed', `the altitude mode ${quote(text)} is unknown, so it is clamped`);
  const altitudeMode = mode ?? 'clampToGround';
  // OGC KML 2.2, section 6.3: the edges of a clamped polygon are straight in longitude and latitude.
  const pathType = element.name === 'polygon' && altitudeMode === 'clampToGround' ? 'linear' : 'greatCircle';
  return {
    heights: 'seaLevel',
    altitudeMode,
    extrude: childFlag(element, 'extrude') ?? inherited?.extrude,
    pathType,
  };
}

/** KML takes a missing altitude as 0, which in absolute mode is sea level and not the ellipsoid. */
function withAltitudes(tuples: Tuple[], { altitudeMode }: Placement, element: XmlElement): Tuple[] {
  const offset = altitudeMode === 'clampToGround' ? 0 : (childNumber(element, 'altitudeoffset') ?? 0);
  if (altitudeMode !== 'absolute' && offset === 0) return tuples;
  for (const tuple of tuples) {
    if (tuple.length === 2) tuple.push(0);
    if (typeof tuple[2] === 'number') tuple[2] += offset;
  }
  return tuples;
}

/** Each polygon's rings. KML allows one outer ring, but a writer that gives several means several polygons. */
function ringsOf(polygon: XmlElement): XmlElement[][] {
  const polygons: XmlElement[][] = [];
  const earlyHoles: XmlElement[] = [];
  for (const boundary of polygon.children) {
    const rings = child(boundary, 'linearring') ? children(boundary, 'linearring') : [boundary];
    for (const ring of rings) {
      if (boundary.name === 'outerboundaryis') polygons.push([ring]);
      else if (boundary.name === 'innerboundaryis') (polygons.at(-1) ?? earlyHoles).push(ring);
    }
  }
  const [first = [child(polygon, 'linearring') ?? polygon], ...others] = polygons;
  return [first.concat(earlyHoles), ...others];
}

async function addTrack(builder: FeatureBuilder, track: XmlElement, placement: Placement): Promise<void> {
  const [coords, whens] = [children(track, 'coord'), children(track, 'when')];
  const timed = whens.length === coords.length;
  if (!timed && whens.length > 0) {
    builder.warn(
      'ignored',
      `a track has ${whens.length} times for ${coords.length} positions, so they were left out`,
    );
  }
  const series = children(child(child(track, 'extendeddata'), 'schemadata'), 'simplearraydata');
  const tuples: Tuple[] = [];
  const times: (number | undefined)[] = [];
  const data = new Array<Properties | undefined>(coords.length);
  for (const { attributes, children: values } of series) {
    values.slice(0, coords.length).forEach(({ text }, index) => {
      const key = attributes.name ?? 'data';
      if (text) setProperty((data[index] ??= {}), key, numberOrText(text, key));
    });
  }
  const vertexProperties: (Properties | undefined)[] = [];
  for (const [index, { text }] of coords.entries()) {
    if (index % BATCH === BATCH - 1) await builder.context.pause();
    // An empty coord is KML's way to say that there was no fix at that time.
    if (text === '') continue;
    tuples.push(text.split(/[\s,]+/).map(numberIn));
    vertexProperties.push(data[index]);
    const when = timed ? whens[index].text : '';
    times.push(parseTime(when));
    if (when && times.at(-1) === undefined)
      builder.warn('ignored', `the time ${quote(when)} could not be read`);
  }
  withAltitudes(tuples, placement, track);
  if (tuples.length === 1) return builder.addPoint(tuples[0], placement);
  return builder.addLine(tuples, placement, {
    times: timed ? times : undefined,
    vertexProperties: series.length > 0 ? vertexProperties : undefined,
  });
}

/** Adds the geometries among an element's children. */
export async function addGeometries(
  builder: FeatureBuilder,
  parent: XmlElement,
  inherited?: Placement,
): Promise<void> {
  for (const element of parent.children) {
    const { name } = element;
    if (name === 'model') builder.skip('a 3D model', 'models are not supported');
    if (
      !/^(point|linestring|linearring|polygon|track|multitrack|multigeometry|geometrycollection)$/.test(name)
    )
      continue;
    const placement = placementOf(element, builder, inherited);
    const tuplesOf = async (holder: XmlElement | undefined): Promise<Tuple[]> =>
      withAltitudes(await parseCoordinates(holder, builder.context), placement, element);

    if (name === 'point') {
      const [first, ...others] = await tuplesOf(element);
      if (others.length === 0) await builder.addPoint(first, placement);
      else builder.skip('a point', `${quote(childText(element, 'coordinates'))} is more than one position`);
    } else if (name === 'linestring' || name === 'linearring') {
      const tuples = await tuplesOf(element);
      if (name === 'linearring' && String(tuples[0]) !== String(tuples.at(-1))) tuples.push(tuples[0]);
      await builder.addLine(tuples, placement);
    } else if (name === 'polygon') {
      const polygons = ringsOf(element);
      if (polygons.length > 1)
        builder.warn(
          'assumed',
          `a polygon has ${polygons.length} outer rings, so each was read as a polygon`,
        );
      for (const holders of polygons) {
        const rings: Tuple[][] = [];
        for (const holder of holders) rings.push(await tuplesOf(holder));
        await builder.addPolygon(rings, placement);
      }
    } else if (name === 'track') await addTrack(builder, element, placement);
    else await addGeometries(builder, element, placement);
  }
}
