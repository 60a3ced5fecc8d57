import { Intersect } from 'cesium';
import { CesiumPass, type Context, type FrameState, type HostCommand, type PassState } from '../internals.js';
import type { Target } from './target.js';

/** What the host draws in a frame besides its globe. Westerly's primitive is the last, so it is all listed. */
export class HostThings {
  /** Whether there are opaque entities, primitives, models or 3D Tiles in view. */
  readonly hasSolids: boolean = false;
  /** The translucent ones, which Cesium draws after Westerly's own. Together they are called the veil. */
  readonly #veil: HostCommand[] = [];
  readonly #logarithmicDepth: boolean;

  constructor({ commandList, cullingVolume, useLogDepth }: FrameState) {
    this.#logarithmicDepth = useLogDepth;
    const inView = ({ cull, boundingVolume }: HostCommand): boolean =>
      !cull || !boundingVolume || cullingVolume.computeVisibility(boundingVolume) !== Intersect.OUTSIDE;
    for (const command of commandList as readonly HostCommand[]) {
      const { pass } = command;
      if (pass === CesiumPass.OPAQUE || pass === CesiumPass.CESIUM_3D_TILE)
        this.hasSolids ||= inView(command);
      else if (pass === CesiumPass.TRANSLUCENT && inView(command)) this.#veil.push(command);
    }
  }

  get hasVeil(): boolean {
    return this.#veil.length > 0;
  }

  /** Draws the veil's depth alone, with the commands that Cesium derives for picking a position. */
  drawVeilDepth(target: Target, context: Context, passState: PassState): void {
    const scene = passState.framebuffer;
    target.clear(passState, 1);
    passState.framebuffer = target.framebuffer;
    // Styled 3D Tiles ask which pass is running, to choose their features.
    context.uniformState.updatePass(CesiumPass.TRANSLUCENT);
    try {
      for (const command of this.#veil) {
        // Cesium brings the derived commands up to date only for those that it is going to draw.
        if (command.dirty) continue;
        const drawn = this.#logarithmicDepth ? command.derivedCommands?.logDepth?.command : command;
        drawn?.derivedCommands?.depth?.depthOnlyCommand.execute(context, passState);
      }
    } finally {
      passState.framebuffer = scene;
      context.uniformState.updatePass(CesiumPass.OPAQUE);
    }
  }
}
