import { WorldWindow } from 'westerly/core';
import { VectorTileLayer } from 'westerly/sources';
import { Compass } from 'westerly/widgets';

const wwd = new WorldWindow('globe');
wwd.layers.add(new VectorTileLayer({ url: 'parcels.pmtiles' }));
new Compass(wwd);
