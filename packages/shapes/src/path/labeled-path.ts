import type {
  DrawContext,
  Extent,
  Globe,
  Invalidation,
  OptionsOf,
  Position,
  PropertiesOf,
  Watchable,
} from '@westerly/core';
import {
  checkAltitudeMode,
  checkBoolean,
  checkNumber,
  checkObject,
  checkPathType,
  checkPositive,
  declareOptions,
  OPTION_CHANGED,
  ownAccessor,
  setOptions,
  WATCHED_PARTS,
  type BuiltInTable,
  type FrameContext,
} from '@westerly/core/internal';
import {
  labelOf,
  notePlacement,
  ScreenAnnotation,
  type ScreenAnnotationOptions,
} from '../marker/screen-annotation.js';
import { packPositions, unpackPositions } from '../packed-positions.js';
import { Shape, type ShapeOptions } from '../shape.js';
import { Course } from './course.js';
import { LineLabels, type Spot } from './label-placement.js';
import { extentOf } from './measure.js';

/** Where an annotation was last drawn is a result, and no option of the path's. */
function withoutPlace(annotation: ScreenAnnotationOptions | undefined): ScreenAnnotationOptions {
  return { ...(annotation as ScreenAnnotation).toOptions(), screenPoint: undefined };
}

const OPTIONS = {
  /** The line that the label keeps to. Default none. */
  locations: ownAccessor<readonly Position[]>(),
  /** Unless it is `absolute`, the line follows the terrain between the locations. Default `absolute`. */
  altitudeMode: { check: checkAltitudeMode, default: 'absolute', invalidates: 'geometry' },
  /** Give it that of the path being labelled. Default `linear`, as for `Path`. */
  pathType: { check: checkPathType, default: 'linear', invalidates: 'geometry' },
  /** The label: an annotation, or the options for a new one. Default none. */
  annotation: ownAccessor<ScreenAnnotationOptions | undefined>({ copy: withoutPlace }),
  /** Turns the text to lie along the line, never upside down. Default false. */
  alongLine: { check: checkBoolean, default: false, invalidates: 'look' },
  /**
   * Repeats the label along the line, with about this many CSS pixels from one to the next. By default it shows
   * once.
   */
  labelSpacing: { check: checkPositive, invalidates: 'geometry' },
  /** Of two lines' labels in a layer that would overlap, the one with the higher priority shows. Default 0. */
  labelPriority: { check: checkNumber, default: 0, invalidates: 'look' },
} satisfies BuiltInTable;

export interface LabeledPathOptions extends ShapeOptions, OptionsOf<typeof OPTIONS> {}

export interface LabeledPath extends PropertiesOf<typeof OPTIONS> {
  toOptions(): LabeledPathOptions;
}

/**
 * A label that keeps to the part of a line that is in sight. The line itself is not drawn.
 *
 * @example
 * const locations: Position[] = [[8, 46], [8.5, 46.2], [9, 46]];
 * layer.add(new LabeledPath({ locations, altitudeMode: 'clampToGround', annotation: { text: 'Haute Route' } }));
 */
export class LabeledPath extends Shape implements PropertiesOf<typeof OPTIONS> {
  #packed: number[] = [];
  #annotation: ScreenAnnotation | undefined;
  #labelPosition: Position | undefined;
  /** The course, and where each window last put the label on it. */
  #placement: { course: Course; spots: WeakMap<object, readonly Spot[]> } | undefined;

  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: LabeledPathOptions = {}) {
    super();
    setOptions(this, options);
  }

  override get kind(): string {
    return 'LabeledPath';
  }

  get locations(): readonly Position[] {
    return unpackPositions(this.#packed);
  }
  set locations(value: readonly Position[]) {
    this.#packed = packPositions('locations', value);
    this[OPTION_CHANGED]('geometry');
  }

  get annotation(): ScreenAnnotation | undefined {
    return this.#annotation;
  }
  set annotation(value: ScreenAnnotationOptions | undefined) {
    this.#annotation =
      value === undefined || value instanceof ScreenAnnotation
        ? value
        : new ScreenAnnotation(checkObject('annotation', value));
    this[OPTION_CHANGED]('geometry');
  }

  /** Where the label, or the first of its repeats, was last placed, with its height above the ellipsoid. Undefined while it is out of sight. */
  get labelPosition(): Position | undefined {
    return this.#labelPosition;
  }

  getExtent(globe?: Globe): Extent | undefined {
    return extentOf(this.#current.course, globe, false);
  }

  render(dc: DrawContext): void {
    const annotation = this.#annotation;
    this.#labelPosition = undefined;
    if (!this.beginDrawing(dc) || !annotation) return;
    dc.watch(annotation);
    if (!annotation.visible || this.#packed.length === 0) return;
    const { course, spots } = this.#current;
    const { alongLine, labelSpacing } = this;
    const context = dc as FrameContext;
    const { entry } = context;
    context.drawLabel({
      ...labelOf(annotation),
      owner: this.delegateOwner,
      priority: this.labelPriority,
      turns: alongLine,
      choose: (placer) => {
        const placed = new LineLabels(course, placer, alongLine).place(spots.get(entry) ?? [], labelSpacing);
        if (placed.length > 0) spots.set(entry, placed);
        const position = placed.at(0)?.position;
        this.#labelPosition = position;
        notePlacement(annotation, position && placer.view.project(placer.view.toPoint(position)));
      },
    });
  }

  override [OPTION_CHANGED](invalidates: Invalidation, name?: string): void {
    if (invalidates === 'all' || invalidates === 'geometry') this.#placement = undefined;
    super[OPTION_CHANGED](invalidates, name);
  }

  override [WATCHED_PARTS](): readonly Watchable[] {
    return super[WATCHED_PARTS]().concat(this.#annotation ?? []);
  }

  get #current(): { course: Course; spots: WeakMap<object, readonly Spot[]> } {
    const { pathType, altitudeMode } = this;
    const settings = {
      pathType,
      altitudeMode,
      followTerrain: altitudeMode !== 'absolute',
      numSubsegments: 10,
      offset: 0,
    };
    return (this.#placement ??= {
      course: new Course(this.#packed, undefined, settings),
      spots: new WeakMap(),
    });
  }
}
