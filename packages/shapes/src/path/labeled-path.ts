import type { AltitudeMode, DrawContext, Extent, Globe, PathType, Position } from '@westerly/core';
import { checkAltitudeMode, checkObject, checkPathType, type FrameContext } from '@westerly/core/internal';
import {
  labelOf,
  notePlacement,
  ScreenAnnotation,
  type ScreenAnnotationOptions,
} from '../marker/screen-annotation.js';
import { packPositions, unpackPositions } from '../packed-positions.js';
import { applyShapeOptions, Shape, type ShapeOptions } from '../shape.js';
import { Course } from './course.js';
import { placeLabel, type Spot } from './label-placement.js';
import { extentOf } from './measure.js';

export interface LabeledPathOptions extends ShapeOptions {
  readonly locations?: readonly Position[];
  readonly altitudeMode?: AltitudeMode;
  readonly pathType?: PathType;
  /** An annotation, or the options for a new one. */
  readonly annotation?: ScreenAnnotationOptions;
}

/** A label that keeps to the part of a line that is in sight. The line itself is not drawn. */
export class LabeledPath extends Shape {
  #packed: number[] = [];
  #altitudeMode: AltitudeMode = 'absolute';
  #pathType: PathType = 'linear';
  #annotation: ScreenAnnotation | undefined;
  #labelPosition: Position | undefined;
  /** The course, and where each window last put the label on it. */
  #placement: { course: Course; spots: WeakMap<object, Spot> } | undefined;

  constructor(options: LabeledPathOptions = {}) {
    super(options);
    applyShapeOptions(this, options);
  }

  override get kind(): string {
    return 'LabeledPath';
  }

  get locations(): readonly Position[] {
    return unpackPositions(this.#packed);
  }
  set locations(value: readonly Position[]) {
    this.#packed = packPositions('locations', value);
    this.#forgetPlace();
  }

  /** Unless it is `absolute`, the line follows the terrain between the locations. */
  get altitudeMode(): AltitudeMode {
    return this.#altitudeMode;
  }
  set altitudeMode(value: AltitudeMode) {
    this.#altitudeMode = checkAltitudeMode('altitudeMode', value);
    this.#forgetPlace();
  }

  /** Give it that of the path being labelled. Default `linear`, as for `Path`. */
  get pathType(): PathType {
    return this.#pathType;
  }
  set pathType(value: PathType) {
    this.#pathType = checkPathType('pathType', value);
    this.#forgetPlace();
  }

  get annotation(): ScreenAnnotation | undefined {
    return this.#annotation;
  }
  set annotation(value: ScreenAnnotationOptions | undefined) {
    this.#annotation =
      value === undefined || value instanceof ScreenAnnotation
        ? value
        : new ScreenAnnotation(checkObject('annotation', value));
    this.#forgetPlace();
  }

  /** Where the label was last placed, with its height above the ellipsoid. Undefined while it is out of sight. */
  get labelPosition(): Position | undefined {
    return this.#labelPosition;
  }

  getExtent(globe?: Globe): Extent | undefined {
    return extentOf(this.#current.course, globe, false);
  }

  override toOptions(): LabeledPathOptions {
    const { locations, altitudeMode, pathType } = this;
    const annotation = this.#annotation && { ...this.#annotation.toOptions(), screenPoint: undefined };
    return { ...super.toOptions(), locations, altitudeMode, pathType, annotation };
  }

  render(dc: DrawContext): void {
    const annotation = this.#annotation;
    this.#labelPosition = undefined;
    if (!this.beginDrawing(dc) || !annotation) return;
    dc.watch(annotation);
    if (!annotation.visible || this.#packed.length === 0) return;
    const { course, spots } = this.#current;
    const { entry } = dc as FrameContext;
    dc.drawLabel({
      ...labelOf(annotation),
      owner: this.delegateOwner,
      position: (layout) => {
        const spot = placeLabel(course, layout, spots.get(entry));
        if (spot) spots.set(entry, spot);
        notePlacement(annotation, spot && layout.view.toScreen(spot.position));
        return (this.#labelPosition = spot?.position);
      },
    });
  }

  get #current(): { course: Course; spots: WeakMap<object, Spot> } {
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

  #forgetPlace(): void {
    this.#placement = undefined;
    this.changed();
  }
}
