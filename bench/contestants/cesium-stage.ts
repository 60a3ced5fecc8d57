import type { Position, ScreenPoint } from '@westerly/core';
import { Cartesian2, Cartesian3, Color, type CesiumWidget, type PerspectiveFrustum } from 'cesium';
import { offlineLayer } from '../../packages/core/src/cesium/scene-imagery.ts';
import { OwnWidget } from '../../packages/core/src/cesium/widget.ts';
import { PALETTE } from '../data/dataset.ts';
import { FIELD_OF_VIEW, type Camera } from '../harness/camera.ts';
import { stageElement, withoutMultisampling, type Stage } from '../harness/stage.ts';

/** The widget that Westerly makes for itself, so that it and the Cesium peers have the same globe. */
export class CesiumStage implements Stage {
  readonly widget: CesiumWidget;
  readonly canvas: HTMLCanvasElement;
  readonly gl: WebGLRenderingContext;
  #error: unknown;

  constructor() {
    const own = withoutMultisampling(() => new OwnWidget(stageElement(), (error) => this.fail(error)));
    this.widget = own.widget;
    this.widget.imageryLayers.add(offlineLayer());
    this.widget.useDefaultRenderLoop = false;
    this.widget.scene.msaaSamples = 1;
    (this.widget.camera.frustum as PerspectiveFrustum).fov = FIELD_OF_VIEW;
    this.canvas = this.widget.canvas;
    this.gl = this.canvas.getContext('webgl2') as WebGL2RenderingContext;
  }

  look({ center, range }: Camera): void {
    this.widget.camera.setView({ destination: Cartesian3.fromDegrees(center[0], center[1], range) });
  }

  render(): void {
    this.widget.scene.requestRender();
    this.widget.render();
    if (this.#error) throw this.#error;
  }

  ready(): boolean | Promise<boolean> {
    const { globe } = this.widget.scene;
    return !globe.show || globe.tilesLoaded;
  }

  pick({ x, y }: ScreenPoint): boolean {
    return this.widget.scene.pick(new Cartesian2(x, y)) !== undefined;
  }

  protected fail(error: unknown): void {
    this.#error ??= error;
  }
}

/** With `scene3DOnly`, which Cesium advises, and which spares its primitives their geometry for the flat map. */
export class CesiumPeerStage extends CesiumStage {
  constructor() {
    super();
    (this.widget.scene as unknown as { frameState: { scene3DOnly: boolean } }).frameState.scene3DOnly = true;
  }
}

export function cesiumColors(opacity: number): Color[] {
  return PALETTE.map((rgb) => Color.fromBytes(...rgb).withAlpha(opacity));
}

export function cartesianOf(position: Position, result?: Cartesian3): Cartesian3 {
  return Cartesian3.fromDegrees(position[0], position[1], position[2] ?? 0, undefined, result);
}
