import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Globe } from '../geo/globe.js';
import { localAxes, toCartesian } from '../geo/ellipsoid.js';
import { scale } from '../geo/vector.js';
import type { FrameContext } from '../scene/frame-context.js';
import { SceneView } from '../view/scene-view.js';
import { globeSpace } from '../view/space.js';
import { GridField } from './grid-field.js';
import { GridLattice } from './grid-lattice.js';
import { GridMesh } from './grid-mesh.js';

/** The mesh of a 0.2° grid, seen from above through so wide a lens that none of it is left out. */
function meshOf(width: number, height: number, values: Float32Array, [x, y, altitude]: number[]): GridMesh {
  const { east, north, up } = localAxes([x, y]);
  const pose = { eye: toCartesian([x, y, altitude]), forward: scale(up, -1), right: east, up: north };
  const lens = {
    width: 1e6,
    height: 1e6,
    pixelRatio: 1,
    focalLength: 120,
    fixedDepth: undefined,
  };
  const view = new SceneView({ ...pose, ...lens }, globeSpace({ factor: 1, origin: 0 }), new Globe());
  const mesh = new GridMesh(new GridLattice(new GridField(width, height, values), [0, 0, 0.2, 0.2]), false);
  const dc = { view, drawPart: (_: unknown, draw: () => void) => draw() } as unknown as FrameContext;
  mesh.update(dc, { altitude: 0, verticalScale: 1, aboveGround: false }, [-9, 9]);
  return mesh;
}

const side = fc.integer({ min: 2, max: 500 });
const degrees = fc.double({ min: 0, max: 0.2, noNaN: true });
const eye = fc.tuple(degrees, degrees, fc.integer({ min: 200, max: 9000 }));

test('patches of different detail meet without cracks', () => {
  fc.assert(
    fc.property(side, side, eye, (width, height, from) => {
      const values = Float32Array.from({ length: width * height }, (_, i) => ((i * 7919) % 19) - 9);
      // An edge that two triangles share comes and goes, which leaves those on the rim.
      const open = new Map<string, number[]>();
      for (const { patch } of meshOf(width, height, values, from).placed) {
        const { places, relief, width: across, height: down } = patch;
        const toggle = (...ends: number[]): void => {
          const names = ends
            .map((end) => `${places[4 * end]} ${places[4 * end + 1]} ${relief[4 * end]}`)
            .sort();
          if (names[0] !== names[1] && !open.delete(`${names}`))
            open.set(
              `${names}`,
              ends.flatMap((end) => [places[4 * end], places[4 * end + 1]]),
            );
        };
        for (const row of [0, down - 1])
          for (let x = 1; x < across; x++) toggle(row * across + x - 1, row * across + x);
        for (const x of [0, across - 1])
          for (let row = 1; row < down; row++) toggle((row - 1) * across + x, row * across + x);
      }
      const onRim = ([x0, y0, x1, y1]: number[]): boolean =>
        (x0 === x1 && x0 % (width - 1) === 0) || (y0 === y1 && y0 % (height - 1) === 0);
      expect(open.size).toBeGreaterThan(3);
      expect([...open.values()].filter((edge) => !onRim(edge))).toEqual([]);
    }),
    { numRuns: 25 },
  );
});

test('a lone peak or pit keeps its height, wherever it is and however far', () => {
  fc.assert(
    fc.property(
      side,
      side,
      fc.nat(),
      fc.constantFrom(-9, 9),
      fc.integer({ min: 2e4, max: 1e6 }),
      (width, height, place, value, altitude) => {
        const values = new Float32Array(width * height);
        values[place % values.length] = value;
        const drawn = meshOf(width, height, values, [0.1, 0.1, altitude]).placed.flatMap(({ patch }) => [
          ...patch.relief.filter((_, i) => i % 4 === 0),
        ]);
        expect(drawn).toContain(value);
      },
    ),
    { numRuns: 200 },
  );
});
