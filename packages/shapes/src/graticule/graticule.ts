import {
  RetainedRenderable,
  type DrawContext,
  type LabelLayout,
  type OptionsOf,
  type Position,
  type PropertiesOf,
} from '@westerly/core';
import {
  checkBoolean,
  checkColor,
  declareOptions,
  getOptions,
  numberIn,
  oneOf,
  setOptions,
  WIDEST_LINE,
  wrapLongitude,
  type BuiltInTable,
  type SceneView,
} from '@westerly/core/internal';
import { checkLabelLook } from '../marker/label-look.js';
import { degreeGrid } from './degree-grid.js';
import type { Grid } from './grid.js';
import { placeInCell, placeOnLine } from './label-places.js';
import { mgrsGrid, utmGrid } from './metre-grid.js';
import { Region } from './region.js';
import { trace } from './trace.js';

const GRIDS = { degrees: degreeGrid, utm: utmGrid, mgrs: mgrsGrid };
const FONT = '600 11px system-ui, sans-serif';
/** The share of the colour's opacity that the finest lines have. */
const MINOR_OPACITY = 0.5;

const OPTIONS = {
  /** `degrees` of latitude and longitude, `utm` or `mgrs`. Default `degrees`. */
  type: { check: oneOf('degrees', 'utm', 'mgrs'), default: 'degrees' },
  /** A CSS colour for the main lines. The finest are half as opaque. Default a translucent white. */
  color: { check: checkColor, default: '#ffffffb3' },
  /** CSS pixels. Default 1. */
  lineWidth: { check: numberIn(0, WIDEST_LINE), default: 1 },
  /** The grid divides once its lines would be this many CSS pixels apart, from 20 to 1000. Default 50. */
  spacing: { check: numberIn(20, 1000), default: 50 },
  /** Default true. */
  showLabels: { check: checkBoolean, default: true },
  /** The labels' font and colours. By default they are small white text. */
  labelStyle: { check: checkLabelLook, default: {} },
} satisfies BuiltInTable;

export interface GraticuleOptions extends OptionsOf<typeof OPTIONS> {}

export interface Graticule extends PropertiesOf<typeof OPTIONS> {}

/**
 * Grid lines on the ground, which divide as the view closes in. They are never picked.
 *
 * @example
 * wwd.layers.add(new RenderableLayer({ name: 'Grid' })).add(new Graticule({ type: 'mgrs' }));
 */
export class Graticule extends RetainedRenderable {
  static {
    declareOptions(this, OPTIONS);
  }

  constructor(options: GraticuleOptions = {}) {
    super();
    setOptions(this, options);
  }

  get kind(): string {
    return 'Graticule';
  }

  toOptions(): GraticuleOptions {
    return getOptions(this);
  }

  render(dc: DrawContext): void {
    const region = Region.of(dc.view as SceneView);
    if (!region) return;
    const { spacing } = this;
    const type = GRIDS[this.type];
    const steps = type.stepsFor(region, spacing);
    dc.keepWhile((view) => {
      const next = Region.of(view as SceneView);
      return (
        next !== undefined && region.serves(next) && type.stepsFor(next, spacing).join() === steps.join()
      );
    });
    this.#draw(dc, type.build(region, steps));
  }

  #draw(dc: DrawContext, { lines, cells }: Grid): void {
    const { color, lineWidth: width } = this;
    const labels = new Map<string, { text: string; runs: Position[][] }>();
    // The main lines are first, so that their labels are.
    for (const line of lines.sort((a, b) => Number(b.major) - Number(a.major))) {
      const runs = trace(line, dc.view).map((run) =>
        run.map(([x, y]): Position => [wrapLongitude(x), y, dc.groundHeight(wrapLongitude(x), y)]),
      );
      const opacity = line.major ? 1 : MINOR_OPACITY;
      for (const positions of runs)
        dc.drawLine({ positions, color, width, opacity, onGround: true, pickable: false });
      if (!line.label || runs.length === 0) continue;
      const { key, text } = line.label;
      labels.set(key, { text, runs: runs.concat(labels.get(key)?.runs ?? []) });
    }
    if (!this.showLabels) return;
    const label = (text: string, position: (layout: LabelLayout) => Position | undefined): void =>
      dc.drawLabel({ font: FONT, ...this.labelStyle, text, position, pickable: false });
    for (const cell of cells) label(cell.text, (layout) => placeInCell(cell, layout));
    for (const { text, runs } of labels.values()) label(text, (layout) => placeOnLine(runs, layout));
  }
}
