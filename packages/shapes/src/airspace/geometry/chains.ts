/** Turns exact chains of sides into outlines and lists of positions. */
import { type Position } from '@westerly/core';
import { lerp, longitudeNear, norm, wrapLongitude } from '@westerly/core/internal';
import type { Location } from '@westerly/core/internal';
import { outlineOfCurve } from '../../surface/outline/build.js';
import type { Curve } from '../../surface/outline/curve.js';
import { evenSteps, FINEST_TOLERANCE, geodesicsAlong } from '../../surface/outline/geodesics.js';
import type { Outline } from '../../surface/outline/outline.js';
import type { Chain, Side } from './sides.js';

/** The parameter is a side's index, plus the fraction along it. */
function curveOf(chain: Chain, closed: boolean): Curve {
  const at = (parameter: number): Location => {
    if (parameter >= chain.length) return closed ? chain[0].at(0) : chain[chain.length - 1].at(1);
    return chain[Math.floor(parameter)].at(parameter % 1);
  };
  return {
    at,
    bow(x0, y0, x1, y1, from, to) {
      // Two samples, because an S-bend passes through the middle of its chord.
      const strays = [1 / 3, 2 / 3].map((share) => {
        const [x, y] = at(lerp(from, to, share));
        const straightX = lerp(x0, x1, share);
        return norm(longitudeNear(x, straightX) - straightX, y - lerp(y0, y1, share));
      });
      return 1.5 * Math.max(...strays);
    },
  };
}

export function outlineOfChain(chain: Chain, closed: boolean): Outline {
  const parameters = chain.flatMap(({ pieces = 1 }, index) =>
    Array.from({ length: pieces }, (_, piece) => index + piece / pieces),
  );
  return outlineOfCurve(curveOf(chain, closed), [...parameters, chain.length], closed);
}

function positionOn(side: Side, fraction: number): Position {
  const [longitude, latitude] = side.at(fraction);
  return side.rise
    ? [wrapLongitude(longitude), latitude, lerp(...side.rise, fraction)]
    : [wrapLongitude(longitude), latitude];
}

/** Positions whose geodesics stay within `tolerance` metres of the chain. */
export function positionsAlong(chain: Chain, closed: boolean, tolerance: number): Position[] {
  const positions = chain.flatMap((side) =>
    side.geodesic
      ? [positionOn(side, 0)]
      : geodesicsAlong(
          (fraction) => positionOn(side, fraction),
          evenSteps(1, side.pieces ?? 1),
          Math.max(tolerance, FINEST_TOLERANCE),
        ),
  );
  if (!closed) positions.push(positionOn(chain[chain.length - 1], 1));
  return positions;
}
