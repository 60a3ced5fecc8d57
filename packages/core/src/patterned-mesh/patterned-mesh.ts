import type { Codec } from '../cesium/batches/codec.js';
import type { Context } from '../cesium/internals.js';
import { opacityOf } from '../draw/drawable.js';
import { cutMesh } from '../draw/map-edge.js';
import type { MeshPattern, PatternedMeshParts, PatternSheet } from '../draw/mesh-pattern.js';
import { MeshDrawable } from '../draw/mesh.js';
import { imageSprite } from '../draw/sprite.js';
import { readCoordinates } from '../draw/vertices.js';
import { EQUATORIAL_RADIUS } from '../geo/ellipsoid.js';
import type { FrameContext } from '../scene/frame-context.js';
import { fadeColor, parseColor } from '../util/color.js';
import { RADIANS } from '../util/math.js';
import type { Space } from '../view/space.js';
import { patternCodec, type Motif, type Patterned } from './pattern-codec.js';

/** CSS pixels along the longer side of an image in the atlas. A larger repeat is stretched from it. */
const LARGEST_SPRITE = 1024;

/** The mesh's own colour is the pattern's background. */
class PatternedMesh extends MeshDrawable implements Patterned {
  readonly motif: Motif;

  constructor(motif: Motif, ...mesh: ConstructorParameters<typeof MeshDrawable>) {
    super(...mesh);
    this.motif = motif;
  }

  createCodec(...given: [Context, () => number, (error: unknown) => void]): Codec<MeshDrawable> {
    return patternCodec(...given);
  }
}

function drawnHeight(altitude: number, space: Space): number {
  const point = [0, 0, 0];
  space.write(0, 0, altitude, point, 0);
  return space.kind === 'globe' ? point[0] - EQUATORIAL_RADIUS : point[0];
}

function motifOf(pattern: MeshPattern, sheet: PatternSheet, opacity: number, space: Space): Motif {
  const { type, image, spacing, width, angle } = pattern;
  const height = image ? (spacing * image.height) / image.width : spacing;
  const [sine, cosine] = [Math.sin(angle * RADIANS), Math.cos(angle * RADIANS)];
  const places: number[] = [];
  for (let at = 0; at < sheet.places.length; at += 3) {
    const right = sheet.places[at];
    const up = sheet.places[at + 1] + sheet.places[at + 2] * space.exaggeration;
    places.push(right * cosine - up * sine, -right * sine - up * cosine);
  }
  return {
    type,
    color: parseColor('color', pattern.color),
    opacity,
    sprite: image && imageSprite(image, Math.min(Math.max(spacing, height), LARGEST_SPRITE)),
    size: [spacing, height],
    share: Math.min(width / spacing, 1),
    places,
    level: drawnHeight(sheet.level, space),
  };
}

export function drawPatternedMesh(dc: FrameContext, ...[options, pattern, sheet]: PatternedMeshParts): void {
  const { entry, space } = dc;
  const opacity = opacityOf(options) * entry.layer.layer.opacity;
  if (opacity === 0) return;
  const motif = motifOf(pattern, sheet, opacity, space);
  const coordinates = readCoordinates(options.positions, 'absolute', () => 0);
  const vertices = { coordinates, colors: fadeColor(parseColor('color', options.color), opacity) };
  const given = new Uint32Array(options.indices);
  const copyPlace = (vertex: number): unknown =>
    motif.places.push(motif.places[2 * vertex], motif.places[2 * vertex + 1]);
  const indices = space.kind === 'globe' ? given : cutMesh(vertices, given, copyPlace);
  dc.addDrawables([new PatternedMesh(motif, entry, space, vertices, indices, options)]);
}
