// Which labels show and where, text along lines, fonts and the direction of text.
import { destination } from '@westerly/core';
import { CappedCylinder, LabeledPath, Placemark, SurfaceText } from '@westerly/shapes';
import { describe, expect, onTestFinished, test } from 'vitest';
import { TEST_FONT, TEST_FONT_URL } from '../support/fonts.ts';
import { expectNear, expectSameAngle } from '../support/geodesy.ts';
import { animationFrames, openGlobe } from '../support/globe.ts';
import { fill, gap, objectsOf } from '../support/shapes.ts';

const SMALL = { width: 240, height: 180 };
const MIDDLE = { x: 120, y: 90 };
const ABOVE = { center: [0, 0], range: 1e5 };
const RADIANS = Math.PI / 180;
const FONT = `14px ${TEST_FONT}`;

const plate = (color) => ({ color, backgroundColor: color, font: FONT });
const named = (position, color, more?) =>
  new Placemark({ position, label: 'Name', labelStyle: plate(color), attributes: fill('white'), ...more });

/** The least and the greatest of some points along an axis. */
const spanOf = (points, axis) =>
  [Math.min, Math.max].map((end) => end(...points.map((point) => point[axis])));

/** Degrees clockwise from the canvas's x axis along which some points spread the most. */
function slantOf(points) {
  const mean = (of) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const middle = { x: mean(({ x }) => x), y: mean(({ y }) => y) };
  const together = mean(({ x, y }) => (x - middle.x) * (y - middle.y));
  const apart = mean(({ x, y }) => (x - middle.x) ** 2 - (y - middle.y) ** 2);
  return Math.atan2(2 * together, apart) / 2 / RADIANS;
}

test('labels take the free sides of their mark in order of priority, and then give up', async () => {
  const { layer, look } = openGlobe(SMALL);
  const colors = ['cyan', 'yellow', 'blue', 'lime', 'red'];
  layer.addAll(colors.map((color, labelPriority) => named([0, 0], color, { labelPriority, size: 30 })));
  const picture = await look(ABOVE);
  const sideOf = (color) => {
    const { x, y } = picture.centerOf(color);
    return [Math.sign(Math.round((x - MIDDLE.x) / 4)) + 0, Math.sign(Math.round((y - MIDDLE.y) / 4)) + 0];
  };
  expect(['red', 'lime', 'blue', 'yellow'].map(sideOf)).toEqual([
    [1, 0],
    [-1, 0],
    [0, -1],
    [0, 1],
  ]);
  expect(picture.count('cyan')).toBe(0);
});

test('in a crowd, no labels overlap, and none blinks while the camera pans, zooms and turns', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe(SMALL);
  // A sunflower's seeds lie evenly, and in no rows.
  const places = Array.from({ length: 400 }, (_, i) => destination([0, 0], 137.508 * i, 4000 * Math.sqrt(i)));
  layer.addAll(
    places.map((position) =>
      named(position, '#ff000080', { size: 0, labelStyle: { ...plate('#ff000080'), color: 'transparent' } }),
    ),
  );
  await look(ABOVE);
  const histories = new Map([...layer].map((mark) => [mark, '']));
  for (let frame = 0; frame < 24; frame++) {
    await wwd.goTo({ center: [0.004 * frame, 0], range: 1e5 * 1.01 ** frame, heading: 0.4 * frame });
    const picture = await nextFrame();
    // Half red over the ground has 146 of red, and twice that has 200.
    expect(picture.count([200, 14, 20], 20)).toBeLessThan(30);
    expect(picture.count([146, 28, 39], 3)).toBeGreaterThan(0.3 * 240 * 180);
    const picked = new Set(objectsOf(wwd.pickRectangle({ x: 0, y: 0, ...SMALL })));
    const isLabelled = (mark) => picked.has(mark) && labelledAround(wwd, mark);
    for (const [mark, history] of histories) histories.set(mark, history + Number(isLabelled(mark)));
  }
  expect([...histories.values()].filter((history) => history === '1'.repeat(24)).length).toBeGreaterThan(5);
  expect([...histories.values()].filter((history) => /10{1,3}1/.test(history))).toEqual([]);
});

test('in a crowd of thousands, a small move of the camera brings in the labels that it makes room for', async () => {
  const { wwd, layer, look, nextFrame } = openGlobe(SMALL);
  const centred = (color) => ({ ...plate(color), anchor: { x: 0.5, y: 0.5 } });
  const at = (x, y) => wwd.view.toPosition({ x, y }).slice(0, 2);
  await look(ABOVE);
  layer.addAll(
    Array.from({ length: 1500 }, (_, i) => named(at(20 + (i % 200), 150 + i / 100), 'blue', { size: 0 })),
  );
  layer.add(named(at(120, 60), 'red', { labelStyle: centred('red'), size: 0 }));
  const [top, bottom] = spanOf((await look()).find('red'), 'y');
  // A label needs a gap of 2 px. Coming 2% nearer adds half a pixel to this one of 1.75.
  layer.add(named(at(120, 60 + (bottom - top + 1) + 1.75), 'lime', { labelStyle: centred('lime'), size: 0 }));
  const before = await look();
  expect(before.count('lime')).toBe(0);
  await wwd.goTo({ range: 0.98e5 });
  expect((await nextFrame()).count('red')).toBe(before.count('red'));
  expect((await look()).count('lime')).toBe(before.count('red'));
});

/** Whether a pick beside a mark, on any side and beyond the reach of its dot, finds it. */
function labelledAround(wwd, mark) {
  const { x, y } = wwd.view.project(wwd.view.toPoint(mark.position));
  const beside = [
    [12, 0],
    [-12, 0],
    [0, 12],
    [0, -12],
  ];
  return beside.some(([across, down]) => objectsOf(wwd.pick({ x: x + across, y: y + down })).includes(mark));
}

test('an opaque airspace that hides a dot hides its label', async () => {
  const { wwd, layer, look } = openGlobe(SMALL);
  const mark = layer.add(named([0, 0], 'red', { label: 'A long way out' }));
  const attributes = { ...fill('blue'), enableLighting: false };
  const lid = layer.add(
    new CappedCylinder({
      center: [0, 0],
      outerRadius: 6000,
      lowerAltitude: 3e4,
      upperAltitude: 4e4,
      attributes,
    }),
  );
  const hidden = await look(ABOVE);
  expect([hidden.count('white'), hidden.count('red'), hidden.nameAt(MIDDLE)]).toEqual([0, 0, 'blue']);
  expect(wwd.pick({ x: 190, y: 90 })).toEqual([]);

  const expectShown = (picture) => expect(picture.count('red')).toBeGreaterThan(1500);
  expectShown(await look({ tilt: 60 }));
  lid.attributes.interiorOpacity = 0.5;
  expectShown(await look({ tilt: 0 }));
  lid.attributes.interiorOpacity = 1;
  expect((await look()).count('red')).toBe(0);
  mark.position = [0, 0, 4e4];
  expectShown(await look());
});

describe('text along a line', () => {
  // A block and then blanks, so that the start of the text can be told from its end.
  const annotation = {
    text: `█${'\u00a0'.repeat(12)}`,
    style: {
      font: FONT,
      color: 'lime',
      backgroundColor: 'red',
      anchor: { x: 0.5, y: 0.5 },
      offset: { x: 0, y: 0 },
    },
  };
  const lineAt = (azimuth, more) =>
    new LabeledPath({
      locations: [destination([0, 0], azimuth + 180, 3e5), destination([0, 0], azimuth, 3e5)],
      altitudeMode: 'clampToGround',
      alongLine: true,
      annotation,
      ...more,
    });

  test('lies on the line, and reads from left to right whichever way the line runs', async () => {
    const { wwd, layer, look } = openGlobe(SMALL);
    const path = layer.add(lineAt(60, {}));
    for (const [heading, tilt, slant] of [
      [0, 0, -30],
      [180, 0, -30],
      [100, 0, 50],
      // From front to back, the ground is shortened by half.
      [0, 60, -Math.atan(0.5 * Math.tan(30 * RADIANS)) / RADIANS],
    ]) {
      const picture = await look({ ...ABOVE, heading, tilt });
      const plate = [...picture.find('red', 128), ...picture.find('lime', 128)];
      expectNear(slantOf(plate), slant, 1);
      const { screenPoint } = path.annotation;
      const start = picture.centerOf('lime');
      expectSameAngle(Math.atan2(screenPoint.y - start.y, screenPoint.x - start.x) / RADIANS, slant, 4);
      const along = (pixels, angle) => ({
        x: screenPoint.x + pixels * Math.cos(angle * RADIANS),
        y: screenPoint.y + pixels * Math.sin(angle * RADIANS),
      });
      expect([objectsOf(wwd.pick(along(34, slant))), wwd.pick(along(20, slant + 90))]).toEqual([[path], []]);
    }
  });

  test('keeps off a corner', async () => {
    const { layer, look } = openGlobe(SMALL);
    const locations = [
      [0.03, -0.06],
      [-0.03, 0],
      [0.03, 0.06],
      [0.6, 0.06],
    ];
    layer.add(lineAt(0, { locations }));
    expectNear(slantOf((await look(ABOVE)).find('red')), 0, 4);
  });

  test('repeats at its spacing, stays put in a pan, and thins out as the camera draws back', async () => {
    const { layer, look } = openGlobe({ width: 480, height: 120 });
    layer.add(lineAt(90, { labelSpacing: 110 }));
    const startsIn = (picture) => {
      const columns = new Set(picture.find('lime').map(({ x }) => x));
      return [...columns].filter((x) => !columns.has(x - 1)).sort((a, b) => a - b);
    };
    const stepsOf = (starts) => starts.slice(1).map((x, i) => x - starts[i]);
    const starts = startsIn(await look(ABOVE));
    expect(starts).toHaveLength(4);
    for (const step of stepsOf(starts)) expectNear(step, 113, 4);

    // The canvas is 60° wide, so a degree on the equator is 111.32 km × 240 px / (100 km × tan 30°).
    const shift = (0.05 * 111.32 * 240) / (100 * Math.tan(30 * RADIANS));
    const panned = startsIn(await look({ center: [-0.05, 0] }));
    for (const x of starts)
      expect(Math.min(...panned.map((other) => Math.abs(other - x - shift)))).toBeLessThan(1.5);
    const farther = startsIn(await look({ range: 1.8e5 }));
    expect(farther.length).toBeGreaterThan(2);
    expect(Math.min(...stepsOf(farther))).toBeGreaterThan(77);
  });
});

const KINDS = {
  label: (text, family) =>
    new Placemark({
      position: [0, 0],
      size: 0,
      label: text,
      labelStyle: {
        font: `30px ${family}`,
        color: 'red',
        outlineColor: 'transparent',
        anchor: { x: 0.5, y: 0.5 },
      },
    }),
  SurfaceText: (text, family) =>
    new SurfaceText({ position: [0, 0], size: 16_000, text, font: family, attributes: fill('red') }),
};

describe.each(Object.keys(KINDS))('a %s', (kind) => {
  test.each(['added loaded', 'declared first'])('is painted again when its font arrives: %s', async (way) => {
    const { wwd, layer, look } = openGlobe(SMALL);
    const family = `Late${kind}${way.length}`;
    // At twice its size, the font cannot be taken for any fallback.
    const face = new FontFace(family, `url(${TEST_FONT_URL})`, { sizeAdjust: '200%' });
    onTestFinished(() => void document.fonts.delete(face));
    if (way === 'declared first') document.fonts.add(face);
    layer.add(KINDS[kind]('iii', `${family}, monospace`));
    let picture = await look(ABOVE);
    if (way === 'added loaded') {
      const fallback = picture;
      document.fonts.add(await face.load());
      const { frames } = wwd.stats;
      await animationFrames(3);
      expect(wwd.stats.frames).toBeGreaterThan(frames);
      picture = await look();
      expect(picture.differenceFrom(fallback)).toBeGreaterThan(100);
    }
    expect(face.status).toBe('loaded');
    layer.clear();
    layer.add(KINDS[kind]('iii', family));
    expect((await look()).differenceFrom(picture)).toBe(0);
  });

  test('ends at the left if it reads from right to left', async () => {
    const { layer, look } = openGlobe(SMALL);
    // The block has no direction of its own, as a "!" has none, and is the only thing that is solid so far up.
    for (const [text, side] of [
      ['שלום █', -1],
      ['دبي █', -1],
      ['run █', 1],
      ['run שלום █', 1],
    ]) {
      layer.clear();
      layer.add(KINDS[kind](text, TEST_FONT));
      const ink = (await look(ABOVE)).find('red');
      const [top] = spanOf(ink, 'y');
      const block = ink.filter(({ y }) => y < top + 2);
      const end = side < 0 ? 0 : 1;
      expectNear(spanOf(block, 'x')[end], spanOf(ink, 'x')[end], 1);
      expect(
        gap({ x: spanOf(block, 'x')[1 - end], y: 0 }, { x: spanOf(ink, 'x')[1 - end], y: 0 }),
      ).toBeGreaterThan(30);
    }
  });
});
