import { RenderableLayer, type Position, type WorldWindow } from '@westerly/core';
import { ImageFitter, PolygonShape, type FitSettings, type ImageFitterOptions } from '@westerly/editor';
import { restoreScene, saveScene, write } from '@westerly/formats';
import { SurfaceImage, SurfacePolyline } from '@westerly/shapes';
import type { Page, Scene } from '../scene.ts';
import { element } from '../shell/dom.ts';
import { openMenu } from '../warping/context-menu.ts';
import { download, placeImage } from '../warping/files.ts';
import { drawOldMap, loadCoast, MAP_SECTOR, misplace } from '../warping/old-map.ts';
import { button, fitPanel, row } from '../warping/panel.ts';
import '../warping/warping.css';

const OPACITY = 0.9;

/** Headlands, in order round the island. */
const CAPES: readonly Position[] = [
  [-22.7, 63.82],
  [-24, 64.87],
  [-24.5, 65.5],
  [-22.9, 66.45],
  [-20.2, 66.1],
  [-18.8, 66.18],
  [-16.2, 66.52],
  [-14.6, 66.38],
  [-13.55, 65.1],
  [-14.9, 64.27],
  [-16.6, 63.85],
  [-18.7, 63.4],
];

/** A ring through the points of the coast that are nearest the capes, each placed by `place`. */
function traceCapes(coast: readonly Position[], place: (position: Position) => Position): PolygonShape {
  const contour = new PolygonShape();
  for (const [longitude, latitude] of CAPES) {
    const miss = ([x, y]: Position): number => Math.hypot(0.42 * (x - longitude), y - latitude);
    contour.continueStrip(place(coast.reduce((best, next) => (miss(next) < miss(best) ? next : best))));
  }
  contour.continueStrip(0);
  contour.endStrip();
  return contour;
}

/** The one image being fitted, with its layers and controls. */
class Desk {
  readonly panel = element('div');
  fitter: ImageFitter | undefined;
  readonly #wwd: WorldWindow;
  readonly #page: Page;
  readonly #images = new RenderableLayer({ name: 'Map', pickEnabled: false });
  readonly #contours = new RenderableLayer({ name: 'Contours', pickEnabled: false });

  constructor(wwd: WorldWindow, page: Page, reference: RenderableLayer) {
    this.#wwd = wwd;
    this.#page = page;
    for (const layer of [this.#images, reference, this.#contours]) wwd.layers.add(layer);
  }

  begin(image: SurfaceImage, options: ImageFitterOptions = {}): ImageFitter {
    const [wwd, last] = [this.#wwd, this.fitter];
    const fitter = new ImageFitter(wwd, image, { ...options, layer: this.#contours, armed: true });
    if (last) {
      last.armed = false;
      this.#images.remove(last.image);
      for (const contour of [last.source, last.target]) this.#contours.remove(contour);
    }
    this.#images.add(image);
    fitter.editor.on('menu', ({ point, actions }) => openMenu(wwd.canvas, point, actions, this.#page.signal));
    this.panel.replaceChildren(...fitPanel(fitter));
    return (this.fitter = fitter);
  }

  async open(file: File): Promise<void> {
    if (!/\.json$/i.test(file.name)) {
      this.begin(Object.assign(await placeImage(file, this.#wwd), { opacity: OPACITY }));
      return;
    }
    const { layers } = await restoreScene(file, { kinds: { PolygonShape }, fetchLinks: false });
    const shapes = layers.flatMap((layer) => [...layer]);
    const image = shapes.find((shape) => shape instanceof SurfaceImage);
    const [source, target] = shapes.filter((shape) => shape instanceof PolygonShape);
    if (!image) throw new Error(`${file.name} holds no image.`);
    this.begin(image, { ...(image.properties.fit as FitSettings), source, target });
    await this.#wwd.goTo(image);
  }

  async save(): Promise<void> {
    if (this.fitter) this.fitter.image.properties.fit = this.fitter.toOptions();
    download('fit.json', (await saveScene([this.#images, this.#contours])).text, 'application/json');
  }

  async exportGeoTiff(): Promise<void> {
    const opaque = [...this.#images].map((image) =>
      Object.assign((image as SurfaceImage).clone(), { opacity: 1 }),
    );
    download('fitted.tif', (await write(opaque, 'geotiff')).bytes, 'image/tiff');
  }
}

export const scene: Scene = {
  title: 'Fit an old map',
  group: 'draw',
  order: 4,
  hint: 'This chart of Iceland is badly surveyed. Its capes are traced: drag each to the true coast, in teal, and the paper follows. Right-click for more tools.',
  touchHint:
    'This chart of Iceland is badly surveyed. Its capes are traced: drag each to the true coast, in teal, and the paper follows.',
  credits: ['Coast: Natural Earth, through world-atlas.'],
  mapNames: false,
  async show(wwd, page) {
    const coast = await loadCoast();
    await wwd.goTo({ center: [-19, 64.9], range: 7.6e5 });
    const reference = new RenderableLayer({ name: 'True coast', pickEnabled: false });
    const attributes = { outlineColor: '#009aa8', outlineWidth: 2 };
    reference.addAll(coast.map((positions) => new SurfacePolyline({ positions, attributes })));
    const desk = new Desk(wwd, page, reference);
    const chart = drawOldMap(coast);

    const showExample = (): ImageFitter =>
      desk.begin(new SurfaceImage({ image: chart, sector: MAP_SECTOR, opacity: OPACITY }), {
        source: traceCapes(coast[0], misplace),
        phase: 'fit',
      });
    const solve = (): void => {
      const fitter = showExample();
      const [before, after] = [fitter.target.graph, traceCapes(coast[0], (position) => position).graph];
      const [undo, redo] = [before, after].map((graph) => () => {
        fitter.target.graph = graph;
        fitter.update();
      });
      redo();
      fitter.history.add({ label: 'Solve', undo, redo });
    };
    const attempt = async (progress: string, work: () => Promise<void>): Promise<void> => {
      page.say(progress);
      page.say(
        await work().then(
          () => '',
          (error: Error) => error.message,
        ),
      );
    };
    const chooser = element('input', { type: 'file', accept: 'image/*,.json', hidden: true });
    chooser.onchange = () => {
      const file = chooser.files?.[0];
      chooser.value = '';
      if (file) void attempt('Opening…', () => desk.open(file));
    };

    showExample();
    page.controls.append(
      desk.panel,
      row(button('Reset example', showExample), button('Solve example', solve)),
      row(
        button('Open your image or a saved fit…', () => chooser.click()),
        button('Save fit', () => attempt('Saving…', () => desk.save())),
        button('Export GeoTIFF', () => attempt('Exporting…', () => desk.exportGeoTiff())),
      ),
      chooser,
    );
  },
};
