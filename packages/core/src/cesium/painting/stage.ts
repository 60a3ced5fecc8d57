import type { SceneView } from '../../view/scene-view.js';
import { ClearCommand, type Command, type FrameState, type PassState } from '../internals.js';
import type { HostThings } from './host-things.js';

/** What a stage knows of the frame that it draws in. */
export interface StageFrame {
  readonly state: FrameState;
  readonly view: SceneView;
  readonly host: HostThings;
  readonly highDynamicRange: boolean;
}

/** A command that runs code at its place in a pass. Cesium runs a clear command as it is, and derives nothing from it. */
export function callback(pass: number, run: (passState: PassState) => void): Command {
  const command = new ClearCommand({ pass });
  command.execute = (_, passState): void => run(passState);
  return command;
}

/** The names of the flags that are set, as defines for a shader. */
export function definesOf(flags: Record<string, boolean>): string[] {
  return Object.keys(flags).filter((name) => flags[name]);
}
