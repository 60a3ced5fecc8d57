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
} as const;
export type Pass = (typeof Pass)[keyof typeof Pass];

export function writesDepth(pass: Pass): boolean {
  return pass === Pass.opaqueMesh || pass === Pass.opaqueLine;
}
