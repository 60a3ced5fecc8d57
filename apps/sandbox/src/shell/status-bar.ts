import { UnitsFormat, type WorldWindow } from '@westerly/core';

/** Shows the position under the pointer and the cost of the last frame. */
export function followStatus(wwd: WorldWindow, bar: HTMLElement): void {
  const units = new UnitsFormat();
  let place = '';
  const show = (): void => {
    const { scriptTime, drawCalls } = wwd.stats;
    bar.textContent = `${scriptTime.toFixed(1)} ms of script · ${drawCalls} draw calls${place}`;
  };
  wwd.on('frame', show);
  wwd.on('rollover', ({ position }) => {
    place = position
      ? ` · ${units.position([position[0], position[1]])} · ground ${Math.round(position[2] ?? 0)} m`
      : '';
    show();
  });
}
