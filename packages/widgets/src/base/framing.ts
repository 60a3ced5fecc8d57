import type { Extent, Framable, WorldWindow } from '@westerly/core';
import { Pacer, sectorWidth, unionOfExtents } from '@westerly/core/internal';
import { flightTime } from './motion.js';

/** Seconds. */
const FLIGHT_TIME = 1.2;
/** More shapes are framed by this many of them, evenly spread. Measuring all would take seconds. */
const MOST_MEASURED = 5000;
/** Milliseconds of measuring between turns of the page. */
const SLICE = 8;
/** The share of an extent's size that is left on each side, for controls and for an editor's handles. */
const ROOM = 0.3;
/** Degrees. What is smaller than this, and stands above the ground, is seen at a tilt. */
const LOCAL = 5;

function withRoom(extent: Extent): Extent {
  const [west, south, , north] = extent.sector;
  const width = sectorWidth(extent.sector);
  if (width > 90) return extent;
  const across = ROOM * width;
  const down = ROOM * (north - south);
  return {
    ...extent,
    sector: [west - across, Math.max(south - down, -90), west + width + across, Math.min(north + down, 90)],
  };
}

/** Flies to shapes, with room round them. Resolves once the flight has begun. */
export async function flyToShapes(wwd: WorldWindow, shapes: readonly Framable[]): Promise<void> {
  const pacer = new Pacer(undefined, SLICE);
  const step = Math.ceil(shapes.length / MOST_MEASURED);
  const extents: Extent[] = [];
  for (let i = 0; i < shapes.length; i += step) {
    await pacer.pause();
    if (wwd.destroyed) return;
    const extent = shapes[i].getExtent(wwd.globe);
    if (extent) extents.push(extent);
  }
  const whole = unionOfExtents(extents);
  if (!whole) return;
  const isLocal = whole.sector[3] - whole.sector[1] < LOCAL;
  const isRaised = whole.maxAltitude > whole.minAltitude;
  const flight = { duration: flightTime(FLIGHT_TIME), tilt: isLocal && isRaised ? 45 : 0 };
  void wwd.goTo({ getExtent: () => withRoom(whole) }, flight);
}
