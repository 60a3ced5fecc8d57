import { RenderableLayer, WorldWindow, type DrapeOn, type Position } from '@westerly/core';
import {
  CappedCylinder,
  Placemark,
  SurfaceCircle,
  SurfacePolygon,
  SurfacePolyline,
  SurfaceText,
  type Shape,
} from '@westerly/shapes';
import * as Cesium from 'cesium';
import 'cesium/Build/Cesium/Widgets/widgets.css';
import { buildTileset, placeIn } from '../data/tileset.ts';
import { TOWN } from '../data/town.ts';
import { enableEditing } from '../editing/editing.ts';
import type { Page, Scene } from '../scene.ts';
import { checkbox, dropDown, element } from '../shell/dom.ts';
import { isPhone } from '../shell/screen.ts';
import '../shell/styles/viewer.css';

/** Metres east and north of the town's square. */
const at = (east: number, north: number): Position => placeIn(TOWN, east, north);

const aboveGround = (east: number, north: number, metres: number): Cesium.Cartesian3 =>
  Cesium.Cartesian3.fromDegrees(...placeIn(TOWN, east, north), TOWN.heightAt(east, north) + metres);

/** The app that was there before Westerly: a viewer with a clock, and entities of its own. */
function openViewer(container: HTMLElement): Cesium.Viewer {
  const imagery = Cesium.TileMapServiceImageryProvider.fromUrl(
    Cesium.buildModuleUrl('Assets/Textures/NaturalEarthII'),
  );
  const viewer = new Cesium.Viewer(container, {
    baseLayer: Cesium.ImageryLayer.fromProviderAsync(imagery),
    // These two need an online service.
    baseLayerPicker: false,
    geocoder: false,
    // The page has buttons of its own for these, and a phone has no room for the clock.
    homeButton: false,
    sceneModePicker: false,
    navigationHelpButton: false,
    fullscreenButton: false,
    animation: !isPhone(),
    timeline: !isPhone(),
    skyBox: false,
    skyAtmosphere: false,
    requestRenderMode: true,
  });
  viewer.scene.globe.show = false;
  viewer.scene.backgroundColor = Cesium.Color.fromCssColorString('#16202e');

  const { clock, entities } = viewer;
  const lap = (time = clock.currentTime): Cesium.Cartesian3 => {
    const angle = Cesium.JulianDate.secondsDifference(time, clock.startTime) / 6;
    return aboveGround(190 * Math.cos(angle), 190 * Math.sin(angle), 90);
  };
  entities.add({
    name: 'A balloon, which flies when the clock runs',
    position: new Cesium.CallbackPositionProperty(lap, false),
    ellipsoid: { radii: new Cesium.Cartesian3(12, 12, 15), material: Cesium.Color.CRIMSON },
  });
  entities.add({
    name: 'A planned hall',
    position: aboveGround(390, -90, 14),
    box: { dimensions: new Cesium.Cartesian3(60, 90, 34), material: Cesium.Color.WHITE.withAlpha(0.5) },
    label: { text: 'Cesium entity', font: '14px sans-serif', eyeOffset: new Cesium.Cartesian3(0, 0, -60) },
  });
  return viewer;
}

function examples(): Shape[] {
  return [
    new SurfacePolygon({
      boundaries: [[at(-240, -144), at(-48, -144), at(-48, 48), at(-144, 144), at(-240, 48)]],
      attributes: { interiorColor: '#ff7a3d80', outlineColor: '#ffd2b8', outlineWidth: 2 },
    }),
    new SurfaceCircle({
      center: at(170, 170),
      radius: 110,
      attributes: { interiorColor: '#3da5ff70', outlineColor: '#cfe8ff', outlineWidth: 2 },
    }),
    new SurfacePolyline({
      positions: [at(-420, -240), at(48, -240), at(48, -48), at(336, -48)],
      attributes: { outlineColor: '#ffe14d', outlineWidth: 5 },
    }),
    new SurfaceText({ text: 'Old Town', position: at(-40, -370), size: 56 }),
    new CappedCylinder({
      center: at(-260, 380),
      outerRadius: 70,
      upperAltitude: 190,
      attributes: { interiorColor: '#5dffc070', drawOutline: true },
    }),
    new Placemark({ position: at(16, 16), label: 'Tower' }),
    new Placemark({ position: at(48, -144), label: 'Bus stop' }),
  ];
}

function showGroundControls(wwd: WorldWindow, page: Page): void {
  const targets: Record<DrapeOn, string> = {
    auto: 'Tiles if no globe',
    terrain: 'Terrain',
    tiles: '3D Tiles',
    both: 'Both',
  };
  page.controls.append(
    checkbox('Show the globe', false, (shown) => (wwd.scene.globe.show = shown)),
    element(
      'label',
      { className: 'choice' },
      'Drape on',
      dropDown(targets, wwd.drapeOn, (value) => (wwd.drapeOn = value)),
    ),
  );
}

let viewer: Cesium.Viewer;

/** Cesium builds entities in workers, a step in each frame, and frames are quick until the town is there. */
async function entitiesBuilt({ signal }: Page): Promise<void> {
  while (!viewer.dataSourceDisplay.ready) {
    viewer.scene.requestRender();
    await new Promise(requestAnimationFrame);
    signal.throwIfAborted();
  }
}

export const scene: Scene = {
  title: 'In a Cesium app, on 3D Tiles',
  group: 'extend',
  order: 1,
  hint: 'The viewer, its entities and the town are Cesium’s. Click a shape and drag it over the roofs, or draw and measure.',
  touchHint:
    'The viewer, its entities and the town are Cesium’s. Tap a shape and drag it over the roofs, or draw and measure.',
  credits: ['The town is invented.'],
  open(container, page) {
    viewer = openViewer(container);
    page.signal.addEventListener('abort', () => viewer.destroy());
    return WorldWindow.attach(viewer);
  },
  async show(wwd, page) {
    await entitiesBuilt(page);
    const { url, release } = buildTileset(TOWN);
    page.signal.addEventListener('abort', release);
    const tileset = await Cesium.Cesium3DTileset.fromUrl(url, {
      maximumScreenSpaceError: 4,
      environmentMapOptions: { enabled: false },
    });
    page.signal.throwIfAborted();
    wwd.scene.primitives.add(tileset);
    await wwd.goTo({ center: [...placeIn(TOWN, 0, -50), 30], range: 900, tilt: 52, heading: 15 });

    const layer = wwd.layers.add(new RenderableLayer({ name: 'Shapes' }));
    layer.addAll(examples());
    enableEditing(wwd, page, { layer });
    showGroundControls(wwd, page);
  },
};
