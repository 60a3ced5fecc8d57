import { SurfaceImage, type SurfaceImageMesh, type SurfaceImageOptions } from '@westerly/shapes';
import { placementOf as geometryOf, type ImagePlacement as ImageGeometry } from '@westerly/shapes/internal';

/** Where an image lies: one of its `sector`, `corners` or `mesh`. */
export type ImagePlacement = Pick<SurfaceImageOptions, 'sector' | 'corners' | 'mesh'>;

/** Vertices along each side of a warped image. */
export const GRID_SIZE = 64;
export const LARGEST_GRID_SIZE = 512;

export function placementOf({ sector, corners, mesh }: SurfaceImage): ImagePlacement {
  if (sector) return { sector };
  if (corners) return { corners };
  if (mesh) return { mesh };
  throw new RangeError('image must be placed by a sector, corners or a mesh; got none');
}

/** The same placement as a mesh of at least `size` vertices each way. A mesh keeps the vertices that it has. */
export function meshOf(placement: ImagePlacement, size: number): SurfaceImageMesh {
  const geometry = geometryOf(new SurfaceImage(placement)) as ImageGeometry;
  const coarse = placement.mesh ?? { columns: 2, rows: 2 };
  const [columns, rows] = [coarse.columns - 1, coarse.rows - 1].map(
    (cells) => cells * Math.ceil((size - 1) / cells) + 1,
  );
  const positions = Array.from({ length: columns * rows }, (_, i) =>
    geometry.positionAt((i % columns) / (columns - 1), Math.floor(i / columns) / (rows - 1)),
  );
  return { columns, rows, positions };
}
