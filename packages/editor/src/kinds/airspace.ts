/** What all airspaces have in common: a floor and a ceiling. */
import type { AltitudeMode, Globe, Position } from '@westerly/core';
import type { Handle, Place } from '../definition.js';
import { describeAltitude } from '../describe-altitude.js';
import { heightOfPlace } from '../locate.js';
import { LIFT, type Level } from './handles.js';

export interface Slab {
  readonly lowerAltitude: number;
  readonly upperAltitude: number;
  readonly lowerTerrainConforming: boolean;
  readonly upperTerrainConforming: boolean;
  readonly groundReference?: Position;
}

/** The shadow's ceiling is this share of the way up, so that the two do not flicker through each other. */
const SHADOW_HEIGHT = 0.95;

export const modeOf = (conforming: boolean): AltitudeMode => (conforming ? 'relativeToGround' : 'absolute');

function levelAt(altitude: number, conforming: boolean, groundReference?: Position): Level {
  return ([longitude, latitude]) => ({
    position: [longitude, latitude, altitude],
    altitudeMode: modeOf(conforming),
    groundReference,
    surfaces: true,
  });
}

export const ceilingOf = (slab: Slab): Level =>
  levelAt(slab.upperAltitude, slab.upperTerrainConforming, slab.groundReference);
const floorOf = (slab: Slab): Level =>
  levelAt(slab.lowerAltitude, slab.lowerTerrainConforming, slab.groundReference);

/** Handles for the floor and the ceiling, on the wall at one location. Neither can pass the other there. */
export function slabHandles<State extends Slab>(
  slab: State,
  location: Position,
  globe: Globe,
): Handle<State>[] {
  const height = (level: Level): number => heightOfPlace(level(location), globe);
  const handle = (key: 'lowerAltitude' | 'upperAltitude', place: Place, lift: number): Handle<State> => ({
    ...place,
    purpose: key,
    role: 'altitude',
    lift,
    drag(to) {
      const change = { [key]: to[2] } as Partial<State>;
      const next = { ...slab, ...change };
      return height(floorOf(next)) < height(ceilingOf(next)) ? change : undefined;
    },
    describe: (format) =>
      `${key === 'lowerAltitude' ? 'Floor' : 'Ceiling'} ${describeAltitude(format, [location[0], location[1], slab[key]], place.altitudeMode)}` +
      (place.altitudeMode === 'relativeToGround' ? ' above ground' : ''),
  });
  return [
    handle('lowerAltitude', floorOf(slab)(location), 0),
    handle('upperAltitude', ceilingOf(slab)(location), LIFT),
  ];
}

export function lowerCeiling<State extends Slab>({ lowerAltitude, upperAltitude }: State): Partial<State> {
  const base = lowerAltitude < upperAltitude ? lowerAltitude : 0;
  return { upperAltitude: base + SHADOW_HEIGHT * (upperAltitude - base) } as Partial<State>;
}
