import { AnalyticSurface, AnalyticSurfaceLegend } from '@westerly/analytics';
import { RenderableLayer, UnitsFormat } from '@westerly/core';
import { ControlPointAttributes, EditHistory } from '@westerly/editor';
import { restoreScene, saveScene, write } from '@westerly/formats';
import * as S from '@westerly/shapes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { everyShape, kinds, PNG } from './every-kind.ts';

function layerOf(...renderables) {
  const layer = new RenderableLayer();
  layer.addAll(renderables);
  return layer;
}

const messagesOf = ({ warnings }) => warnings.map(({ message }) => message);

async function roundTrip(shape, options) {
  const saved = await saveScene(layerOf(shape), options);
  const [back] = (await restoreScene(saved.text, options)).layers[0];
  return { back, messages: messagesOf(saved) };
}

/** Saves a shape, changes its saved options as another program or release might have written them, and restores it. */
async function restoreEdited(shape, edit, options) {
  const document = JSON.parse((await saveScene(layerOf(shape), options && { kinds: options.kinds })).text);
  edit(document.objects[0].options, document);
  const scene = await restoreScene(JSON.stringify(document), options);
  return { back: [...scene.layers[0]][0], messages: messagesOf(scene) };
}

describe("a subclass's own option", () => {
  class Zone extends S.SurfaceCircle {
    static {
      S.defineOptions(this, {
        priority: { check: S.checks.integer(0, 9), default: 0, invalidates: 'nothing' },
        badge: { check: S.checks.image },
        radius: { check: S.checks.number(100), default: 500 },
      });
    }
  }

  test('is constructed, checked, cloned, saved and restored', async () => {
    const zone = new Zone({ center: [8, 46], priority: 2 });
    expect(zone.toOptions()).toMatchObject({ center: [8, 46], priority: 2, radius: 500 });
    expect(zone.getArea()).toBeCloseTo(Math.PI * 500 ** 2, 1);
    expect(() => (zone.priority = 10)).toThrow(/priority must be from 0 to 9/);
    expect(() => new Zone({ radius: 50 })).toThrow(/radius must be at least 100/);
    expect(() => new Zone({ priorty: 2 })).toThrow(/no option "priorty"/);
    const { back, messages } = await roundTrip(zone, { kinds: { Zone } });
    expect(messages).toEqual([]);
    for (const copy of [zone.clone(), back]) expect([copy.constructor, copy.priority]).toEqual([Zone, 2]);
  });

  test('leaves the parent class and other objects as they were', () => {
    const [first, second] = [new Zone({ priority: 2 }), new Zone({ priority: 2 })];
    first.priority = 3;
    expect([second.priority, new Zone().priority, new S.SurfaceCircle().radius]).toEqual([2, 0, 0]);
    expect(() => new S.SurfaceCircle({ priority: 2 })).toThrow(/no option "priority"/);
  });

  test('that invalidates nothing is reported, and leaves the picture alone', async () => {
    const zone = new Zone();
    const { stateKey } = zone;
    let heard = 0;
    zone.on('change', () => heard++);
    zone.priority = 1;
    await Promise.resolve();
    expect([heard, zone.stateKey]).toEqual([1, stateKey]);
  });

  test('is named as lost when the class is not among the kinds, and the rest opens', async () => {
    const { back, messages } = await roundTrip(new Zone({ priority: 2, radius: 700 }));
    expect(messages).toEqual([expect.stringMatching(/plain SurfaceCircle, without its priority/)]);
    expect([back.constructor, back.radius]).toEqual([S.SurfaceCircle, 700]);
  });

  test('cannot take the name of a method, or have a default that fails its check', () => {
    const define = (table) => () => S.defineOptions(class extends S.SurfaceCircle {}, table);
    expect(define({ contains: { check: S.checks.boolean } })).toThrow(/"contains" cannot be declared/);
    expect(define({ level: { check: S.checks.number(1), default: 0 } })).toThrow(/level must be at least 1/);
  });

  test('that holds an image keeps no address with fetchLinks off', async () => {
    const zone = new Zone({ badge: 'https://example.com/a.png' });
    const { text } = await saveScene(layerOf(zone), { kinds: { Zone } });
    const [back] = (await restoreScene(text, { kinds: { Zone }, fetchLinks: false })).layers[0];
    expect(back.badge).toBeUndefined();
  });

  class InPrivateField extends S.SurfaceCircle {
    #priority = 0;
    get priority() {
      return this.#priority;
    }
    set priority(value) {
      this.#priority = value;
    }
    toOptions() {
      return { ...super.toOptions(), priority: this.#priority };
    }
  }
  class InPublicField extends S.SurfaceCircle {
    kept = 0;
    get priority() {
      return this.kept;
    }
    set priority(value) {
      this.kept = value;
    }
    toOptions() {
      return { ...super.toOptions(), priority: this.kept };
    }
  }

  test.each([InPrivateField, InPublicField])(
    'written by hand still clones and restores: %o',
    async (Kind) => {
      const shape = Object.assign(new Kind({ radius: 5 }), { priority: 2 });
      const { back } = await roundTrip(shape, { kinds: { Kind } });
      for (const copy of [shape.clone(), back]) expect([copy.priority, copy.radius]).toEqual([2, 5]);
    },
  );

  test('written by hand in a private field is refused by a constructor with the way out', () => {
    expect(() => new InPrivateField({ priority: 2 })).toThrow(/"priority".*defineOptions/);
  });
});

test('no constructor takes the name of a method or of a read-only property as an option', () => {
  const classes = [
    ...everyShape().map((shape) => shape.constructor),
    ...[RenderableLayer, UnitsFormat, EditHistory, ControlPointAttributes, AnalyticSurfaceLegend],
    ...[S.ShapeAttributes, S.ScreenAnnotation],
  ];
  for (const Kind of classes) {
    const names = ['constructor', 'toString', '__proto__'];
    for (let owner = Kind.prototype; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
      for (const [name, { set }] of Object.entries(Object.getOwnPropertyDescriptors(owner)))
        if (!set) names.push(name);
    }
    expect(names.length).toBeGreaterThan(4);
    for (const name of names) expect(() => new Kind({ [name]: true })).toThrow(`has no option "${name}"`);
  }
});

test("the order of a constructor's keys makes no difference", () => {
  const path = { altitudeMode: 'relativeToGround', followTerrain: true, surfacePath: false };
  expect(new S.Path(path)).toMatchObject(path);
  const cases = [
    [S.Path, path],
    [S.DirectedPath, { altitudeMode: 'absolute', followTerrain: false, surfacePath: true }],
    [S.Cake, { layers: [{ upperAltitude: 5 }], upperAltitude: 9 }],
    [S.SurfaceCircle, { attributes: { outlineWidth: 4 }, highlightAttributes: { outlineColor: 'red' } }],
    ...everyShape().map((shape) => [shape.constructor, shape.toOptions()]),
  ];
  for (const [Kind, options] of cases) {
    const entries = Object.entries(options);
    const expected = new Kind(options).toOptions();
    const orders = fc.sample(fc.shuffledSubarray(entries, { minLength: entries.length }), 8);
    for (const order of [entries.toReversed(), ...orders])
      expect(new Kind(Object.fromEntries(order)).toOptions()).toEqual(expected);
  }
});

describe('spreading attributes', () => {
  const look = { interiorColor: 'blue', outlineDashes: [4, 2] };

  test.each([
    ['a set', () => new S.ShapeAttributes(look)],
    ["a shape's own", () => new S.Box({ attributes: look }).attributes],
    ["a shape's active ones", () => new S.SurfaceCircle({ attributes: look }).activeAttributes],
    ["a shape's highlight", () => new S.Path({ highlightAttributes: look }).highlightAttributes],
    ["an editor's", () => new ControlPointAttributes({ size: 3 })],
  ])('copies every one of %s', (_, make) => {
    const attributes = make();
    const usual = { color: 'white', outlineColor: 'white', size: 3, opacity: 1 };
    expect({ ...attributes }).toEqual(attributes.toOptions?.() ?? usual);
  });

  test('changes one and keeps the rest', () => {
    const shape = new S.SurfaceCircle({ attributes: look });
    shape.attributes = { ...shape.attributes, outlineWidth: 3 };
    expect(shape.attributes.toOptions()).toMatchObject({ ...look, outlineWidth: 3 });
  });
});

describe('values beyond a grid', () => {
  const five = [1, 2, 3, 4, 5];

  test('are refused with its dimensions, and may come before them', () => {
    const grid = { width: 2, height: 2 };
    expect(() => new AnalyticSurface({ ...grid, values: five })).toThrow(/values.length.*= 4; got 5/);
    expect(() => new AnalyticSurface({ ...grid, colors: five.map(() => 'red') })).toThrow(/colors.*got 5/);
    const surface = new AnalyticSurface({ values: Array(120).fill(7) });
    surface.width = 12;
    expect(surface.values).toEqual(new Float32Array(120).fill(7));
  });

  test('in a saved scene are left out with a warning', async () => {
    const surface = new AnalyticSurface({ width: 5, height: 1, values: five });
    const { back, messages } = await restoreEdited(surface, (options) => (options.width = 4), { kinds });
    expect([[...back.values], messages]).toEqual([[1, 2, 3, 4], [expect.stringMatching(/more values/)]]);
  });
});

describe('a colour with separators that CSS does not allow', () => {
  test.each(['rgb(1/2/3)', 'rgb(1, 2 3)', 'rgb(1 2 3 0.5)', 'rgba(1, 2, 3 / 0.5)', 'hsl(1 / 2% 3%)'])(
    'is refused: %s',
    (outlineColor) => expect(() => new S.ShapeAttributes({ outlineColor })).toThrow(/outlineColor must be/),
  );

  test('opens from a saved scene, where text that looks like one stays as it is', async () => {
    const { back } = await restoreEdited(
      new S.Placemark({ label: 'rgb(1/2/3)' }),
      (options, { attributes }) => {
        options.labelStyle = { color: 'rgb(1 2 3 0.5)', outlineColor: 'rgb(1 2 3 / 0.5)' };
        attributes[0].outlineColor = 'rgb(1/2/3)';
      },
    );
    expect([back.label, back.attributes.outlineColor]).toEqual(['rgb(1/2/3)', 'rgb(1, 2, 3)']);
    expect(back.labelStyle).toEqual({ color: 'rgb(1, 2, 3, 0.5)', outlineColor: 'rgb(1 2 3 / 0.5)' });
  });
});

test.each([
  [S.Placemark, 'icon'],
  [S.SurfaceImage, 'image'],
])(
  'with fetchLinks off, an address written straight into the options of %o is left out',
  async (Kind, name) => {
    const restore = (address) =>
      restoreEdited(new Kind(), (options) => (options[name] = address), { fetchLinks: false });
    const refused = await restore('https://example.com/a.png');
    expect([refused.back[name], refused.messages]).toEqual([
      undefined,
      [expect.stringMatching(/fetchLinks/)],
    ]);
    expect((await restore(PNG)).back[name]).toBe(PNG);
  },
);

test('saving says when a plain restoreScene will not know a kind', async () => {
  const saved = await saveScene(layerOf(new AnalyticSurface()));
  expect(messagesOf(saved)).toEqual([expect.stringMatching(/kinds option, as in \{ AnalyticSurface \}/)]);
  expect([...(await restoreScene(saved.text, { kinds })).layers[0]][0]).toBeInstanceOf(AnalyticSurface);
});

describe('placemarks that share their properties and attributes', () => {
  const shared = { properties: { owner: 'Ann' }, attributes: new S.ShapeAttributes() };
  const featuresOf = async (...options) => {
    const marks = options.map((own, i) => new S.Placemark({ position: [i, 0], ...shared, ...own }));
    return JSON.parse((await write(layerOf(...marks), 'geojson')).text).features;
  };

  test('are a feature each when their labels or sizes differ', async () => {
    const named = await featuresOf({ label: 'A' }, { label: 'B' }, {});
    expect(named.map(({ properties }) => properties.name)).toEqual(['A', 'B', undefined]);
    expect(await featuresOf({ size: 5 }, { size: 20 })).toHaveLength(2);
  });

  test('are one feature otherwise', async () => {
    const features = await featuresOf({ label: 'A' }, { label: 'A' });
    expect(features.map(({ geometry }) => geometry.type)).toEqual(['MultiPoint']);
  });
});
