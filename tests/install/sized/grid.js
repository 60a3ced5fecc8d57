import { AnalyticSurface } from 'westerly/analytics';
import { RenderableLayer, WorldWindow } from 'westerly/core';
import { read } from 'westerly/formats';

const { grids } = await read(new URL('rain.tif', location.href));
const layer = new WorldWindow('globe').layers.add(new RenderableLayer());
layer.add(new AnalyticSurface({ values: grids[0] }));
