import { RenderableLayer, WorldWindow } from 'westerly/core';
import { SurfaceCircle } from 'westerly/shapes';

const wwd = new WorldWindow('globe');
const layer = wwd.layers.add(new RenderableLayer());
await wwd.goTo(layer.add(new SurfaceCircle({ center: [10, 45], radius: 50_000 })));
