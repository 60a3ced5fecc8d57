/** Redraws the picture of docs/controls.md from a real frame: `node tools/pictures/controls.js`. */
import { shoot } from './shoot.js';

async function prepare(root) {
  const { WorldWindow } = await import(`${root}packages/core/src/index.ts`);
  const { FeatureLayer } = await import(`${root}packages/shapes/src/index.ts`);
  const widgets = await import(`${root}packages/widgets/src/index.ts`);
  const data = await import(`${root}apps/sandbox/src/data/united-states-shapes.ts`);
  const { baseMap } = await import(`${root}apps/sandbox/src/base-map/base-map.ts`);

  window.show = async () => {
    const wwd = new WorldWindow(document.querySelector('div'), { imagery: false });
    for (const layer of (await baseMap(wwd)).layers) wwd.layers.add(layer);
    const interiorColor = { by: 'unemployment (%)', ramp: 'viridis', classes: 5, method: 'quantile' };
    const counties = new FeatureLayer({
      name: 'Counties',
      style: { interiorColor, outlineColor: '#ffffff40' },
    });
    wwd.layers.add(counties).addAll(await data.countyShapes());
    await wwd.goTo({ center: [-103, 38], range: 6e6, heading: 8 });

    for (const name of [
      'Compass',
      'ViewControls',
      'LayerSwitcher',
      'ScaleBar',
      'Legend',
      'CoordinateReadout',
    ])
      new widgets[name](wwd);
    await wwd.idle();
    new widgets.Popup(wwd, { anchor: wwd.pick(wwd.toScreen([-100.9, 42.5]))[0] });
    await wwd.idle();
  };
  return ['all'];
}

await shoot('controls', prepare, { width: 960, height: 560 });
