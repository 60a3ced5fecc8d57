import { RenderableLayer, WorldWindow } from 'westerly/core';
import { DrawTool, ShapeEditor } from 'westerly/editor';
import { SurfacePolygon } from 'westerly/shapes';

const wwd = new WorldWindow('globe');
const layer = wwd.layers.add(new RenderableLayer());
const field = await new DrawTool(wwd, layer).draw(new SurfacePolygon());
new ShapeEditor(wwd, field).armed = true;
