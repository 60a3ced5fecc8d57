import { Cartesian2, Cartesian3, Matrix3, OrientedBoundingBox } from 'cesium';
import { separation } from '../../geo/vector.js';
import { Pass, writesDepth } from '../../layers/pass.js';
import { boxCenter, emptyBox, includeBox } from '../../view/box.js';
import type { SceneView } from '../../view/scene-view.js';
import { MAP_WIDTH } from '../../view/space.js';
import type { Draw } from '../batches/draw.js';
import { CesiumPass, type Command, type Context, type DrawCommand, type PassState } from '../internals.js';
import type { Bindings } from './bindings.js';
import type { Canvas, Painter } from './painter.js';
import { callback, definesOf, type StageFrame } from './stage.js';
import { Target } from './target.js';

/** Cesium fits its near and far planes to this volume, so it leaves room for depth bias. */
function volumeAround(draws: readonly Draw[], view: SceneView): OrientedBoundingBox {
  const box = emptyBox();
  for (const draw of draws) includeBox(box, 0, draw.box);
  if (view.morph) box.fill(-MAP_WIDTH, 0, 3).fill(MAP_WIDTH, 3);
  const center = boxCenter(box);
  const pad = view.space.kind === 'map' ? 1 : 1 + 0.05 * separation(center, view.camera.eye);
  const half = (axis: number): number => (box[axis + 3] - box[axis]) / 2 + pad;
  const halfAxes = Matrix3.fromScale(new Cartesian3(half(0), half(1), half(2)));
  const volume = new OrientedBoundingBox(new Cartesian3(...center), halfAxes);
  // Cesium draws translucent commands from far to near, and Westerly's must be the last.
  volume.distanceSquaredTo = (): number => -1;
  return volume;
}

function isMark({ pass }: Draw): boolean {
  return pass === Pass.point || pass === Pass.label;
}

/**
 * Draws what is in the scene, after the host's opaque things. Its translucent ones come later, so whatever
 * writes no depth is split: the part behind them is drawn at once, and the part in front of them goes into
 * a picture that is laid over them.
 */
export class SceneStage {
  readonly #context: Context;
  readonly #bindings: Bindings;
  readonly #painter: Painter;
  /** The depths before anything of Westerly's is drawn. */
  readonly #hostSolids: Target;
  /** The depths before the pass in hand. */
  readonly #solids: Target;
  readonly #veil: Target;
  readonly #front: Target;
  #layFront: DrawCommand | undefined;

  constructor(context: Context, bindings: Bindings, painter: Painter) {
    this.#context = context;
    this.#bindings = bindings;
    this.#painter = painter;
    this.#hostSolids = new Target(context, 'depth');
    this.#solids = new Target(context, 'depth');
    this.#veil = new Target(context, 'depth');
    this.#front = new Target(context, 'picture');
  }

  commands(draws: readonly Draw[], frame: StageFrame): Command[] {
    if (draws.length === 0) return [];
    const onMap = frame.view.space.kind === 'map';
    const divided = frame.host.hasVeil ? draws.filter(({ pass }) => onMap || !writesDepth(pass)) : [];
    const paint = (passState: PassState): void => this.#paint(draws, divided, frame, passState);
    const commands = [callback(CesiumPass.OPAQUE, paint)];
    if (divided.length > 0) {
      this.#front.color?.setRange(frame.highDynamicRange);
      this.#bindings.picture = this.#front.color?.texture;
      commands.push((this.#layFront ??= this.#painter.pictureCommand(CesiumPass.TRANSLUCENT)));
    }
    const volume = volumeAround(draws, frame.view);
    for (const command of commands) command.boundingVolume = volume;
    return commands;
  }

  destroy(): void {
    for (const target of [this.#hostSolids, this.#solids, this.#veil, this.#front]) target.destroy();
  }

  /** Runs once for each of Cesium's frustums, from far to near. */
  #paint(draws: readonly Draw[], divided: readonly Draw[], frame: StageFrame, passState: PassState): void {
    const { state, view, host } = frame;
    const hasDepth = view.space.kind !== 'map';
    const defines = definesOf({
      LOG_DEPTH: state.useLogDepth,
      HDR: frame.highDynamicRange,
      MORPH: view.morph !== undefined,
      GROUND: hasDepth,
    });
    const whole: Canvas = { passState, defines, hasDepth };
    const oneSide: Canvas = hasDepth ? { ...whole, defines: [...defines, 'ONE_SIDE'] } : whole;
    if (hidesMarks(frame) && draws.some(isMark)) this.#hostSolids.copySceneDepth(passState);
    if (hasDepth && divided.length > 0) {
      host.drawVeilDepth(this.#veil, this.#context, passState);
      this.#bindings.veilDepth = this.#veil.depth.texture;
    }

    // With several frustums, a pixel with no veil in this one may have had one in a farther.
    const bareIsFront = Number(state.frustumSplits.length > 2);
    Cartesian2.fromElements(0, bareIsFront, this.#bindings.side);
    for (const draw of draws) {
      if (!divided.includes(draw)) this.#paintDraw(draw, whole, frame);
      else if (hasDepth) this.#paintDraw(draw, oneSide, frame);
    }
    if (divided.length === 0) return;

    Cartesian2.fromElements(1, bareIsFront, this.#bindings.side);
    this.#front.copySceneDepth(passState);
    const { framebuffer } = this.#front;
    for (const draw of divided) this.#paintDraw(draw, { ...oneSide, framebuffer }, frame);
    this.#bindings.picture = this.#front.color?.texture;
    this.#painter.calls++;
  }

  /** Gives a shader that tests depth itself the depths to test against. */
  #paintDraw(draw: Draw, canvas: Canvas, frame: StageFrame): void {
    let solids: Target | undefined;
    if (isMark(draw) && hidesMarks(frame)) solids = this.#hostSolids;
    if (draw.defines.includes('TESTS_DEPTH') && canvas.hasDepth) {
      solids = this.#solids;
      solids.copySceneDepth(canvas.passState);
    }
    if (solids) this.#bindings.solidDepth = solids.depth.texture;
    this.#painter.paint(draw, solids ? { ...canvas, defines: [...canvas.defines, 'SOLIDS'] } : canvas);
  }
}

/** In a morph, the globe itself is tested, since nothing else knows where it is. */
function hidesMarks({ view, host }: StageFrame): boolean {
  return view.space.kind !== 'map' && (host.hasSolids || view.morph !== undefined);
}
