import { carryBetween } from '@westerly/core/internal';
import type { ShapeDefinition } from '../definition.js';
import { ceilingOf, lowerCeiling, type Slab } from './airspace.js';
import { angleHandle, partHandles } from './handles.js';
import { discThrough, turned, wedgeHandles, type Wedge } from './round-airspaces.js';
import type { Carry } from './vertex-lists.js';

/** Degrees between the handles of one layer and the next, which would otherwise all stand in a row. */
const STAGGER = 40;

interface Cake extends Slab {
  readonly layers: readonly Wedge[];
}

const widestOf = (layers: readonly Wedge[]): Wedge | undefined =>
  layers.toSorted((a, b) => b.outerRadius - a.outerRadius)[0];

const carryLayers = (layers: readonly Wedge[], carry: Carry): Wedge[] =>
  layers.map((layer) => ({ ...layer, center: carry(layer.center) }));

/** Three tiers that widen upwards, for a cake that is drawn with no layers to scale. */
function tiersOf({
  lowerAltitude,
  upperAltitude,
  lowerTerrainConforming,
  upperTerrainConforming,
}: Slab): Wedge[] {
  const altitudeAt = (tier: number): number => lowerAltitude + ((upperAltitude - lowerAltitude) * tier) / 3;
  return [0, 1, 2].map((tier) => ({
    center: [0, 0],
    innerRadius: 0,
    outerRadius: tier + 1,
    leftAzimuth: 0,
    rightAzimuth: 360,
    lowerAltitude: altitudeAt(tier),
    upperAltitude: altitudeAt(tier + 1),
    lowerTerrainConforming: tier === 0 ? lowerTerrainConforming : upperTerrainConforming,
    upperTerrainConforming,
  }));
}

export const cake: ShapeDefinition<Cake> = {
  center({ layers }) {
    const widest = widestOf(layers);
    return widest && ceilingOf(widest)(widest.center);
  },
  move: ({ layers }, carry) => ({ layers: carryLayers(layers, carry) }),
  shadow: ({ layers }) => ({ layers: layers.map((layer) => ({ ...layer, ...lowerCeiling(layer) })) }),
  handles({ layers }, context) {
    const widest = widestOf(layers);
    if (!widest) return [];
    const arm = { pivot: widest.center, azimuth: context.heading, distance: 1.2 * widest.outerRadius };
    return [
      ...layers.flatMap((layer, i) =>
        partHandles<Wedge, Cake>(wedgeHandles(layer, context, STAGGER * (i + 1)), i, (change) => ({
          layers: layers.with(i, { ...layer, ...change }),
        })),
      ),
      angleHandle(ceilingOf(widest), {
        ...arm,
        set: (_, turn) => ({
          layers: carryLayers(layers, carryBetween(arm.pivot, arm.pivot, turn)).map((layer) => ({
            ...layer,
            ...turned(layer, turn),
          })),
        }),
      }),
    ];
  },
  sketch: {
    minimum: 2,
    maximum: 2,
    through(points, state) {
      const { center, outerRadius } = discThrough(points);
      const model = state.layers.length > 0 ? state.layers : tiersOf(state);
      const scale = outerRadius / (widestOf(model)?.outerRadius || 1);
      return {
        layers: model.map((layer) => ({
          ...layer,
          center,
          innerRadius: layer.innerRadius * scale,
          outerRadius: layer.outerRadius * scale,
        })),
      };
    },
  },
};
