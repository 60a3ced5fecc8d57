import baseMapUrl from '@data/@nasaworldwind/worldwind/build/dist/images/BMNG_world.topo.bathy.200405.3.2048x1024.jpg?url';
import type { Position, ScreenPoint } from '@westerly/core';
import { FILL_OPACITY, LINE_WIDTH, PALETTE, type Dataset, type Item, type Rgb } from '../data/dataset.ts';
import { HEIGHT, WIDTH, type Camera } from '../harness/camera.ts';
import { stageElement } from '../harness/stage.ts';
import type { Contestant, Player } from './contestant.ts';
import {
  loadWorldWind,
  type Attributes,
  type Layer,
  type Location,
  type Place,
  type Window,
  type WorldWindApi,
} from './worldwind-api.ts';

export class WorldWindPlayer implements Player {
  readonly canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  readonly gl: WebGLRenderingContext;
  readonly api: WorldWindApi;
  readonly wwd: Window;
  readonly layer: Layer;
  #shapes: object[] = [];
  #kind: Dataset['kind'] = 'areas';

  constructor(api: WorldWindApi) {
    stageElement().append(this.canvas);
    this.api = api;
    // An elevation model without coverages, and the one image that it ships, ask nothing of its servers.
    this.wwd = new api.WorldWindow(this.canvas, new api.ElevationModel());
    cancelAnimationFrame(this.wwd.redrawRequestId);
    this.gl = this.wwd.drawContext.currentGlContext;
    const base = new api.RenderableLayer();
    base.pickEnabled = false;
    base.addRenderable(new api.SurfaceImage(api.Sector.FULL_SPHERE, baseMapUrl));
    this.layer = new api.RenderableLayer();
    this.wwd.addLayer(base);
    this.wwd.addLayer(this.layer);
  }

  look({ center, range }: Camera): void {
    Object.assign(this.wwd.navigator, { lookAtLocation: new this.api.Location(center[1], center[0]), range });
  }

  render(): void {
    this.wwd.redraw();
    this.wwd.redrawIfNeeded();
  }

  ready(): boolean {
    const loading = Object.keys(this.wwd.drawContext.gpuResourceCache.currentRetrievals).length > 0;
    return !loading && !this.wwd.redrawRequested;
  }

  load(data: Dataset): void {
    const { Path, SurfacePolygon, LINEAR } = this.api;
    const looks = PALETTE.map((rgb) => this.#attributesOf(data, rgb));
    this.#kind = data.kind;
    this.#shapes = data.items.map(({ rings, color }) =>
      data.kind === 'lines'
        ? Object.assign(new Path(this.#places(rings[0]), looks[color]), { pathType: LINEAR })
        : new SurfacePolygon(this.#boundaries(rings), looks[color]),
    );
    for (const shape of this.#shapes) this.layer.addRenderable(shape);
  }

  reshape(index: number, { rings }: Item): void {
    const change =
      this.#kind === 'lines'
        ? { positions: this.#places(rings[0]) }
        : { boundaries: this.#boundaries(rings) };
    Object.assign(this.#shapes[index], change);
  }

  pick({ x, y }: ScreenPoint): boolean {
    return this.wwd.pick(new this.api.Vec2(x, y)).hasNonTerrainObjects();
  }

  #places(positions: readonly Position[]): Place[] {
    return positions.map((position) => new this.api.Position(position[1], position[0], position[2] ?? 0));
  }

  #boundaries(rings: Item['rings']): Location[][] {
    return rings.map((ring) =>
      ring.slice(0, -1).map((position) => new this.api.Location(position[1], position[0])),
    );
  }

  #attributesOf({ kind, outlines = false }: Dataset, [red, green, blue]: Rgb): Attributes {
    const { Color, ShapeAttributes } = this.api;
    const color = (alpha: number): object => new Color(red / 255, green / 255, blue / 255, alpha);
    return Object.assign(
      new ShapeAttributes(null),
      kind === 'lines'
        ? { outlineColor: color(1), outlineWidth: LINE_WIDTH }
        : { interiorColor: color(FILL_OPACITY), drawOutline: outlines, outlineColor: new Color(1, 1, 1, 1) },
    );
  }
}

export const openWorldWind = async (): Promise<WorldWindPlayer> => new WorldWindPlayer(await loadWorldWind());

export const worldwind: Contestant = { name: 'worldwind', label: 'Web WorldWind', open: openWorldWind };
