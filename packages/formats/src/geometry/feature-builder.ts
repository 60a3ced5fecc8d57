import type { AltitudeMode, PathType, Position } from '@westerly/core';
import { quote } from '@westerly/core/internal';
import { WGS84, type Crs } from '../crs/crs.js';
import { loadSeaLevel } from '../geoid/geoid.js';
import type { Feature, Geometry, VertexData } from '../feature.js';
import type { ReadContext } from '../read/context.js';
import { Unusable, type FeatureReference, type WarningCode } from '../read/problems.js';
import { defined } from '../read/records.js';
import { doubtfulSide, settleEdges, type Outline } from './edge-ways.js';
import { withinOneTurn, type Winding } from './long-edges.js';
import { BATCH, openRing, requireDistinct, toPositions, type Draft } from './positions.js';

/** What a format says about its coordinates. */
export interface Placement {
  /** What heights are measured from, unless they are relative to the ground. */
  readonly heights: 'ellipsoid' | 'seaLevel';
  /** Default WGS84. */
  readonly crs?: Crs;
  /** By default `absolute` if every position has a height and not all are 0, else clamped. */
  readonly altitudeMode?: AltitudeMode;
  readonly extrude?: boolean;
  /** By default straight in the coordinate system. */
  readonly pathType?: PathType;
  /** Default counter-clockwise. */
  readonly winding?: Winding;
  /** A position's fourth number is a measure, kept as the property `m` of a point or along a line. */
  readonly measures?: boolean;
}

export type FeatureDetails = Partial<Omit<Feature, 'geometries' | 'name'>>;

const NO_FOLDER: readonly string[] = Object.freeze([]);

function pathTypeOf({ pathType, crs = WGS84 }: Placement): PathType {
  return pathType ?? crs.pathType;
}

const MEASURES_LEFT_OUT =
  'M values were left out of polygons, of multipoints, or of lines that had to be divided.';

/** Undefined if there are none, or only the zeros that exporters write for none. */
function measuresOf(raw: unknown, { measures }: Placement): ({ m: number } | undefined)[] | undefined {
  const positions = raw as number[][];
  if (!measures || !positions.some((position) => position[3])) return undefined;
  return positions.map(([, , , m]) => (Number.isFinite(m) ? { m } : undefined));
}

/** Collects one feature's parts from raw coordinates. A bad part becomes a warning, and the rest are kept. */
export class FeatureBuilder {
  readonly context: ReadContext;
  readonly #reference: FeatureReference;
  readonly #geometries: Geometry[] = [];
  #skipped = false;
  #measure: number | undefined;

  constructor(context: ReadContext, name?: string, line?: number) {
    this.context = context;
    this.#reference = defined({ index: context.met++, name: name || undefined, line });
  }

  warn(code: WarningCode, problem: string): void {
    const { index, name, line } = this.#reference;
    const label = `Feature ${index + 1}${name ? ` ${quote(name)}` : ''}${line ? ` (line ${line})` : ''}`;
    this.#skipped ||= code === 'skipped';
    this.context.warn(code, `${label}: ${problem}.`, this.#reference);
  }

  warnOnce(code: WarningCode, message: string): void {
    this.context.warnOnce(code, message);
  }

  skip(part: string, reason: string): void {
    this.warn('skipped', `${part} was skipped because ${reason}`);
  }

  /** Runs `action`, and reports the part as skipped if it proves unusable. */
  async attempt(part: string, action: () => Promise<unknown> | undefined): Promise<void> {
    try {
      await action();
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      this.skip(part, error.message);
    }
    await this.context.pause();
  }

  add(geometry: Geometry): void {
    this.#geometries.push(geometry);
  }

  addPoint(raw: unknown, placement: Placement): Promise<void> {
    return this.attempt('a point', async () => {
      const empty = raw === undefined || (Array.isArray(raw) && raw.length === 0);
      const positions = await this.#positions(empty ? [] : [raw], placement);
      const placed = await this.#place([positions], placement);
      const measure = measuresOf([raw], placement)?.[0]?.m;
      if (this.#geometries.length === 0) this.#measure = measure;
      else if (measure !== undefined) this.warnOnce('ignored', MEASURES_LEFT_OUT);
      this.add({ kind: 'point', position: positions[0], ...placed });
    });
  }

  /** Vertex data goes only with geodesic edges, which are never divided. */
  addLine(raw: unknown, placement: Placement, data?: VertexData): Promise<void> {
    return this.attempt('a line', async () => {
      const drafts = await this.#positions(raw, placement);
      requireDistinct(drafts, 2);
      const placed = await this.#place([drafts], placement);
      const pathType = pathTypeOf(placement);
      const [positions] = this.#settleEdges([{ positions: drafts, raw }], placement, false);
      const measures = measuresOf(raw, placement);
      if (measures?.length === positions.length) data = { vertexProperties: measures };
      else if (measures) this.warnOnce('ignored', MEASURES_LEFT_OUT);
      this.add({ kind: 'line', positions, pathType, ...placed, ...(data && defined(data)) });
    });
  }

  addPolygon(raw: unknown, placement: Placement): Promise<void> {
    return this.attempt('a polygon', async () => {
      if (!Array.isArray(raw)) throw new Unusable(`${quote(raw)} is not a list of rings`);
      const outer = placement.crs?.isProjected ? raw[0] : withinOneTurn(raw[0]);
      const ringOf = async (list: unknown): Promise<{ positions: Draft[]; raw: unknown }> => ({
        positions: openRing(await this.#positions(list, placement)),
        raw: list,
      });
      const rings = [await ringOf(outer ?? [])];
      for (const hole of raw.slice(1))
        await this.attempt('a hole', async () => rings.push(await ringOf(hole)));
      const placed = await this.#place(
        rings.map(({ positions }) => positions),
        placement,
      );
      const pathType = pathTypeOf(placement);
      const boundaries = this.#settleEdges(rings, placement, true);
      const side = doubtfulSide(boundaries);
      if (side)
        this.warn(
          'assumed',
          `a ring goes round the Earth and could mean either side; the smaller, to its ${side}, was taken. To choose, close it along a pole`,
        );
      if (measuresOf(raw[0], placement)) this.warnOnce('ignored', MEASURES_LEFT_OUT);
      this.add({ kind: 'polygon', boundaries, pathType, ...placed });
    });
  }

  /** Hands the feature on, if any part of it is left. */
  finish({ properties = {}, folder = NO_FOLDER, visible = true, ...details }: FeatureDetails = {}): void {
    if (this.#geometries.length === 0) {
      if (!this.#skipped) this.skip('it', 'it has no geometry');
      return;
    }
    const { name } = this.#reference;
    if (name !== undefined) properties.name ??= name;
    if (this.#measure !== undefined) properties.m ??= this.#measure;
    // A copy, because an array that was pushed to keeps room for sixteen more.
    const geometries = this.#geometries.slice();
    this.context.emit(defined({ geometries, name, properties, folder, visible, ...details }), this);
  }

  #positions(raw: unknown, { crs = WGS84 }: Placement): Promise<Draft[]> {
    return toPositions(raw, crs, this.context);
  }

  /** Settles the altitude mode, and brings the heights to the ellipsoid in place. */
  async #place(
    lists: Draft[][],
    placement: Placement,
  ): Promise<{ altitudeMode: AltitudeMode; extrude: boolean }> {
    const raised = lists.some((list) => list.some((position) => position[2]));
    const altitudeMode =
      placement.altitudeMode ??
      (raised && lists.every((list) => list.every((position) => position.length > 2))
        ? 'absolute'
        : 'clampToGround');
    const clamped = altitudeMode === 'clampToGround';
    // Zeros throughout are how exporters write "no height", so they are not sea level.
    const measured = clamped ? raised : altitudeMode === 'absolute';
    const from = placement.crs?.heights?.from ?? placement.heights;
    if (measured && from === 'seaLevel' && this.context.options.geoid !== false) {
      const geoid = await loadSeaLevel();
      for (const list of lists) {
        for (let i = 0; i < list.length; i++) {
          const [longitude, latitude, altitude] = list[i];
          if (altitude !== undefined) list[i][2] = altitude + geoid(longitude, latitude);
          if (i % BATCH === BATCH - 1) await this.context.pause();
        }
      }
    } else if (clamped && !raised) {
      for (const list of lists) for (const position of list) if (position.length > 2) position.length = 2;
    }
    return { altitudeMode, extrude: !clamped && placement.extrude === true };
  }

  #settleEdges(outlines: readonly Outline[], placement: Placement, closed: boolean): Position[][] {
    const { crs = WGS84, winding = 'counterClockwise' } = placement;
    return settleEdges(outlines, { crs, pathType: pathTypeOf(placement), closed, winding }, this.context);
  }
}
