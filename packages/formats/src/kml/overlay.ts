import type { Position, Sector } from '@westerly/core';
import { clamp, RADIANS, sectorFromSpan } from '@westerly/core/internal';
import { WGS84 } from '../crs/crs.js';
import type { OverlayGeometry } from '../feature.js';
import type { FeatureBuilder } from '../geometry/feature-builder.js';
import { toPosition, toPositions } from '../geometry/positions.js';
import type { ReadContext } from '../read/context.js';
import { Unusable } from '../read/problems.js';
import { child, childText, type XmlElement } from '../xml/parse.js';
import { parseCoordinates } from './coordinates.js';
import type { Links, Origin } from './links.js';
import { childNumber, kmlColor } from './values.js';

type Place = Pick<OverlayGeometry, 'corners' | 'sector'>;

function placeInBox(box: XmlElement, context: ReadContext): Place {
  const corner = (x: string, y: string): Position => {
    const latitude = childNumber(box, y);
    // A world image's cells may be centred on the poles, so that its edges lie beyond them.
    const within =
      latitude !== undefined && Math.abs(latitude) <= 91 ? clamp(latitude, -90, 90) : childText(box, y);
    return toPosition([childText(box, x), within], WGS84, context);
  };
  const [[west, south], [given, north]] = [corner('west', 'south'), corner('east', 'north')];
  const east = given < west ? given + 360 : given;
  if (south >= north || east <= west) throw new Unusable('its box has no area');

  const angle = (childNumber(box, 'rotation') ?? 0) * RADIANS;
  const [longitude, latitude] = [(west + east) / 2, (south + north) / 2];
  // The box turns counter-clockwise as it lies on the ground, where degrees of longitude are shorter.
  const narrowing = Math.max(Math.cos(latitude * RADIANS), 0.1);
  const turned = (x: number, y: number): Position => {
    if (angle === 0) return [x, y];
    const [right, up] = [(x - longitude) * narrowing, y - latitude];
    return [
      longitude + (right * Math.cos(angle) - up * Math.sin(angle)) / narrowing,
      clamp(latitude + right * Math.sin(angle) + up * Math.cos(angle), -90, 90),
    ];
  };
  const corners = [
    turned(west, south),
    turned(east, south),
    turned(east, north),
    turned(west, north),
  ] as const;
  const sector: Sector =
    east - west === 360 ? [west, south, east, north] : sectorFromSpan(west, south, east, north);
  return angle === 0 ? { corners, sector } : { corners };
}

async function placeOf(overlay: XmlElement, context: ReadContext): Promise<Place> {
  const [quad, box] = [child(overlay, 'latlonquad'), child(overlay, 'latlonbox')];
  if (!quad) {
    if (!box) throw new Unusable('it has no LatLonBox');
    return placeInBox(box, context);
  }
  const corners = await toPositions(await parseCoordinates(quad, context), WGS84, context);
  if (corners.length < 4) throw new Unusable(`its LatLonQuad has ${corners.length} corners`);
  const [a, b, c, d] = corners.map(([longitude, latitude]): Position => [longitude, latitude]);
  return { corners: [a, b, c, d] };
}

export function addOverlay(
  builder: FeatureBuilder,
  overlay: XmlElement,
  links: Links,
  origin: Origin,
): Promise<void> {
  return builder.attempt('a ground overlay', async () => {
    const place = await placeOf(overlay, builder.context);
    const icon = child(overlay, 'icon');
    const href = childText(icon, 'href') ?? icon?.text;
    if (!href) throw new Unusable('it has no image');
    const image = await links.image(href, origin);
    const color = kmlColor(childText(overlay, 'color') ?? '') ?? '#ffffffff';
    if (!color.startsWith('#ffffff')) builder.warn('ignored', 'its image is drawn without its tint');
    if (childText(overlay, 'altitudemode')?.toLowerCase() === 'absolute') {
      builder.warn('approximated', 'its image is laid on the ground, not at its altitude');
    }
    const [opacity, drawOrder] = [parseInt(color.slice(7), 16) / 255, childNumber(overlay, 'draworder') ?? 0];
    builder.add({ kind: 'overlay', image, ...place, opacity, drawOrder });
  });
}
