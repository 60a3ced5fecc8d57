import {
  formatMgrs,
  formatUtm,
  UnitsFormat,
  type Position,
  type ScreenPoint,
  type WorldWindow,
} from '@westerly/core';
import { dropDown, element } from './dom.ts';
import { chosenHeight, heightText, units, withUnits } from './units.ts';

const NOTATIONS = { degrees: 'Degrees', dms: 'DMS', utm: 'UTM', mgrs: 'MGRS' };
type Notation = keyof typeof NOTATIONS;
type Writer = (position: Position) => string;

function angles(dms: boolean): Writer {
  const format = new UnitsFormat({ dms, angleDecimals: dms ? 1 : 5 });
  return ([longitude, latitude]) => format.position([longitude, latitude]);
}

const WRITERS: Record<Notation, Writer> = {
  degrees: angles(false),
  dms: angles(true),
  utm: formatUtm,
  mgrs: formatMgrs,
};

let chosen: Notation = 'degrees';

/** Shows the place under the pointer, or else at the middle of the view, and the cost of the last frame. */
export function followStatus(wwd: WorldWindow, bar: HTMLElement, signal: AbortSignal): void {
  const [place, ground, eye, frame] = ['place', 'ground', 'eye', 'frame'].map((name) =>
    element('span', { className: `status-${name}` }),
  );
  let pointer: ScreenPoint | undefined;

  const groundText = (position: Position): string =>
    heightText(chosenHeight(position, wwd.globe.getElevation(position))) + (units.geoid ? ' MSL' : '');
  const show = (): void => {
    if (signal.aborted) return;
    const { view, stats } = wwd;
    const position = view.toPosition(pointer ?? { x: view.width / 2, y: view.height / 2 });
    place.textContent = position ? WRITERS[chosen](position) : 'Off the globe';
    ground.textContent = position ? `Ground ${groundText(position)}` : '';
    const altitude = view.eyePosition[2] ?? 0;
    eye.textContent = `Eye ${altitude < 1e4 ? units.height(view.eyePosition, 0) : units.length(altitude, 0)}`;
    const calls = `${stats.drawCalls} draw call${stats.drawCalls === 1 ? '' : 's'}`;
    frame.textContent = `Frame ${stats.frames} · ${stats.scriptTime.toFixed(1)} ms script · ${calls}`;
  };
  const select = dropDown(NOTATIONS, chosen, (notation) => {
    chosen = notation;
    show();
  });
  select.ariaLabel = 'Position format';
  frame.title =
    'Frames are drawn only when something changes. The time and the calls are Westerly’s own, without Cesium’s.';
  bar.replaceChildren(select, place, ground, eye, frame);

  const follow = (point?: ScreenPoint): void => {
    pointer = point;
    show();
  };
  for (const type of ['pointermove', 'pointerdown'] as const)
    wwd.canvas.addEventListener(type, ({ offsetX: x, offsetY: y }) => follow({ x, y }), { signal });
  for (const type of ['pointerleave', 'keydown'])
    wwd.canvas.addEventListener(type, () => follow(), { signal });
  wwd.on('frame', show);
  withUnits(show, signal);
}
