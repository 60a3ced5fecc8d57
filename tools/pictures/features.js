/** Redraws the pictures of docs/features.md and docs/graticules.md from real frames: `node tools/pictures/features.js`. */
import { shoot } from './shoot.js';

async function prepare(root) {
  const { WorldWindow, RenderableLayer } = await import(`${root}packages/core/src/index.ts`);
  const { FeatureLayer, Graticule } = await import(`${root}packages/shapes/src/index.ts`);
  const data = await import(`${root}apps/sandbox/src/data/united-states-shapes.ts`);
  const [counties, airports] = await Promise.all([data.countyShapes(), data.airportShapes()]);

  const features = (shapes, options) => {
    const layer = new FeatureLayer(options);
    layer.addAll(shapes);
    return layer;
  };
  const coloured = (rule, options) =>
    features(counties, {
      style: { interiorColor: { by: 'unemployment (%)', ...rule }, outlineColor: '#10151c30' },
      ...options,
    });
  const grid = (type) => {
    const layer = new RenderableLayer();
    layer.add(new Graticule({ type }));
    return layer;
  };
  const land = () => features(counties, { style: { interiorColor: '#3d5670', drawOutline: false } });
  const size = { by: 'flights', ramp: [3, 22] };
  const pictures = {
    ramp: () => [coloured({ ramp: 'yellowOrangeRed', range: [0, 20] })],
    logarithmic: () => [coloured({ ramp: 'magma', rampScale: 'logarithmic' })],
    'equal-interval': () => [coloured({ classes: 5 })],
    quantile: () => [coloured({ classes: 5, method: 'quantile' })],
    'natural-breaks': () => [coloured({ classes: 5, method: 'naturalBreaks' })],
    breaks: () => [coloured({ breaks: [6, 12], ramp: ['#2c7bb6', '#ffffbf', '#d7191c'] })],
    categories: () => [coloured({ by: 'state', categories: true })],
    size: () => [
      land(),
      features(airports, { style: { size }, filter: ({ properties }) => properties.flights > 0 }),
    ],
    clusters: () => [land(), features(airports, { cluster: true })],
    labels: () => [coloured({ ramp: 'viridis' }, { label: 'county' })],
    degrees: () => [grid('degrees')],
    utm: () => [grid('utm')],
    mgrs: () => [grid('mgrs')],
    polar: () => [grid('mgrs')],
  };
  const views = {
    labels: { center: [-111.5, 38.6], range: 4.5e5, tilt: 30 },
    degrees: { center: [12, 42], range: 1.5e6, tilt: 35 },
    utm: { center: [14, 69], range: 3.6e6 },
    mgrs: { center: [6, 48], range: 6e4 },
    polar: { center: [20, 85], range: 7e5 },
  };

  window.CESIUM_BASE_URL = '/cesium/';
  const wwd = new WorldWindow(document.querySelector('div'), { imagery: false });
  wwd.scene.skyAtmosphere.show = false;
  window.show = async (name) => {
    for (const layer of [...wwd.layers]) wwd.layers.remove(layer);
    await wwd.goTo({ center: [-96, 38.3], range: 4.2e6, heading: 0, tilt: 0, ...views[name] });
    for (const layer of pictures[name]()) wwd.layers.add(layer);
    await wwd.idle();
  };
  return Object.keys(pictures);
}

await shoot('features', prepare);
