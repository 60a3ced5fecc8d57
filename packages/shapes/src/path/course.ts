import { fromCartesian, toCartesian, type AltitudeMode, type PathType, type Position } from '@westerly/core';
import { createEdge, lerp, mix, type PackedColor } from '@westerly/core/internal';
import { positionAt } from '../packed-positions.js';
import { lastAtOrBelow } from '../seen-line.js';
import { BLOCK_SEGMENTS, PathBlock } from './path-block.js';

/** A position whose altitude is metres above the ellipsoid. */
export type Resolved = readonly [longitude: number, latitude: number, height: number];

/** The ground's height above the ellipsoid at a longitude and latitude. */
export type Ground = (longitude: number, latitude: number) => number;

/** The exact line of one segment, from fraction 0 to 1. */
export type SegmentCurve = (fraction: number) => Resolved;

/** A point on a course, and the segment and the fraction of it at which it is. */
export interface Spot {
  readonly position: Resolved;
  readonly segment: number;
  readonly fraction: number;
}

export interface CourseSettings {
  readonly pathType: PathType;
  readonly altitudeMode: AltitudeMode;
  readonly followTerrain: boolean;
  readonly numSubsegments: number;
  /** Metres above the ground, when clamped. */
  readonly offset: number;
}

export function chordBetween(from: Resolved, to: Resolved): SegmentCurve {
  const [start, end] = [toCartesian(from), toCartesian(to)];
  return (fraction) =>
    fraction === 0 ? from : fraction === 1 ? to : fromCartesian(mix(start, end, fraction));
}

/** Where a path runs: its positions, in blocks, and the rules that join them. It can only grow at its end. */
export class Course {
  readonly settings: CourseSettings;
  readonly positions: number[];
  readonly colors: PackedColor[] | undefined;
  readonly #blocks: PathBlock[] = [];
  /** Metres to the start of each block, as far as has been asked for. */
  readonly #blockStarts = [0];

  constructor(positions: number[], colors: PackedColor[] | undefined, settings: CourseSettings) {
    this.positions = positions;
    this.colors = colors;
    this.settings = settings;
  }

  get count(): number {
    return this.positions.length / 3;
  }

  /** Whether segments are straight through space, not along the globe. */
  get hasChords(): boolean {
    return this.settings.pathType === 'linear' && !this.settings.followTerrain;
  }

  /** Brought up to date with any positions added since. */
  get blocks(): readonly PathBlock[] {
    const blocks = this.#blocks;
    const end = this.count - 1;
    const tail = blocks.at(-1);
    if (tail && tail.last < end && tail.last - tail.first < BLOCK_SEGMENTS) {
      blocks.pop();
      this.#blockStarts.length = Math.min(this.#blockStarts.length, blocks.length + 1);
    }
    for (let first = blocks.at(-1)?.last ?? 0; first < end; first += BLOCK_SEGMENTS) {
      blocks.push(
        new PathBlock(
          this.positions,
          first,
          Math.min(first + BLOCK_SEGMENTS, end),
          this.settings.altitudeMode === 'clampToGround',
        ),
      );
    }
    return blocks;
  }

  /** Metres from the start of the course to the start of a block; given the count of blocks, to the end. */
  distanceToBlock(index: number): number {
    const [blocks, starts] = [this.blocks, this.#blockStarts];
    while (starts.length <= index) starts.push(starts[starts.length - 1] + blocks[starts.length - 1].length);
    return starts[index];
  }

  /** Reads an altitude in the course's mode. */
  resolve([longitude, latitude, altitude = 0]: Position, ground: Ground): Resolved {
    const { altitudeMode, offset } = this.settings;
    if (altitudeMode === 'absolute') return [longitude, latitude, altitude];
    return [
      longitude,
      latitude,
      ground(longitude, latitude) + (altitudeMode === 'clampToGround' ? offset : altitude),
    ];
  }

  resolvedAt(index: number, ground: Ground): Resolved {
    return this.resolve(positionAt(this.positions, index), ground);
  }

  /** The line from one position to a later one by the path type, with its altitude changing evenly. */
  curveBetween(first: number, last: number, ground: Ground): SegmentCurve {
    const [from, to] = [positionAt(this.positions, first), positionAt(this.positions, last)];
    let edge: ReturnType<typeof createEdge> | undefined;
    return (fraction) => {
      if (fraction === 0 || fraction === 1) return this.resolve(fraction === 0 ? from : to, ground);
      const [longitude, latitude] = (edge ??= createEdge(from, to, this.settings.pathType)).at(fraction);
      return this.resolve([longitude, latitude, lerp(from[2] ?? 0, to[2] ?? 0, fraction)], ground);
    };
  }

  /** The point some metres along the line as it is drawn. */
  locate(distance: number, ground: Ground, onMap: boolean): Spot {
    const { blocks } = this;
    const index = lastAtOrBelow(blocks.length - 1, (i) => this.distanceToBlock(i), distance);
    const { first, distances } = blocks[index];
    const within = distance - this.distanceToBlock(index);
    const step = lastAtOrBelow(distances.length - 2, (i) => distances[i], within);
    const fraction = Math.min(
      Math.max((within - distances[step]) / (distances[step + 1] - distances[step]) || 0, 0),
      1,
    );
    const curve = this.curveBetween(first + step, first + step + 1, ground);
    const pieces = this.hasChords ? 1 : this.settings.numSubsegments;
    const piece = Math.min(Math.floor(fraction * pieces), pieces - 1);
    const position =
      onMap || this.settings.followTerrain
        ? curve(fraction)
        : chordBetween(curve(piece / pieces), curve((piece + 1) / pieces))(fraction * pieces - piece);
    return { position, segment: first + step, fraction };
  }
}
