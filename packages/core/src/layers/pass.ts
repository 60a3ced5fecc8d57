/** The order in which the picture is built up. Picking follows it. */
export const Pass = {
  surface: 0,
  groundLine: 1,
  opaqueMesh: 2,
  opaqueLine: 3,
  translucentMesh: 4,
  translucentLine: 5,
  point: 6,
  label: 7,
  topOpaqueMesh: 8,
  topOpaqueLine: 9,
  topTranslucentMesh: 10,
  topTranslucentLine: 11,
  screenLabel: 12,
  topPoint: 13,
} as const;
export type Pass = (typeof Pass)[keyof typeof Pass];

/** From a pass of meshes or lines to the one that draws the same things over the finished picture. */
const TO_TOP = Pass.topOpaqueMesh - Pass.opaqueMesh;

/** Whether a pass is drawn over the finished picture, where nothing of the scene or the host's hides it. */
export function isOnTop(pass: Pass): boolean {
  return pass >= Pass.topOpaqueMesh;
}

export function meshPass(opaque: boolean, onTop = false): Pass {
  return ((opaque ? Pass.opaqueMesh : Pass.translucentMesh) + (onTop ? TO_TOP : 0)) as Pass;
}

export function linePass(opaque: boolean, onTop = false): Pass {
  return ((opaque ? Pass.opaqueLine : Pass.translucentLine) + (onTop ? TO_TOP : 0)) as Pass;
}

export function writesDepth(pass: Pass): boolean {
  return pass === meshPass(true, isOnTop(pass)) || pass === linePass(true, isOnTop(pass));
}

/** Whether a pass is of translucent meshes or lines above the ground, which are blended from far to near. */
export function isTranslucent(pass: Pass): boolean {
  return pass === meshPass(false, isOnTop(pass)) || pass === linePass(false, isOnTop(pass));
}
