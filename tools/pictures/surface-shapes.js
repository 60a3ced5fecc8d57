/** Redraws the pictures of docs/surface-shapes.md from real frames: `node tools/pictures/surface-shapes.js`. */
import { shoot } from './shoot.js';

/** Runs in the page. Returns the names of the pictures, which `window.show` then sets up. */
async function prepare(root) {
  const { WorldWindow, RenderableLayer, destination } = await import(`${root}packages/core/src/index.ts`);
  const shapes = await import(`${root}packages/shapes/src/index.ts`);
  const { SurfaceCircle, SurfaceEllipse, SurfaceImage, SurfaceMultiPolygon, SurfacePolygon } = shapes;
  const { SurfacePolyline, SurfaceQuad, SurfaceSector, SurfaceSquare, SurfaceText } = shapes;

  const center = [20, 45];
  const attributes = { outlineWidth: 2.5 };
  /** A place so many kilometres right and up from the centre, with `heading` as up. */
  const at = (right, up, heading = 0) =>
    destination(center, heading + (Math.atan2(right, up) * 180) / Math.PI, 1000 * Math.hypot(right, up));
  const through = (...numbers) => numbers.flatMap((right, i) => (i % 2 ? [] : [at(right, numbers[i + 1])]));
  const label = (text, position, size = 21e3) =>
    new SurfaceText({ text, position, size, font: 'sans-serif' });
  const guide = (from, to, outlineDashes = []) =>
    new SurfacePolyline({
      positions: [from, to],
      attributes: { outlineColor: 'white', outlineWidth: 1.5, outlineDashes },
    });
  const dot = new SurfaceCircle({
    center,
    radius: 3500,
    attributes: { interiorColor: 'white', drawOutline: false },
  });
  const north = [
    guide(center, at(0, 125), [4, 4]),
    label('north', at(-28, 118)),
    label('heading', at(42, 118)),
    dot,
  ];

  const chart = new OffscreenCanvas(512, 512);
  const context = chart.getContext('2d');
  for (let i = 0; i < 64; i++) {
    const [column, row] = [i % 8, i >> 3];
    context.fillStyle = `hsl(${20 + 26 * column} 65% ${(column + row) % 2 ? 48 : 68}%)`;
    context.fillRect(64 * column, 64 * row, 64, 64);
  }
  Object.assign(context, { fillStyle: '#10151c', font: 'bold 120px sans-serif', textAlign: 'center' });
  context.fillText('image', 256, 296);
  const wave = Array.from({ length: 32 * 32 }, (_, i) => {
    const [across, down] = [(i % 32) / 31, (i >> 5) / 31];
    return at(85 + 120 * across + 9 * Math.sin(7 * down), 70 - 120 * down + 11 * Math.sin(6 * across));
  });

  const pictures = {
    circle: [
      new SurfaceCircle({ center, radius: 120e3, attributes }),
      guide(center, at(120, 0)),
      dot,
      label('radius', at(62, 14)),
      label('center', at(-20, -18)),
    ],
    ellipse: [
      new SurfaceEllipse({ center, majorRadius: 175e3, minorRadius: 80e3, heading: 65, attributes }),
      guide(center, at(0, 175, 65)),
      guide(center, at(80, 0, 65)),
      ...north,
      label('majorRadius', at(92, 8)),
      label('minorRadius', at(-42, -42)),
    ],
    quad: [
      new SurfaceQuad({ center, width: 280e3, height: 130e3, heading: 20, attributes }),
      guide(center, at(0, 110, 20)),
      ...north,
      label('width', at(0, -86, 20)),
      label('height', at(176, 0, 20)),
    ],
    square: [
      new SurfaceSquare({ center, size: 150e3, heading: 20, attributes }),
      guide(center, at(0, 110, 20)),
      ...north,
      label('size', at(100, 0, 20)),
    ],
    sector: [
      new SurfaceSector({ sector: [-15, 40, 55, 68], attributes }),
      ...[
        ['west', [-25, 54]],
        ['east', [65, 54]],
        ['south', [20, 37]],
        ['north', [20, 71]],
      ].map(([text, position]) => label(text, position, 45e4)),
    ],
    polygon: [
      new SurfacePolygon({
        boundaries: [
          through(-170, -80, 40, -115, 180, -30, 120, 105, -10, 60, -130, 100),
          through(-60, -50, 70, -55, 60, 20, -50, 10),
        ],
        attributes,
      }),
      label('hole', at(5, -20)),
      label('outer ring', at(-15, 98)),
    ],
    'multi-polygon': [
      new SurfaceMultiPolygon({
        polygons: [
          [through(-190, -70, -40, -100, -10, 60, -140, 100), through(-130, -30, -70, -40, -90, 40)],
          [through(30, 20, 170, 40, 110, 110)],
          [through(50, -100, 180, -90, 160, -10, 60, -25)],
        ],
        attributes,
      }),
    ],
    polyline: [
      new SurfacePolyline({
        positions: through(-180, 10, -90, 100, 0, 30, 90, 100, 180, 30),
        attributes: { outlineWidth: 4 },
      }),
      new SurfacePolyline({
        positions: through(-110, -110, 110, -110, 60, -20, -60, -20),
        closed: true,
        attributes: { outlineWidth: 3, outlineDashes: [10, 6] },
      }),
      label('closed', at(0, -66)),
    ],
    text: [
      new SurfaceCircle({ center: [0, 90], radius: 110e3, attributes }),
      new SurfaceText({ text: 'Over the\nNorth Pole', position: [0, 90], size: 70e3, heading: -12 }),
    ],
    image: [
      new SurfaceImage({ image: chart, sector: [17.35, 44.5, 18.85, 45.6] }),
      new SurfaceImage({ image: chart, corners: through(-70, -55, 65, -40, 40, 85, -55, 50) }),
      new SurfaceImage({ image: chart, mesh: { columns: 32, rows: 32, positions: wave } }),
      label('sector', at(-148, -85)),
      label('corners', at(0, -85)),
      label('mesh', at(148, -85)),
    ],
    patterns: ['hatch', 'crosshatch', 'dots', { image: chart, spacing: 48 }].map(
      (interiorPattern, i) =>
        new SurfaceSquare({
          center: at(i % 2 ? 72 : -72, i < 2 ? 72 : -72),
          size: 125e3,
          attributes: { ...attributes, interiorColor: '#ffb02e', interiorPattern },
        }),
    ),
    highlight: [
      {},
      { highlighted: true },
      {
        highlighted: true,
        highlightAttributes: { interiorColor: '#2ec4ff80', outlineColor: 'cyan', outlineDashes: [8, 5] },
      },
    ].flatMap((options, i) => [
      new SurfaceCircle({ center: at(140 * (i - 1), 15), radius: 58e3, attributes, ...options }),
      label(['normal', 'automatic', 'your own'][i], at(140 * (i - 1), -70)),
    ]),
  };
  const views = { sector: { center: [20, 54], range: 7e6 }, text: { center: [0, 90] } };

  window.CESIUM_BASE_URL = '/cesium/';
  const wwd = new WorldWindow(document.querySelector('div'), { imagery: false });
  wwd.scene.skyAtmosphere.show = false;
  const layer = wwd.layers.add(new RenderableLayer());
  window.show = async (name) => {
    layer.clear();
    layer.addAll(pictures[name]);
    await wwd.goTo({ center, range: 3.9e5, heading: 0, tilt: 0, ...views[name] });
    await wwd.idle();
  };
  return Object.keys(pictures);
}

await shoot('surface', prepare);
