import { quote } from '@westerly/core/internal';
import { WGS84 } from '../crs/crs.js';
import type { Properties, Style, TimeSpan } from '../feature.js';
import { FeatureBuilder, type Placement } from '../geometry/feature-builder.js';
import { BATCH, samePosition, toPosition, type Draft } from '../geometry/positions.js';
import type { ReadContext } from '../read/context.js';
import { Unusable } from '../read/problems.js';
import { defined, memberOf, setProperty } from '../read/records.js';
import { readColor } from '../text/colors.js';
import { numberOrText } from '../text/identifiers.js';
import type { Text } from '../text/long-text.js';
import { parseDecimal } from '../text/numbers.js';
import { parseTime } from '../text/time.js';
import { child, children, childText, leavesOf, parseXml, type XmlElement } from '../xml/parse.js';

/** A point, far smaller than its elements, of which a long track has millions. */
interface Fix {
  readonly line: number;
  /** Or why there is none. */
  readonly position: Draft | string;
  readonly time: number | undefined;
  readonly properties: Properties | undefined;
  readonly problem: string | undefined;
}

const TEXT_FIELDS = new Set(['name', 'cmt', 'desc', 'src', 'sym', 'type']);
const NOT_PROPERTIES = new Set(['trkseg', 'ele', 'time']);

/** Extensions are flattened to their innermost names, such as `hr`. */
function propertiesOf(element: XmlElement): Properties | undefined {
  let properties: Properties | undefined;
  for (const field of element.children) {
    if (NOT_PROPERTIES.has(field.name)) continue;
    if (field.name === 'link') (properties ??= {}).link ??= field.attributes.href ?? field.text;
    else {
      for (const { name, spelling, text } of leavesOf(field)) {
        // Garmin's Subclass points into the map that the route was planned on.
        if (text === '' || name === 'subclass') continue;
        const key = name === 'desc' ? 'description' : field.name === 'extensions' ? spelling : name;
        properties ??= {};
        if (field.name === 'extensions' && Object.hasOwn(properties, key)) continue;
        setProperty(properties, key, TEXT_FIELDS.has(name) ? text : numberOrText(text, key));
      }
    }
  }
  return properties;
}

function readFix(element: XmlElement, context: ReadContext): Fix {
  const [height, when] = [childText(element, 'ele'), childText(element, 'time')];
  const [altitude, time] = [parseDecimal(height), when === undefined ? undefined : parseTime(when)];
  let problem: string | undefined;
  if (height !== undefined && Number.isNaN(altitude)) problem = `the elevation ${quote(height)}`;
  if (when !== undefined && time === undefined)
    problem = `${problem ? `${problem} and ` : ''}the time ${quote(when)}`;
  let position: Draft | string;
  try {
    const { lon, lat } = element.attributes;
    position = toPosition(Number.isNaN(altitude) ? [lon, lat] : [lon, lat, altitude], WGS84, context);
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    position = error.message;
  }
  return { line: element.line, position, time, properties: propertiesOf(element), problem };
}

/** From Garmin's `DisplayColor`, or the `color` of OsmAnd and the gpx_style schema. */
function styleOf(properties: Properties): Style | undefined {
  const given = memberOf(properties, 'displaycolor') ?? memberOf(properties, 'color');
  const [opacity, width] = [properties.opacity, properties.width].map((value) =>
    typeof value === 'number' && value >= 0 ? value : undefined,
  );
  // Garmin's palette has one name that CSS lacks, and OsmAnd puts alpha first.
  const css = String(given)
    .replace(/^darkyellow$/i, 'olive')
    .replace(/^#([\da-f]{2})([\da-f]{6})$/i, '#$2$1');
  const lineColor = readColor(css, opacity);
  return lineColor === undefined ? undefined : defined({ lineColor, lineWidth: width });
}

/** Returns the span of the segment's times. */
async function addSegment(
  builder: FeatureBuilder,
  fixes: readonly Fix[],
  placement: Placement,
): Promise<TimeSpan> {
  const positions: Draft[] = [];
  const kept: Fix[] = [];
  let [begin, end] = [Infinity, -Infinity];
  for (const [index, fix] of fixes.entries()) {
    if (index % BATCH === BATCH - 1) await builder.context.pause();
    if (typeof fix.position === 'string') {
      builder.skip(`the point on line ${fix.line}`, fix.position);
      continue;
    }
    if (fix.problem)
      builder.warn('ignored', `${fix.problem} of the point on line ${fix.line} could not be read`);
    positions.push(fix.position);
    kept.push(fix);
    [begin, end] = [Math.min(begin, fix.time ?? begin), Math.max(end, fix.time ?? end)];
  }
  if (positions.some((position) => !samePosition(position, positions[0]))) {
    await builder.addLine(positions, placement, {
      times: begin <= end ? kept.map((fix) => fix.time) : undefined,
      vertexProperties: kept.some((fix) => fix.properties) ? kept.map((fix) => fix.properties) : undefined,
    });
  } else if (positions.length > 0) {
    // A waypoint, or a receiver that stood still.
    await builder.addPoint(positions[0], placement);
  }
  return begin <= end ? { begin, end } : {};
}

/** Reads GPX 1.0 and 1.1. Each segment of a track is a part of its own. */
export async function readGpx(text: Text, context: ReadContext): Promise<void> {
  const fixesIn = new Map<XmlElement, Fix[]>();
  context.stage(0.8);
  const top = await parseXml(text, context, (element, parent) => {
    if (element.name !== 'trkpt' && element.name !== 'rtept') return false;
    const fixes = fixesIn.get(parent) ?? [];
    fixes.push(readFix(element, context));
    // Garmin's programs put the road from this point to the next within it.
    const road = children(child(child(element, 'extensions'), 'routepointextension'), 'rpt');
    for (const point of road) fixes.push({ ...readFix(point, context), properties: undefined });
    fixesIn.set(parent, fixes);
    return true;
  });

  const altitudeMode = context.options.altitudeMode ?? 'clampToGround';
  const placement: Placement = { heights: 'seaLevel', altitudeMode, pathType: 'greatCircle' };
  const elements = top.children.flatMap((root) => root.children);
  context.stage(1);
  for (const [index, element] of elements.entries()) {
    if (!['wpt', 'rte', 'trk'].includes(element.name)) continue;
    const builder = new FeatureBuilder(context, child(element, 'name')?.text, element.line);
    const segments =
      element.name === 'wpt'
        ? [[readFix(element, context)]]
        : [element, ...children(element, 'trkseg')].map((holder) => {
            const fixes = fixesIn.get(holder) ?? [];
            fixesIn.delete(holder);
            return fixes;
          });
    let [begin, end] = [Infinity, -Infinity];
    for (const fixes of segments) {
      const span = await addSegment(builder, fixes, placement);
      [begin, end] = [Math.min(begin, span.begin ?? begin), Math.max(end, span.end ?? end)];
    }
    const properties = propertiesOf(element) ?? {};
    const style = styleOf(properties);
    builder.finish({
      properties,
      style: style && (element.name === 'wpt' ? { markerColor: style.lineColor } : style),
      time: begin <= end ? { begin, end } : undefined,
    });
    await context.pause(index / elements.length);
  }
  for (const [{ spelling, line }, fixes] of fixesIn) {
    const place = `<${spelling}> on line ${line}`;
    context.warn(
      'skipped',
      `${fixes.length} points in ${place} were skipped because they are in no track or route.`,
    );
  }
}
