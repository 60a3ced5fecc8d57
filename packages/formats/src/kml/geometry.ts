import type { AltitudeMode } from '@westerly/core';
import { quote } from '@westerly/core/internal';
import type { Properties } from '../feature.js';
import type { FeatureBuilder, Placement } from '../geometry/feature-builder.js';
import { BATCH } from '../geometry/positions.js';
import type { ReadContext } from '../read/context.js';
import { setProperty } from '../read/records.js';
import { numberOrText, parseDecimal } from '../text/numbers.js';
import { parseTime } from '../text/time.js';
import { child, children, childText, type XmlElement } from '../xml/parse.js';
import { childFlag } from './values.js';

/** What is not a number stays text, to be quoted in the warning. */
type Tuple = (number | string)[];

/** Terrain has no sea floor apart from the ground. */
const MODES: ReadonlyMap<string, AltitudeMode> = new Map([
  ['absolute', 'absolute'],
  ['relativetoground', 'relativeToGround'],
  ['relativetoseafloor', 'relativeToGround'],
  ['clamptoground', 'clampToGround'],
  ['clampedtoground', 'clampToGround'],
  ['clamptoseafloor', 'clampToGround'],
]);

function numberIn(word: string): number | string {
  const number = parseDecimal(word);
  return Number.isNaN(number) ? word : number;
}

/** Commas join numbers into a tuple whatever spaces surround them, and a space alone starts the next. */
export async function parseCoordinates(
  element: XmlElement | undefined,
  context: ReadContext,
): Promise<Tuple[]> {
  const tuples: Tuple[] = [];
  let tuple: Tuple = [];
  let joined = false;
  for (const [word] of (childText(element, 'coordinates') ?? '').matchAll(/[^\s,]+|,/g)) {
    if (word === ',') {
      if (joined) tuple.push('');
      joined = true;
      continue;
    }
    // Some writers put commas between the tuples too.
    if (!joined || tuple.length >= 3 || tuples.length === 0) {
      if (tuples.push((tuple = [])) % BATCH === 0) await context.pause();
    }
    tuple.push(numberIn(word));
    joined = false;
  }
  return tuples;
}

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
function withAltitudes(tuples: Tuple[], { altitudeMode }: Placement): Tuple[] {
  if (altitudeMode === 'absolute') for (const tuple of tuples) if (tuple.length === 2) tuple.push(0);
  return tuples;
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
      if (text) setProperty((data[index] ??= {}), attributes.name ?? 'data', numberOrText(text));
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
  withAltitudes(tuples, placement);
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
      withAltitudes(await parseCoordinates(holder, builder.context), placement);

    if (name === 'point') {
      const [first, ...others] = await tuplesOf(element);
      if (others.length === 0) await builder.addPoint(first, placement);
      else builder.skip('a point', `${quote(childText(element, 'coordinates'))} is more than one position`);
    } else if (name === 'linestring' || name === 'linearring') {
      const tuples = await tuplesOf(element);
      if (name === 'linearring' && String(tuples[0]) !== String(tuples.at(-1))) tuples.push(tuples[0]);
      await builder.addLine(tuples, placement);
    } else if (name === 'polygon') {
      const outer = child(element, 'outerboundaryis') ?? element;
      const rings = [await tuplesOf(child(outer, 'linearring') ?? outer)];
      for (const inner of children(element, 'innerboundaryis')) {
        const holes = children(inner, 'linearring');
        for (const hole of holes.length > 0 ? holes : [inner]) rings.push(await tuplesOf(hole));
      }
      await builder.addPolygon(rings, placement);
    } else if (name === 'track') await addTrack(builder, element, placement);
    else await addGeometries(builder, element, placement);
  }
}
