import { RenderableLayer, WorldWindow } from 'westerly/core';
import { LayerEditor } from 'westerly/editor';

const wwd = new WorldWindow('globe');
new LayerEditor(wwd, wwd.layers.add(new RenderableLayer()));
