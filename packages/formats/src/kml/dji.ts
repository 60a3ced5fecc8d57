/** DJI's drone missions: KML whose waypoints keep their heights in WPML elements, not in their coordinates. */
import { quote } from '@westerly/core/internal';
import type { Properties } from '../feature.js';
import type { FeatureBuilder, Placement } from '../geometry/feature-builder.js';
import { setProperty } from '../read/records.js';
import { numberOrText } from '../text/identifiers.js';
import type { Text } from '../text/long-text.js';
import { child, childText, type XmlElement } from '../xml/parse.js';
import { parseCoordinates } from './coordinates.js';
import { childFlag, childNumber } from './values.js';

/** What a mission's folder says of its waypoints. */
export interface Wayline {
  readonly heightMode: string;
  /** Metres, for waypoints that have no height of their own. */
  readonly globalHeight: number | undefined;
}

const ABOVE_GROUND: Placement = { heights: 'seaLevel', altitudeMode: 'relativeToGround' };
const PLACEMENTS: ReadonlyMap<string, Placement> = new Map([
  ['wgs84', { heights: 'ellipsoid', altitudeMode: 'absolute' }],
  ['egm96', { heights: 'seaLevel', altitudeMode: 'absolute' }],
  ['abovegroundlevel', ABOVE_GROUND],
  ['realtimefollowsurface', ABOVE_GROUND],
]);

export function isMission(text: Text): boolean {
  return /xmlns:\w+\s*=\s*["'][^"']*\/wpmz\//.test(text.slice(0, 2000));
}

export function waylineOf(folder: XmlElement): Wayline {
  const planned = childText(child(folder, 'waylinecoordinatesysparam'), 'heightmode');
  return {
    heightMode: childText(folder, 'executeheightmode') ?? planned ?? 'relativeToStartPoint',
    globalHeight: childNumber(folder, 'globalheight'),
  };
}

export function isWaypoint(placemark: XmlElement): boolean {
  return !!child(placemark, 'point') && !!child(placemark, 'index');
}

/** Adds the waypoint at its height, and its settings to `properties`. */
export async function addWaypoint(
  builder: FeatureBuilder,
  placemark: XmlElement,
  { heightMode, globalHeight }: Wayline,
  properties: Properties,
): Promise<void> {
  for (const { name, spelling, text, children } of placemark.children) {
    if (children.length === 0 && text !== '' && name !== 'styleurl' && !Object.hasOwn(properties, spelling))
      setProperty(properties, spelling, numberOrText(text, spelling));
  }
  const shared = childFlag(placemark, 'useglobalheight') ? globalHeight : undefined;
  const height =
    childNumber(placemark, 'executeheight') ?? shared ?? childNumber(placemark, 'height') ?? globalHeight;
  const [tuple = []] = await parseCoordinates(child(placemark, 'point'), builder.context);
  if (height === undefined)
    return builder.addPoint(tuple, { heights: 'seaLevel', altitudeMode: 'clampToGround' });
  const placement = PLACEMENTS.get(heightMode.toLowerCase());
  if (!placement) {
    builder.warnOnce(
      'approximated',
      `The mission's heights are from the take-off point (${quote(heightMode)}), and are shown above the ground under each waypoint.`,
    );
  }
  return builder.addPoint([tuple[0], tuple[1], height], placement ?? ABOVE_GROUND);
}
