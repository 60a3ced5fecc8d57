import { destination } from '@westerly/core';
import { Airspace, checks, defineOptions, SurfaceShape } from '@westerly/shapes';

const cornersOf = ({ center, reach }) => [0, 120, 240].map((azimuth) => destination(center, azimuth, reach));

const TRIANGLE = {
  center: { check: checks.position, default: [0, 0] },
  reach: { check: checks.number(0), default: 1000 },
};

export class Triangle extends SurfaceShape {
  static {
    defineOptions(this, TRIANGLE);
  }

  getOutlines() {
    return [cornersOf(this)];
  }
}

export class Wedge extends Airspace {
  static {
    defineOptions(this, TRIANGLE);
  }

  getFootprints() {
    const { lowerAltitude, upperAltitude, lowerTerrainConforming, upperTerrainConforming } = this;
    const levels = { lowerAltitude, upperAltitude, lowerTerrainConforming, upperTerrainConforming };
    return [{ ...levels, boundaries: [cornersOf(this)] }];
  }
}

export class Trail extends SurfaceShape {
  static {
    defineOptions(this, { stops: { check: checks.positions, default: [] } });
  }

  get hasInterior() {
    return false;
  }

  getOutlines() {
    return [this.stops];
  }
}
