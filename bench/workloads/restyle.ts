import { FeatureLayer, SurfacePolygon } from '@westerly/shapes';
import { ColorMaterialProperty } from 'cesium';
import type { GeoJSONSourceSpecification } from 'maplibre-gl';
import { EntityPlayer } from '../contestants/cesium-entities.ts';
import { cesiumColors } from '../contestants/cesium-stage.ts';
import { CSS_PALETTE, MapLibreStage, openMap } from '../contestants/maplibre-stage.ts';
import { WesterlyPlayer } from '../contestants/westerly.ts';
import { FILL_OPACITY, MARKED, type Dataset, type Item } from '../data/dataset.ts';
import { hexagons } from '../data/synthetic.ts';
import { OVER_AMERICA } from '../harness/camera.ts';
import { savePicture, settle, showBareGlobe } from '../harness/frames.ts';
import { keepAlive, type Session } from '../harness/session.ts';
import type { Stage } from '../harness/stage.ts';
import type { Workload } from '../harness/workload.ts';

type Property = 'first' | 'second';

/** Shows the data coloured by its first property, and returns the function that colours it by either. */
type Loader = (data: Dataset) => (by: Property) => void;

const BREAKS = [1, 2, 3, 4];
const COLORS = CSS_PALETTE.slice(0, MARKED);
/** The share of the data's pixels that a new style must change. */
const LEAST_CHANGED = 0.5;

/** Each is the number of a class. The second runs in bands, so that the change shows from afar. */
function propertiesOf({ color, rings }: Item): Record<Property, number> {
  return { first: color % MARKED, second: Math.floor(rings[0][0][1]) % MARKED };
}

async function race(session: Session, stage: Stage, load: Loader): Promise<void> {
  const bare = await showBareGlobe(stage, OVER_AMERICA);
  const bareHeap = await session.heapBytes();
  let colorBy: ReturnType<Loader> | undefined;
  let { picture } = await session.phase('load', () => settle(stage, () => (colorBy = load(hexagons()))));

  let longest = 0;
  const timed = (work: () => void) => (): void => {
    const start = performance.now();
    work();
    longest = Math.max(longest, performance.now() - start);
  };
  stage.render = timed(stage.render.bind(stage));
  await session.phase('restyle', () =>
    session.sample(7, async (step) => {
      longest = 0;
      const shown = await settle(
        stage,
        timed(() => colorBy?.(step % 2 ? 'first' : 'second')),
      );
      if (shown.picture.coverage(picture) < LEAST_CHANGED * picture.coverage(bare))
        throw new Error('the new style never reached the screen');
      picture = shown.picture;
      await session.record('restyle', shown.total);
      await session.record('longest', longest);
    }),
  );
  await savePicture(session, stage);
  await session.record('heap', ((await session.heapBytes()) - bareHeap) / 1e6);
  keepAlive(stage, colorBy, bare);
}

function runWesterly(session: Session): Promise<void> {
  const stage = new WesterlyPlayer();
  return race(session, stage, ({ items }) => {
    const layer = stage.wwd.layers.add(new FeatureLayer());
    const colorBy = (by: Property): void => {
      const interiorColor = { by, breaks: BREAKS, ramp: COLORS };
      layer.style = { interiorColor, interiorOpacity: FILL_OPACITY, drawOutline: false };
    };
    colorBy('first');
    layer.addAll(
      items.map((item) => new SurfacePolygon({ boundaries: item.rings, properties: propertiesOf(item) })),
    );
    return colorBy;
  });
}

async function runMapLibre(session: Session): Promise<void> {
  const stage = new MapLibreStage(await openMap());
  const { map } = stage;
  const steps = BREAKS.flatMap((value, i) => [value, COLORS[i + 1]]);
  return race(session, stage, ({ items }) => {
    const features = items.map((item) => ({
      type: 'Feature',
      properties: propertiesOf(item),
      geometry: { type: 'Polygon', coordinates: item.rings },
    }));
    const data = { type: 'FeatureCollection', features } as unknown as GeoJSONSourceSpecification['data'];
    map.addSource('shapes', { type: 'geojson', data });
    map.addLayer({ id: 'shapes', type: 'fill', source: 'shapes', paint: { 'fill-opacity': FILL_OPACITY } });
    const colorBy = (by: Property): void =>
      void map.setPaintProperty('shapes', 'fill-color', ['step', ['get', by], COLORS[0], ...steps] as never);
    colorBy('first');
    return colorBy;
  });
}

function runEntities(session: Session): Promise<void> {
  const stage = new EntityPlayer();
  const { entities } = stage.widget;
  const materials = cesiumColors(FILL_OPACITY).map((color) => new ColorMaterialProperty(color));
  return race(session, stage, (data) => {
    const properties = data.items.map(propertiesOf);
    stage.load(data);
    return (by) => {
      entities.suspendEvents();
      entities.values.forEach(
        ({ polygon }, i) => polygon && (polygon.material = materials[properties[i][by]]),
      );
      entities.resumeEvents();
    };
  });
}

export const workload: Workload = {
  title: '100,000 draped hexagons, coloured by another property',
  columns: [
    { key: 'restyle', title: 'On screen', share: 0.5 },
    { key: 'longest', title: 'Longest script', statistic: 'max', limit: 50 },
    { key: 'heap', title: 'Heap, MB' },
  ],
  entries: [
    { contestant: 'westerly', label: 'Westerly', run: runWesterly },
    { contestant: 'maplibre', label: 'MapLibre', run: runMapLibre },
    { contestant: 'entities', label: 'Cesium entities', slow: true, run: runEntities },
  ],
};
