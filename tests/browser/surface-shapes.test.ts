import { destination } from '@westerly/core';
import {
  SurfaceCircle,
  SurfaceEllipse,
  SurfaceImage,
  SurfaceMultiPolygon,
  SurfacePolygon,
  SurfacePolyline,
  SurfaceQuad,
  SurfaceSector,
  SurfaceSquare,
  SurfaceText,
} from '@westerly/shapes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TEST_FONT as font } from '../support/fonts.ts';
import { numbers, places } from '../support/geodesy.ts';
import { animationFrames, openGlobe } from '../support/globe.ts';
import { fill, gap, objectsOf, square, squareAround, stroke } from '../support/shapes.ts';

const SMALL = { width: 240, height: 240 };
const attributes = fill('red');

function imageOf(width, height, colorAt) {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d');
  for (let i = 0; i < width * height; i++) {
    context.fillStyle = colorAt(i % width, Math.floor(i / width));
    context.fillRect(i % width, Math.floor(i / width), 1, 1);
  }
  return canvas;
}
const plain = (color) => imageOf(1, 1, () => color);
/** Red and lime above blue and yellow. */
const quarters = () => imageOf(64, 64, (x, y) => ['red', 'lime', 'blue', 'yellow'][(x >> 5) + 2 * (y >> 5)]);

const offset = (center, east, north) =>
  destination(center, (Math.atan2(east, north) * 180) / Math.PI, Math.hypot(east, north));

/** An even mesh, `side` metres each way. */
function meshAround(center, side, count) {
  const share = (index) => index / (count - 1) - 0.5;
  const positions = Array.from({ length: count ** 2 }, (_, i) =>
    offset(center, side * share(i % count), -side * share(Math.floor(i / count))),
  );
  return { columns: count, rows: count, positions };
}

/** Each is red at its centre, and reaches some 100 km from it. */
const SHAPES = {
  polygon: (center) => new SurfacePolygon({ boundaries: [squareAround(center, 2e5)], attributes }),
  polyline: (center) =>
    new SurfacePolyline({
      positions: [offset(center, -1e5, -5e4), offset(center, 1e5, 5e4)],
      attributes: stroke('red', 12),
    }),
  circle: (center) => new SurfaceCircle({ center, radius: 1e5, attributes }),
  ellipse: (center) =>
    new SurfaceEllipse({ center, majorRadius: 1.3e5, minorRadius: 6e4, heading: 30, attributes }),
  quad: (center) => new SurfaceQuad({ center, width: 2e5, height: 1e5, heading: 30, attributes }),
  square: (center) => new SurfaceSquare({ center, size: 1.5e5, heading: 20, attributes }),
  sector: ([x, y]) =>
    new SurfaceSector({ sector: y === 90 ? [-180, 89, 180, 90] : [x - 1, y - 1, x + 1, y + 1], attributes }),
  multiPolygon: (center) =>
    new SurfaceMultiPolygon({
      polygons: [-4e4, 4e4].map((shift) => [squareAround(offset(center, shift, shift), 1.3e5)]),
      attributes,
    }),
  text: (position) => new SurfaceText({ text: '█', font, position, size: 2e5, heading: 20, attributes }),
  imageByCorners: (center) => new SurfaceImage({ image: plain('red'), corners: squareAround(center, 2e5) }),
  imageByMesh: (center) => new SurfaceImage({ image: plain('red'), mesh: meshAround(center, 2e5, 6) }),
  imageBySector: (center) => new SurfaceImage({ image: plain('red'), sector: SHAPES.sector(center).sector }),
};

/** Compares the picture with picks and `contains` on a lattice, away from edges. Returns the points inside. */
function expectAgreement(wwd, picture, shape, label) {
  let inside = 0;
  for (let y = 8.5; y < SMALL.height; y += 16) {
    for (let x = 8.5; x < SMALL.width; x += 16) {
      const position = wwd.toPosition({ x, y });
      const colors = [-6, 0, 6].flatMap((dx) =>
        [-6, 0, 6].map((dy) => picture.nameAt({ x: x + dx, y: y + dy })),
      );
      if (!position || !['red', 'ground'].some((name) => colors.every((color) => color === name))) continue;
      const drawn = colors[0] === 'red';
      const answers = [objectsOf(wwd.pick({ x, y })).includes(shape), shape.contains(position)];
      expect(answers, `${label} at ${position}`).toEqual([drawn, drawn && shape.kind !== 'SurfacePolyline']);
      if (drawn) inside++;
    }
  }
  return inside;
}

test.each([
  ['at the equator', '3d', [20, 0]],
  ['across 180°', '3d', [180, -16]],
  ['over a pole', '3d', [0, 90]],
  ['at the equator', '2d', [20, 0]],
  ['across 180°', '2d', [180, -16]],
  ['round a pole', '2d', [0, 90]],
])('every shape is drawn, picked and moved %s in %s', async (_, mode, center) => {
  const { wwd, layer, look, nextFrame } = openGlobe({ ...SMALL, mode });
  const polar = center[1] === 90;
  // A map has no place for the pole itself, and a pixel beside it will do on the globe too.
  const probe = polar ? [0.2, mode === '2d' ? 89.8 : 89.98] : center;
  await look({ center: polar && mode === '2d' ? [0, 88] : center, range: 7e5 });
  for (const [name, make] of Object.entries(SHAPES)) {
    const expectAt = (picture, position, present) => {
      const point = wwd.toScreen(position);
      expect(picture.nameAt(point), `${name} at ${position}`).toBe(present ? 'red' : 'ground');
      expect(objectsOf(wwd.pick(point)), `${name} at ${position}`).toEqual(present ? [shape] : []);
    };
    layer.clear();
    const shape = layer.add(make(center));
    const picture = await look();
    // On a map, a line through the pole is two meridians, which the probe is not on.
    if (name !== 'polyline' || !polar || mode === '3d') expectAt(picture, probe, true);
    expectAgreement(wwd, picture, shape, name);
    expect(objectsOf(wwd.pickRectangle({ x: 0, y: 0, ...SMALL })), name).toEqual([shape]);

    const target = polar ? [0, 87.8] : offset(center, -1.6e5, 1.6e5);
    shape.moveTo(target);
    const moved = await nextFrame();
    expectAt(moved, target, true);
    expectAt(moved, probe, false);
  }
});

test('what is drawn, what is picked and what is contained agree, anywhere and from any side', async () => {
  const { wwd, layer, look } = openGlobe(SMALL);
  const areas = Object.keys(SHAPES).filter((name) => name !== 'polyline');
  let run = 0;
  await fc.assert(
    fc.asyncProperty(places(), numbers(0, 360), numbers(4e5, 1e6), async (center, heading, range) => {
      const name = areas[run++ % areas.length];
      layer.clear();
      const shape = layer.add(SHAPES[name]([0, 0]));
      shape.moveTo(center);
      expect(expectAgreement(wwd, await look({ center, heading, range }), shape, name)).toBeGreaterThan(0);
    }),
    { numRuns: areas.length, endOnFailure: true },
  );
});

test('curves are exact close up, and large shapes cover the right side of the globe', async () => {
  const { wwd, layer, look } = openGlobe(SMALL);
  const center = [30, 10];
  const circle = layer.add(new SurfaceCircle({ center, radius: 1.3e7, attributes }));
  for (const pole of [90, -90]) {
    const picture = await look({ center: [0, pole], range: 1e7 });
    expect(picture.nameAt(wwd.toScreen([0, pole]))).toBe('red');
    expectAgreement(wwd, picture, circle, 'circle');
    expect(picture.nameAt(wwd.toScreen([-150, 0.5 * pole]))).toBe('ground');
  }
  for (const radius of [1.3e7, 2000]) {
    circle.radius = radius;
    const picture = await look({ center: destination(center, 71, radius), range: 200 });
    const colorAt = (distance) => picture.nameAt(wwd.toScreen(destination(center, 71, distance)));
    expect([colorAt(radius - 2.5), colorAt(radius + 2.5)]).toEqual(['red', 'ground']);
  }

  layer.clear();
  const sector = [-170, -30, 170, 30];
  for (const shape of [
    new SurfaceSector({ sector, attributes }),
    new SurfaceImage({ sector, image: plain('red') }),
  ]) {
    layer.clear();
    layer.add(shape);
    const picture = await look({ center: [180, 0], range: 1e7 });
    expect([160, 180, -160].map((x) => picture.nameAt(wwd.toScreen([x, 0])))).toEqual([
      'red',
      'ground',
      'red',
    ]);
    expect((await look({ center: [0, 0], range: 1e7 })).nameAt(wwd.toScreen([0, 29]))).toBe('red');
  }
});

test('no outline runs along 180° or into a pole', async () => {
  const { layer, look } = openGlobe(SMALL);
  for (const center of [
    [180, -16],
    [0, 90],
  ]) {
    layer.clear();
    for (const name of Object.keys(SHAPES).filter(
      (each) => !['polyline', 'text', 'multiPolygon'].includes(each),
    )) {
      const shape = layer.add(SHAPES[name](center));
      shape.attributes = { interiorColor: 'red', drawOutline: true, outlineColor: 'lime', outlineWidth: 3 };
      if (shape.image) shape.opacity = 0;
      else shape.attributes.drawInterior = false;
    }
    const outline = (await look({ center, range: 5e5 })).find('lime');
    expect(outline.length).toBeGreaterThan(1000);
    expect(Math.min(...outline.map((point) => gap(point, { x: 120, y: 120 })))).toBeGreaterThan(15);
  }
});

test('degenerate shapes never stop the others from being drawn and picked', async () => {
  const { wwd, layer, look } = openGlobe(SMALL);
  const bowTie = [
    [4, 4],
    [6, 6],
    [6, 4],
    [4, 6],
  ];
  for (const at of [
    [5, 5],
    [0, 90],
    [180, -90],
  ]) {
    const rings = [[], [at], [at, at, at, at], bowTie, [at, [at[0] - 180, -at[1]]]];
    for (const pathType of ['greatCircle', 'rhumbLine', 'linear']) {
      layer.addAll(rings.map((ring) => new SurfacePolygon({ boundaries: [ring], pathType })));
      layer.addAll(rings.map((positions) => new SurfacePolyline({ positions, pathType })));
      layer.add(new SurfaceMultiPolygon({ polygons: [[], ...rings.map((ring) => [ring])], pathType }));
      layer.addAll([0, 1e5, 1e300].map((width) => new SurfaceQuad({ center: at, width, pathType })));
    }
    for (const size of [0, 1e-9, 1e300]) {
      layer.addAll([
        new SurfaceCircle({ center: at, radius: size }),
        new SurfaceEllipse({ center: at, majorRadius: size, minorRadius: 1 }),
        new SurfaceSquare({ center: at, size }),
        new SurfaceText({ position: at, size, text: 'x' }),
      ]);
    }
    layer.addAll([
      new SurfaceSector({ sector: [...at, ...at] }),
      new SurfaceText({ position: at, text: '\n' }),
      new SurfaceImage({ image: quarters(), sector: [...at, ...at] }),
      new SurfaceImage({ image: quarters(), corners: [at, at, at, at] }),
      new SurfaceImage({ image: quarters(), corners: bowTie }),
    ]);
  }
  layer.addAll([new SurfaceImage(), new SurfaceImage({ image: quarters() }), new SurfaceMultiPolygon()]);
  const good = layer.add(new SurfaceCircle({ center: [5, 5], radius: 5e4, attributes }));
  const picture = await look({ center: [5, 5], range: 1e6 });
  expect(picture.nameAt(wwd.toScreen([5, 5]))).toBe('red');
  expect(wwd.pick(wwd.toScreen([5, 5]))[0].object).toBe(good);
  expect(wwd.pickRectangle({ x: 0, y: 0, ...SMALL })[0].object).toBe(good);
});

test('a multi-polygon paints nothing between its parts, and an edit leaves nothing stale', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe(SMALL);
  const round = new SurfaceCircle({ center: [-40, 0], radius: 1e5 }).getOutlines(1000)[0];
  const shape = layer.add(new SurfaceMultiPolygon({ polygons: [[round], [square(40, 0, 1)]], attributes }));
  await look({ center: [-40, 0], range: 7e5 });
  shape.polygons = [[round.with(3, [-38.5, 1.5])], shape.polygons[1]];
  expect((await nextFrame()).nameAt(wwd.toScreen([-39.45, 0.88]))).toBe('red');
  shape.polygons = shape.polygons.slice(1);
  expect((await nextFrame()).count('red')).toBe(0);

  shape.polygons = [[round], [square(40, 0, 1)]];
  await look({ center: [0, 0], range: 7e5 });
  const { texelsPainted } = wwd.stats;
  shape.highlighted = true;
  await look();
  expect(wwd.stats.texelsPainted).toBe(texelsPainted);
});

describe('text', () => {
  test('has the same shape at the equator, at 80°, across 180° and over a pole', async () => {
    const { layer, look } = openGlobe(SMALL);
    const text = layer.add(
      new SurfaceText({ text: 'Fjord\nL7', font: `bold ${font}`, size: 1.5e5, attributes }),
    );
    const wanted = await look({ center: [0, 0], range: 5e5 });
    const area = wanted.count('red');
    expect(area).toBeGreaterThan(1500);
    for (const center of [
      [20, 80],
      [180, -16],
      [0, 89.5],
      [0, -89.999],
    ]) {
      text.moveTo(center);
      const picture = await look({ center, range: 5e5, heading: 0 });
      expect(picture.differenceFrom(wanted, 130), `at ${center}`).toBeLessThan(0.04 * area);
    }
  });

  test('is as tall as its size for each line, turns with its heading, and stays sharp close up', async () => {
    const { wwd, layer, look } = openGlobe(SMALL);
    const text = layer.add(
      new SurfaceText({ text: '█\n█', font: `9px ${font}`, size: 1e5, heading: 90, attributes }),
    );
    const points = (await look({ center: [0, 0], range: 4e5 })).find('red');
    const xs = points.map((point) => point.x);
    const pixels = gap(wwd.toScreen(offset([0, 0], -1e5, 0)), wwd.toScreen(offset([0, 0], 1e5, 0)));
    expect((Math.max(...xs) - Math.min(...xs) + 1) / pixels).toBeCloseTo(1, 1);

    text.text = 'I';
    const stem = (await look()).find('red').filter((point) => point.x === 120.5);
    const edge = wwd.toPosition({ x: 120.5, y: Math.min(...stem.map((point) => point.y)) - 0.5 });
    const close = await look({ center: edge, range: 8000 });
    expect(Math.min(close.count('red'), close.count('ground'))).toBeGreaterThan(2000);
    expect(240 * 240 - close.count('red') - close.count('ground')).toBeLessThan(3 * 240);
  });

  test('takes its colours from the attributes, and a bad font is reported', async () => {
    const { layer, look, errors } = openGlobe(SMALL);
    const colors = { interiorColor: 'yellow', outlineColor: 'magenta', outlineWidth: 3 };
    const text = layer.add(
      new SurfaceText({ text: 'Ab', font: `bold ${font}`, size: 2e5, attributes: colors }),
    );
    const picture = await look({ center: [0, 0], range: 5e5 });
    expect(Math.min(picture.count('yellow'), picture.count('magenta'))).toBeGreaterThan(400);
    text.font = 'bold 12px';
    expect((await look()).count('yellow')).toBe(0);
    expect(errors.splice(0).map(({ error }) => error.message)).toEqual([
      'font must be a CSS font; got "bold 12px"',
    ]);
  });
});

describe('an image', () => {
  test('is the right way up and has no seams when translucent, however it is placed', async () => {
    const { wwd, layer, look } = openGlobe(SMALL);
    const image = layer.add(new SurfaceImage());
    for (const [center, place] of [
      [[180, 0], { sector: [179, -1, -179, 1] }],
      [[180, 0], { corners: squareAround([180, 0], 2.2e5) }],
      [[180, 0], { mesh: meshAround([180, 0], 2.2e5, 128) }],
      [[0, 90], { corners: squareAround([0, 90], 2.2e5) }],
      [[0, -90], { mesh: meshAround([0, -90], 2.2e5, 9) }],
    ]) {
      Object.assign(image, place, { image: quarters(), opacity: 1 });
      // Turned, so that the edges of the globe's tiles cut across the pixels and not through their centres.
      let picture = await look({ center, range: 3e5, heading: 10 });
      const colors = [315, 45, 225, 135].map((azimuth) =>
        picture.nameAt(wwd.toScreen(destination(center, azimuth, 7e4))),
      );
      expect(colors).toEqual(['red', 'lime', 'blue', 'yellow']);

      Object.assign(image, { image: plain('white'), opacity: 0.5 });
      picture = await look();
      const inner = picture.find([146, 156, 167], 3).filter((point) => gap(point, { x: 120, y: 120 }) < 60);
      expect(inner.length).toBe(11_304);
    }
  });

  test('is bilinear between its corners, and follows a change inside its mesh in the next frame', async () => {
    const { wwd, layer, look, nextFrame } = openGlobe(SMALL);
    const image = layer.add(
      new SurfaceImage({
        image: quarters(),
        corners: [
          [0, 0],
          [4, 0],
          [3, 4],
          [0, 2],
        ],
      }),
    );
    const colorsAbout = (picture, x, y) =>
      [
        [-1, 1],
        [1, 1],
        [-1, -1],
        [1, -1],
      ].map(([east, north]) => picture.nameAt(wwd.toScreen([x + 0.15 * east, y + 0.2 * north])));
    // The middle of the image is the mean of the corners, which lies on neither diagonal.
    expect(colorsAbout(await look({ center: [1.75, 1.5], range: 4e5 }), 1.75, 1.5)).toEqual([
      'red',
      'lime',
      'blue',
      'yellow',
    ]);

    const mesh = meshAround([1.75, 1.5], 4e5, 9);
    image.mesh = mesh;
    await look();
    const positions = mesh.positions.map(([x, y], i) =>
      i % 9 > 2 && i % 9 < 6 && i > 9 && i < 72 ? [x + 0.3, y] : [x, y],
    );
    image.mesh = { ...mesh, positions };
    expect(colorsAbout(await nextFrame(), 2.05, 1.5)).toEqual(['red', 'lime', 'blue', 'yellow']);
  });

  test('averages its pixels from afar, and puts each in its place close up', async () => {
    const { wwd, layer, look } = openGlobe(SMALL);
    const image = imageOf(1001, 2, (x) => (x % 2 ? 'blue' : 'red'));
    layer.add(new SurfaceImage({ image, sector: [100, 40, 100.01001, 40.01] }));
    const far = await look({ center: [100.005, 40.005], range: 1300 });
    for (let x = 80; x < 160; x++) expect(Math.abs(far.at({ x, y: 120 })[0] - 128)).toBeLessThan(6);

    // A pixel is 85 cm wide.
    const near = await look({ center: [100.007_005, 40.005], range: 8 });
    const colors = [-1, 0, 1, 2].map((step) =>
      near.nameAt(wwd.toScreen([100.007_005 + step * 1e-5, 40.005]), 40),
    );
    expect(colors).toEqual(['blue', 'red', 'blue', 'red']);
  });

  test('loads from a URL, lets picks through clear pixels, and spoils nothing when it cannot be read', async () => {
    const { wwd, layer, look, errors } = openGlobe(SMALL);
    const half = imageOf(64, 1, (x) => (x < 32 ? 'lime' : 'transparent'));
    const url = URL.createObjectURL(await half.convertToBlob());
    // The tests' own server, under its other name, is another origin.
    const foreign = Object.assign(new Image(), {
      src: `http://localhost:${location.port}/cesium/Assets/Textures/NaturalEarthII/0/0/0.jpg`,
    });
    const sector = [-1, -1, 1, 1];
    const under = layer.add(new SurfaceSector({ sector, attributes }));
    const [tainted, broken, good] = [foreign, 'data:image/png;base64,AAAA', url].map((image) =>
      layer.add(new SurfaceImage({ image, sector })),
    );
    const picture = await look({ center: [0, 0], range: 5e5 });
    const [left, right] = [-0.5, 0.5].map((x) => wwd.toScreen([x, 0]));
    expect([picture.nameAt(left), picture.nameAt(right)]).toEqual(['lime', 'red']);
    expect([objectsOf(wwd.pick(left)), objectsOf(wwd.pick(right))]).toEqual([[good, under], [under]]);
    await animationFrames(5);
    const messages = errors.splice(0).map(({ error }) => error.message);
    expect(messages.toSorted()).toEqual([
      expect.stringMatching(/image "data:.*could not be loaded/),
      expect.stringMatching(/another origin.*CORS/),
    ]);

    good.visible = false;
    tainted.image = broken.image = plain('blue');
    expect((await look()).nameAt(left)).toBe('blue');
  });
});
