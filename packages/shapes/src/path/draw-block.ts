import type { DrawContext } from '@westerly/core';
import { LARGEST_POINT, type PackedColor, type StrokeOptions } from '@westerly/core/internal';
import { showsInterior, showsOutline } from '../attributes.js';
import { drawRaisedFill } from '../raised-fill.js';
import type { Course } from './course.js';
import { curtainSheet, curtainUnder, footOf } from './curtain.js';
import { planDashes } from './dashing.js';
import { DrawnDetail } from './detail.js';
import type { PathBlock } from './path-block.js';
import type { Path } from './path.js';
import { tessellate } from './tessellate.js';

export function colorBytes(colors: readonly PackedColor[] | undefined): Uint8Array | undefined {
  return colors && new Uint8Array(Uint32Array.from(colors).buffer);
}

/** Draws the line, the curtain and the dots of one block of a path. */
export function drawBlock(dc: DrawContext, path: Path, course: Course, index: number): void {
  const block = course.blocks[index];
  const attributes = path.activeAttributes;
  const detail = new DrawnDetail(dc);
  const dashing =
    attributes.outlineDashes.length > 0 ? planDashes(dc, course, index, attributes.outlineWidth) : undefined;
  const strip = tessellate(course, block, detail, path.terrainConformance, dashing?.seen);
  const owner = path.delegateOwner;
  const line: Partial<StrokeOptions> = {
    owner,
    stroke: course,
    color: attributes.outlineColor,
    width: attributes.outlineWidth,
    pickWidth: path.outlinePickWidth,
  };

  if (course.colors ? attributes.drawOutline : showsOutline(attributes)) {
    dc.drawLine({
      ...line,
      positions: strip.positions,
      colors: colorBytes(strip.colors),
      opacity: course.colors ? 1 : attributes.outlineOpacity,
      onGround: path.altitudeMode === 'clampToGround',
      dashes: attributes.outlineDashes,
      dashOffset: dashing?.offset,
    });
  }
  if (path.extrude && !detail.onMap) {
    if (showsInterior(attributes)) {
      const curtain = curtainUnder(strip, detail, path.terrainConformance);
      const { positions, indices } = curtain;
      drawRaisedFill(dc, attributes, { positions, indices, owner }, () =>
        curtainSheet(curtain, strip, course, index, course.resolvedAt(0, detail.ground)[2]),
      );
    }
    if (path.drawVerticals && showsOutline(attributes)) {
      const tops = strip.indices.slice(index > 0 ? 1 : 0).map((at) => strip.positions[at]);
      const positions = tops
        .flatMap((top) => [top, footOf(top, detail)])
        .filter((_, i, all) => all[i & ~1][2] > all[i | 1][2]);
      dc.drawLine({ ...line, positions, pairs: true, opacity: attributes.outlineOpacity });
    }
  }
  if (path.showPositions) drawDots(dc, path, course, block, detail);
}

function drawDots(dc: DrawContext, path: Path, course: Course, block: PathBlock, detail: DrawnDetail): void {
  const center = course.resolve(block.center, detail.ground);
  const threshold = path.showPositionsThreshold + block.radius;
  const inRange = dc.view.distanceTo(center) <= threshold;
  dc.keepWhile((view) => view.distanceTo(center) <= threshold === inRange);
  if (!inRange) return;

  // Of a dense track's dots, only one in each pixel is drawn.
  const spacing = block.last - block.first > 64 ? detail.pixelSize(center, block.radius) : 0;
  const ordinals: number[] = [];
  let reached = -Infinity;
  for (let ordinal = block.first > 0 ? block.first + 1 : 0; ordinal <= block.last; ordinal++) {
    const distance = block.distances[ordinal - block.first];
    if (distance - reached < spacing && ordinal < course.count - 1) continue;
    ordinals.push(ordinal);
    reached = distance;
  }
  const { outlineColor, outlineOpacity, outlineWidth } = path.activeAttributes;
  const { colors } = course;
  dc.drawPoints({
    owner: path.delegateOwner,
    positions: ordinals.map((ordinal) => course.resolvedAt(ordinal, detail.ground)),
    ordinals,
    color: outlineColor,
    colors: colorBytes(colors && ordinals.map((ordinal) => colors[ordinal])),
    opacity: colors ? 1 : outlineOpacity,
    size: Math.min(outlineWidth * path.showPositionsScale, LARGEST_POINT),
  });
}
