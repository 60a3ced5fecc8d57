import { fromCartesian, toCartesian, type DrawContext, type Position } from '@westerly/core';
import { addScaled, localAxes, separation } from '@westerly/core/internal';
import { detailWithin } from './detail.js';
import { Shell, type Look } from './shell.js';

const FEWEST_SLICES = 8;
const MOST_SLICES = 128;

/** The centre's altitude is above the ellipsoid. The outline is the sphere's equator. */
export function drawBall(dc: DrawContext, center: Position, radius: number, look: Look): void {
  const tolerates = detailWithin(dc, center, radius);
  let slices = FEWEST_SLICES;
  while (slices < MOST_SLICES && !tolerates(radius * (1 - Math.cos(Math.PI / slices)), center, radius))
    slices *= 2;
  const [origin, { east, north, up }, step] = [
    toCartesian(center),
    localAxes(center),
    (2 * Math.PI) / slices,
  ];
  const shell = new Shell(look);
  const { coordinates, indices } = shell;
  const stacks = slices / 2;
  for (let stack = 0; stack <= stacks; stack++) {
    const hub = addScaled(origin, up, -radius * Math.cos(stack * step));
    const width = radius * Math.sin(stack * step);
    // A pattern lies on each half as on a stereographic chart, and the two meet at the equator.
    const stretch = 2 / (1 + Math.abs(Math.cos(stack * step)));
    for (let slice = 0; slice < (stack % stacks === 0 ? 1 : slices); slice++) {
      const [x, y] = [width * Math.cos(slice * step), width * Math.sin(slice * step)];
      coordinates.push(...fromCartesian(addScaled(addScaled(hub, east, x), north, y)));
      shell.places?.push(x * stretch, y * stretch, 0);
    }
  }
  // Each pole is a single vertex.
  const vertex = (stack: number, slice: number): number =>
    stack === 0 ? 0 : 1 + (stack - 1) * slices + (stack === stacks ? 0 : slice % slices);
  for (let stack = 0; shell.showsFaces && stack < stacks; stack++) {
    for (let slice = 0; slice < slices; slice++) {
      const [low, high] = [vertex(stack, slice), vertex(stack + 1, slice + 1)];
      if (stack > 0) indices.push(low, vertex(stack, slice + 1), high);
      if (stack < stacks - 1) indices.push(low, high, vertex(stack + 1, slice));
    }
  }
  const equator = coordinates.slice(3 * vertex(stacks / 2, 0), 3 * vertex(stacks / 2 + 1, 0));
  shell.addLine([...equator, ...equator.slice(0, 3)]);
  shell.draw(dc, true, (eye) => separation(toCartesian(eye), origin) < radius);
}
