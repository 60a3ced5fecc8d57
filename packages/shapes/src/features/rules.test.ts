import { readFileSync } from 'node:fs';
import { ColorScale } from '@westerly/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ShapeAttributes } from '../attributes.js';
import { SurfaceCircle } from '../surface/surface-circle.js';
import { FeatureLayer } from './feature-layer.js';

const [RED, LIME, BLUE, GREY] = ['#ff0000ff', '#00ff00ff', '#0000ffff', '#9aa3ad'];

function layerOf(values, style, options = {}) {
  const layer = new FeatureLayer({ style });
  const shapes = values.map((v) => new SurfaceCircle({ properties: { v }, ...options }));
  layer.addAll(shapes);
  const drawn = (name = 'interiorColor') => [...layer].map((shape) => layer.attributesOf(shape)[name]);
  return { layer, shapes, drawn };
}

const classesOf = (values, rule) =>
  layerOf(values, { interiorColor: { by: 'v', ...rule } }).layer.legend[0].items;
const breaksOf = (values, rule) =>
  classesOf(values, rule)
    .slice(1)
    .map(({ from }) => from);

describe('class breaks', () => {
  const table = new URL('../../../../node_modules/vega-datasets/data/unemployment.tsv', import.meta.url);
  const rates = readFileSync(table, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split('\t')[1]);

  // From NumPy's linspace, geomspace and quantile, and Fisher's exact method written in NumPy.
  test.each([
    [{ classes: 5 }, [0.0698, 0.1276, 0.1854, 0.2432]],
    [{ classes: 4, rampScale: 'logarithmic' }, [0.026855148513147, 0.060099916805267, 0.134499349286104]],
    [{ classes: 5, method: 'quantile' }, [0.06, 0.078, 0.093, 0.116]],
    [{ classes: 7, method: 'quantile' }, [0.054, 0.068, 0.08, 0.091, 0.105, 0.125]],
    [{ classes: 5, method: 'naturalBreaks' }, [0.062, 0.089, 0.117, 0.162]],
  ])("of the counties' unemployment by %j", (rule, expected) => {
    expect(breaksOf(rates, rule)).toEqual(expected.map((value) => expect.closeTo(value, 12)));
  });

  test('count what NumPy does', () => {
    const counts = classesOf(rates, { classes: 5, method: 'quantile' }).map(({ count }) => count);
    expect(counts).toEqual([628, 629, 653, 652, 656]);
  });

  test('natural breaks leave the least variance of any way to part the values', () => {
    const spread = (values) => {
      const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
      return values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
    };
    const cost = (values, [a, b]) =>
      spread(values.filter((v) => v < a)) +
      spread(values.filter((v) => v >= a && v < b)) +
      spread(values.filter((v) => v >= b));
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -40, max: 40 }), { minLength: 3, maxLength: 14 }), (values) => {
        const starts = [...new Set(values)].sort((a, b) => a - b).slice(1);
        fc.pre(starts.length >= 2);
        const least = Math.min(
          ...starts.flatMap((a, i) => starts.slice(i + 1).map((b) => cost(values, [a, b]))),
        );
        expect(cost(values, breaksOf(values, { classes: 3, method: 'naturalBreaks' }))).toBeCloseTo(least, 6);
      }),
    );
  });

  test('natural breaks find the gaps among more values than are clustered exactly', () => {
    const values = Array.from({ length: 12_000 }, (_, i) => [0, 50, 900][i % 3] + i / 12_000);
    expect(breaksOf(values, { classes: 3, method: 'naturalBreaks' })).toEqual([values[1], values[2]]);
  });

  test.each(['equalInterval', 'quantile', 'naturalBreaks'])(
    '%s copes with ties, one value and none',
    (method) => {
      const counts = (values) =>
        classesOf(values, { classes: 5, method })
          .map(({ count }) => count)
          .filter(Boolean);
      expect(counts([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 7])).toEqual([11, 1]);
      expect(counts([3, 3, 3])).toEqual([3]);
      expect(counts([null])).toEqual([]);
    },
  );

  test('a value on a break is in the class above', () => {
    const { drawn, layer } = layerOf([0.9, 1, 2, undefined], {
      interiorColor: { by: 'v', breaks: [1, 2], ramp: ['red', 'lime', 'blue'] },
    });
    expect(drawn()).toEqual(['red', 'lime', 'blue', GREY]);
    expect(layer.legend).toEqual([
      {
        attribute: 'interiorColor',
        by: 'v',
        type: 'classes',
        items: [
          { label: '< 1', value: 'red', from: -Infinity, to: 1, count: 1 },
          { label: '1 – 2', value: 'lime', from: 1, to: 2, count: 1 },
          { label: '≥ 2', value: 'blue', from: 2, to: Infinity, count: 1 },
        ],
        missing: { label: 'No data', value: GREY, count: 1 },
      },
    ]);
    expect(classesOf([0, 0.3, 1], { classes: 10 }).findIndex(({ count }, i) => i > 0 && count)).toBe(3);
  });
});

describe('rules', () => {
  test('a ramp spans the values, and reads numbers from text', () => {
    const values = [10, '15', 20n, '', null, NaN, 'n/a', true];
    const { drawn } = layerOf(values, {
      interiorColor: { by: 'v', ramp: ['red', 'lime', 'blue'], missing: 'black' },
    });
    expect(drawn()).toEqual([RED, LIME, BLUE, ...Array(5).fill('black')]);
  });

  test('a logarithmic ramp starts at the least value above 0, and its legend has ticks in their places', () => {
    const outlineWidth = { by: 'v', ramp: [2, 10], rampScale: 'logarithmic' };
    const { drawn, layer } = layerOf([0, 1, 10, 100, 1e4, undefined], { outlineWidth });
    expect(drawn('outlineWidth')).toEqual([2, 2, 4, 6, 10, 1]);
    const [{ items, gradient }] = layer.legend;
    expect(items.map(({ label }) => label)).toEqual(['1', '10', '100', '1,000', '10,000']);
    expect(items.map(({ place }) => place)).toEqual(
      [0, 0.25, 0.5, 0.75, 1].map((place) => expect.closeTo(place)),
    );
    expect([gradient[0], gradient[16], gradient[32]]).toEqual([2, 6, 10]);
  });

  test.each([
    { ramp: 'viridis', range: [0, 8] },
    {
      ramp: {
        stops: [
          [0, 'red'],
          [1, 'white'],
          [900, 'blue'],
        ],
      },
    },
    { ramp: { breaks: [2, 5], colors: [RED, LIME, BLUE] } },
  ])('colours as a ColorScale does with %j', (options) => {
    const values = [-1, 0, 0.5, 2, 6, 8, 1000];
    const scale = new ColorScale(options);
    expect(layerOf(values, { interiorColor: { by: 'v', ...options } }).drawn()).toEqual(
      values.map((value) => scale.colorAt(value)),
    );
  });

  test('categories tell other values from missing ones, and keep markup as text', () => {
    const values = ['<b>', 7, 'constructor', undefined];
    const { drawn, layer } = layerOf(values, {
      interiorColor: { by: 'v', categories: { '<b>': 'red', 7: 'lime' }, other: 'blue' },
      outlineDashes: { by: 'v', categories: { 7: [4, 2] }, missing: [1, 1] },
    });
    expect(drawn()).toEqual(['red', 'lime', 'blue', GREY]);
    expect(drawn('outlineDashes')).toEqual([[], [4, 2], [], [1, 1]]);
    const [{ items, other }] = layer.legend;
    expect([...items, other].map(({ label, count }) => [label, count])).toEqual([
      ['7', 1],
      ['<b>', 1],
      ['Other', 1],
    ]);
  });

  test('found categories are the commonest, in alphabetical order', () => {
    const interiorColor = { by: 'v', categories: true, ramp: ['red', 'lime'], other: 'blue' };
    expect(layerOf(['a', 'z10', 'z10', 'z10', 'z9', 'z9'], { interiorColor }).drawn()).toEqual([
      'blue',
      'lime',
      'lime',
      'lime',
      'red',
      'red',
    ]);
    expect(
      new Set(layerOf([...'abcdefghijkl'], { interiorColor: { by: 'v', categories: true } }).drawn()).size,
    ).toBe(10);
  });

  test('a property may hold the attribute itself', () => {
    const { drawn } = layerOf(
      ['teal', 'no colour', 4],
      { interiorColor: { by: 'v' }, outlineWidth: { by: 'v' } },
      { attributes: { interiorColor: 'pink' } },
    );
    expect([drawn(), drawn('outlineWidth')]).toEqual([
      ['teal', 'pink', 'pink'],
      [1, 1, 4],
    ]);
  });

  test('follow added, removed and changed shapes, and count a feature in parts once', () => {
    const { layer, shapes, drawn } = layerOf([0, 5], { outlineWidth: { by: 'v', ramp: [0, 8] } });
    expect(drawn('outlineWidth')).toEqual([0, 8]);
    const added = layer.add(new SurfaceCircle({ properties: { v: 10 } }));
    expect(drawn('outlineWidth')).toEqual([0, 4, 8]);
    added.properties = { v: 20 };
    expect(drawn('outlineWidth')).toEqual([0, 2, 8]);
    added.properties.v = 40;
    layer.refresh();
    expect(drawn('outlineWidth')).toEqual([0, 1, 8]);
    layer.remove(added);
    expect(drawn('outlineWidth')).toEqual([0, 8]);
    layer.add(new SurfaceCircle({ properties: shapes[1].properties }));
    layer.style = { interiorColor: { by: 'v', classes: 2 } };
    expect(layer.legend[0].items.map(({ count }) => count)).toEqual([1, 1]);
  });
});

describe('a style', () => {
  test.each([
    [{ interiorColor: { by: 'v', classes: 5 } }, 5],
    [{ interiorColor: { by: 'v', ramp: 'turbo' } }, 257],
    [{ outlineDashes: (shape) => [1 + (shape.properties.v % 3), 2] }, 3],
    [(shape) => ({ outlineWidth: shape.properties.v % 2 }), 2],
  ])('shares its looks among shapes with attributes of their own: %#', (style, most) => {
    const values = Array.from({ length: 2000 }, (_, i) => i);
    const { layer, shapes } = layerOf(values, style, {
      attributes: { outlineColor: 'navy', outlineOpacity: 0.5 },
    });
    const looks = new Set(shapes.map((shape) => layer.attributesOf(shape)));
    expect(looks.size).toBeLessThanOrEqual(most);
    expect(looks.size).toBeGreaterThan(0.9 * most);
    expect([...looks].every(({ outlineColor }) => outlineColor === 'navy')).toBe(true);
    expect(shapes[7].attributes.toOptions()).toEqual(
      new ShapeAttributes({ outlineColor: 'navy', outlineOpacity: 0.5 }).toOptions(),
    );
  });

  test("follows the shape's own attributes, and lies under its highlight", () => {
    const { layer, shapes } = layerOf([1, 1], { interiorColor: 'red', outlineColor: 'red' });
    const [shape, plain] = shapes;
    shape.attributes.outlineWidth = 4;
    expect(shapes.map((each) => layer.attributesOf(each).outlineWidth)).toEqual([4, 1]);
    shape.highlightAttributes = { outlineColor: 'cyan' };
    shape.highlighted = plain.highlighted = true;
    expect({ ...layer.attributesOf(shape) }).toMatchObject({
      interiorColor: 'red',
      outlineColor: 'cyan',
      outlineWidth: 4,
    });
    expect(layer.attributesOf(plain).interiorColor).toMatch(/^#ff4[cd]4[cd]ff$/);
    expect(shape.activeAttributes.interiorColor).toBe(new ShapeAttributes().interiorColor);
  });

  test.each([
    [{ fill: 'red' }, /no attribute "fill"; it has interiorColor/],
    [{ interiorColor: 'reddish' }, /style.interiorColor must be a CSS colour/],
    [{ interiorColor: { by: 'v', ramp: 'rainbow' } }, /'viridis'.*got "rainbow"/],
    [{ interiorColor: { ramp: 'viridis' } }, /interiorColor.by must be a string/],
    [{ interiorColor: { by: 'v', clases: 5 } }, /no option "clases"/],
    [{ interiorColor: { by: 'v', classes: 1e9 } }, /classes must be from 2 to 32/],
    [{ interiorColor: { by: 'v', method: 'quantile' } }, /needs classes/],
    [{ interiorColor: { by: 'v', breaks: [2, 1] } }, /rising order/],
    [{ interiorColor: { by: 'v', breaks: [1], classes: 2 } }, /both breaks and classes/],
    [{ interiorColor: { by: 'v', categories: true, classes: 2 } }, /both categories and classes/],
    [{ outlineWidth: { by: 'v', classes: 3 } }, /needs a ramp/],
    [{ outlineWidth: { by: 'v', ramp: [1, -1] } }, /ramp\[1\] must be from 0/],
    [{ drawOutline: { by: 'v', ramp: [true, false] } }, /cannot be blended/],
    [{ drawOutline: { by: 'v', classes: 3, ramp: [true, false] } }, /needs 3 entries/],
    [null, /style must be an object/],
  ])('refuses %j, and stays as it was', (style, reason) => {
    const layer = new FeatureLayer({ style: { outlineWidth: 3 } });
    expect(() => (layer.style = style)).toThrow(reason);
    expect(layer.style).toEqual({ outlineWidth: 3 });
  });

  test('warns of a property that no shape has, or has as a number', () => {
    const { layer } = layerOf(['high'], {
      interiorColor: { by: 'V', classes: 3 },
      outlineWidth: { by: 'v', ramp: [1, 2] },
    });
    expect(layer.warnings.map(({ message }) => message)).toEqual([
      'style.interiorColor goes by "V", which no shape has. The properties found are "v".',
      'style.outlineWidth goes by "v", which is not a number in any shape: it holds values such as "high".',
    ]);
    layer.add(new SurfaceCircle({ properties: { V: 1, v: 2 } }));
    expect(layer.warnings).toEqual([]);
  });

  test('is a setting that listeners hear of', () => {
    const layer = new FeatureLayer();
    const heard = [];
    layer.on('change', ({ type }) => heard.push(type));
    Object.assign(layer, { style: {}, filter: () => true });
    expect(heard).toEqual(['settings', 'settings']);
  });
});
