// Geodesy and measurement with no window, over an elevation model of the program's own.
import * as core from 'westerly/core';
import { CappedCylinder, Path, SurfaceCircle, SurfaceSector } from 'westerly/shapes';
import { near, same, thrownBy } from './support.js';

class Plateau implements core.ElevationModel {
  readonly range = [1000, 1000] as const;
  elevationAt(): number {
    return 1000;
  }
}

/** Metres in a degree of the equator. */
const DEGREE = (6378137 * Math.PI) / 180;

export default async function (): Promise<void> {
  const positions: core.Position[] = [
    [0, 0],
    [1, 0],
  ];
  near('distance', core.distanceBetween([0, 0], [1, 0]), DEGREE, 1e-6);
  near('azimuth', core.azimuthBetween([0, 0], [1, 0], 'rhumbLine'), 90, 1e-9);
  near('destination', core.destination([0, 0], 90, DEGREE)[0], 1, 1e-9);
  near('midpoint', core.interpolate([0, 0], [1, 0], 0.5)[0], 0.5, 1e-9);
  near('round trip', core.fromCartesian(core.toCartesian([10, 45, 300]))[2], 300, 1e-6);
  same(
    'sector',
    core.boundingSector([
      [179, 1],
      [-179, 2],
    ]),
    [179, 1, -179, 2],
  );
  near('path', new Path({ positions, pathType: 'greatCircle' }).getLength(), DEGREE, 0.01);

  const globe = new core.Globe({ elevation: new Plateau() });
  const measurer = new core.LengthMeasurer({ positions, followTerrain: true });
  near('over terrain', await measurer.getLengthAsync(globe), DEGREE * (1 + 1000 / 6378137), 0.1);
  near('climb', measurer.getProfile(globe).climb, 0, 1e-6);
  near('octant', new SurfaceSector({ sector: [0, 0, 90, 90] }).getArea(), 510_065_621_724_088 / 8, 1e4);
  near('small circle', new SurfaceCircle({ radius: 100 }).getArea(), Math.PI * 1e4, 0.1);

  const zone = new CappedCylinder({ center: [0.5, 0], outerRadius: 5000, upperAltitude: 900 });
  same('contains', [zone.contains([0.5, 0, 800]), zone.contains([0.5, 0, 1000])], [true, false]);
  const [passage] = zone.intersectPath([
    [0, 0, 500],
    [1, 0, 500],
  ]);
  near('passage', passage.exitDistance - passage.entryDistance, 10_000, 2);

  same('units', new core.UnitsFormat({ system: 'metric' }).length(1500, 1), '1.5 km');
  same(
    'bad value',
    thrownBy(() => new SurfaceCircle({ radius: -1 })),
    'RangeError',
  );
  same(
    'bad option',
    thrownBy(() => new SurfaceCircle({ radios: 1 } as object)),
    'TypeError',
  );
}
