import type { LineDrawable } from '../../draw/line.js';
import type { CameraState } from '../../view/scene-view.js';

/** Over a stretch no longer than this share of its distance, logarithmic depth is as good as linear. */
export const DISTANT_LENGTH = 0.2;
/** Pixels by which a merged stretch may stray across the line of sight, and along it, where depth bias hides it. */
const SIDEWAYS_ERROR = 0.3;
const DEPTH_ERROR = 3;
/** Keeps the search linear in the length of the line. */
const LONGEST_RUN = 8;

/** Whether the points from `first` to `last` look like one straight segment from the eye, in order. */
function looksStraight(
  points: ArrayLike<number>,
  first: number,
  last: number,
  { eye, focalLength }: CameraState,
): boolean {
  const a = 3 * first;
  const x = points[a] - eye[0];
  const y = points[a + 1] - eye[1];
  const z = points[a + 2] - eye[2];
  const dx = points[3 * last] - points[a];
  const dy = points[3 * last + 1] - points[a + 1];
  const dz = points[3 * last + 2] - points[a + 2];
  const distanceSquared = x * x + y * y + z * z;
  const lengthSquared = dx * dx + dy * dy + dz * dz;
  // The normal of the plane through the eye and the stretch.
  const nx = y * dz - z * dy;
  const ny = z * dx - x * dz;
  const nz = x * dy - y * dx;
  const normalSquared = nx * nx + ny * ny + nz * nz;
  const pixelSquared = distanceSquared / (focalLength * focalLength);
  if (lengthSquared > DISTANT_LENGTH ** 2 * distanceSquared) return false;

  for (let at = a + 3; at <= 3 * last; at += 3) {
    const px = points[at] - points[a];
    const py = points[at + 1] - points[a + 1];
    const pz = points[at + 2] - points[a + 2];
    if ((px * nx + py * ny + pz * nz) ** 2 >= SIDEWAYS_ERROR ** 2 * pixelSquared * normalSquared)
      return false;
    const fromChord = px * px + py * py + pz * pz - (px * dx + py * dy + pz * dz) ** 2 / lengthSquared;
    if (fromChord > DEPTH_ERROR ** 2 * pixelSquared) return false;
    // Each end keeps its own segment's direction, so on screen that must be nearly the stretch's.
    const sx = points[at] - points[at - 3];
    const sy = points[at + 1] - points[at - 2];
    const sz = points[at + 2] - points[at - 1];
    const mx = y * sz - z * sy;
    const my = z * sx - x * sz;
    const mz = x * sy - y * sx;
    if (mx * nx + my * ny + mz * nz < 0.97 * Math.sqrt((mx * mx + my * my + mz * mz) * normalSquared))
      return false;
  }
  return true;
}

/**
 * Writes one quad for each run of segments that looks straight, from the first's start to the last's
 * end: software WebGL pays by the triangle. Returns where the indices end.
 */
export function writeThinnedIndices(
  line: LineDrawable,
  camera: CameraState,
  firstVertex: number,
  target: Uint32Array,
  start: number,
): number {
  const { points, segmentCount } = line;
  const mergeable = line.step === 1 && typeof line.colors === 'number';
  let at = start;
  for (let first = 0, last = 1; first < segmentCount; first = last++, at += 6) {
    const limit = mergeable ? Math.min(first + LONGEST_RUN, segmentCount) : last;
    while (last < limit && looksStraight(points, first, last + 1, camera)) last++;
    target[at] = firstVertex + 4 * first;
    target[at + 1] = target[at + 4] = firstVertex + 4 * first + 1;
    target[at + 2] = target[at + 3] = firstVertex + 4 * last - 2;
    target[at + 5] = firstVertex + 4 * last - 1;
  }
  return at;
}
