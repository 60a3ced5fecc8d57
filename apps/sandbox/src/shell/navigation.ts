import type { WorldWindow } from '@westerly/core';
import { Compass, CoordinateReadout, ScaleBar, ViewControls } from '@westerly/widgets';
import { byId, element } from './dom.ts';
import { isPhone, isTouchScreen } from './screen.ts';
import { units, withUnits } from './units.ts';

/** Scenes choose their views for a canvas of this width over height. */
const DESIGNED_ASPECT = 1.2;

/** Kept from scene to scene. */
let notation: CoordinateReadout['notation'] = 'degrees';

/** Steps back on a wide or a tall canvas: Cesium's angle of view is fixed along the longer side, and crops the other. */
export function fitToCanvas(wwd: WorldWindow): void {
  const aspect = wwd.view.width / wwd.view.height;
  const factor = Math.max(aspect / DESIGNED_ASPECT, 1 / aspect);
  if (factor > 1 && factor < Infinity) void wwd.goTo({ range: wwd.viewpoint.range * factor ** 0.75 });
}

function frameCost(wwd: WorldWindow): HTMLElement {
  const title =
    'Frames are drawn only when something changes. The time and the calls are Westerly’s own, without Cesium’s.';
  const text = element('span', { className: 'status-frame', title });
  wwd.on('frame', () => {
    const { frames, scriptTime, drawCalls } = wwd.stats;
    const calls = `${drawCalls} draw call${drawCalls === 1 ? '' : 's'}`;
    text.textContent = `Frame ${frames} · ${scriptTime.toFixed(1)} ms script · ${calls}`;
  });
  return text;
}

/** The controls that move the camera and say where it is. On a phone they are under the globe, and not on it. */
export function addNavigation(wwd: WorldWindow, signal: AbortSignal): ViewControls {
  const status = byId('status');
  const place = isPhone() ? { container: status } : {};
  const scaleBar = new ScaleBar(wwd, place);
  new Compass(wwd, place);
  // Fingers pinch to zoom and tilt, and the room is needed.
  const buttons = isPhone() || isTouchScreen() ? (['home', 'mode'] as const) : undefined;
  const viewControls = new ViewControls(wwd, { ...place, buttons });
  const readout = new CoordinateReadout(wwd, { container: isPhone() ? byId('position') : status, notation });
  if (!isPhone()) status.append(frameCost(wwd));
  withUnits(() => (scaleBar.units = readout.units = units), signal);
  readout.element.addEventListener('change', () => (notation = readout.notation));
  wwd.canvas.setAttribute('aria-describedby', 'key-help');
  return viewControls;
}
