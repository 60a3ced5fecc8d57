/** What the toolbar tells the user to do next, by mouse or by touch. */
import type { LayerTool } from '@westerly/editor';
import type { Shape } from '@westerly/shapes';
import { element } from '../base/dom.js';

/** Those from `mouseSelecting` on are lists, in which each gesture stands in square brackets before what it does. */
export const HINT_STRINGS = {
  clickShape: 'Click a shape to edit it, or choose one to draw.',
  tapShape: 'Tap a shape to edit it, or choose one to draw.',
  clickSpot: 'Click where it goes.',
  tapSpot: 'Tap where it goes.',
  clickPoints: 'Click each point.',
  tapPoints: 'Tap each point.',
  clickRadius: 'Click the centre, then the edge.',
  tapRadius: 'Tap the centre, then the edge.',
  clickAxes: 'Click the centre, one end, then one side.',
  tapAxes: 'Tap the centre, one end, then one side.',
  clickSide: 'Click the centre, then the middle of a side.',
  tapSide: 'Tap the centre, then the middle of a side.',
  clickCorners: 'Click two opposite corners.',
  tapCorners: 'Tap two opposite corners.',
  clickWedge: 'Click the centre, the left edge, then the right edge.',
  tapWedge: 'Tap the centre, the left edge, then the right edge.',
  clickLeg: 'Click the start, the end, then one side.',
  tapLeg: 'Tap the start, the end, then one side.',
  clickBox: 'Drag a box, or click two corners.',
  tapBox: 'Drag a box, or tap two corners.',
  clickLasso: 'Drag round the shapes, or click each corner.',
  tapLasso: 'Drag round the shapes, or tap each corner.',
  clickNewHole: 'Click each corner of the hole.',
  tapNewHole: 'Tap each corner of the hole.',
  clickNewPart: 'Click each corner of the new part.',
  tapNewPart: 'Tap each corner of the new part.',
  clickCut: 'Click a line right across the shape.',
  tapCut: 'Tap a line right across the shape.',
  clickHole: 'Click inside the hole.',
  tapHole: 'Tap inside the hole.',
  clickPart: 'Click inside the part.',
  tapPart: 'Tap inside the part.',
  dragShape: 'Drag the shape or a handle.',
  dragShapes: 'Drag the shapes or a handle.',
  dragFreehand: 'Drag to draw, and let go to finish.',

  mouseSelecting: '[Shift-click] select more [Shift-drag] box [Alt-drag] lasso',
  touchSelecting: '[Hold a shape] select more',
  mouseDrawing: '[Enter] finish [Backspace] take back [Shift] round angles [Arrows, Space] aim, place',
  touchDrawing: '[Double tap] finish',
  mouseVertices: '[Click a white dot] add [Alt-click] remove [Ctrl] no snapping',
  touchVertices: '[Tap a white dot] add [Hold a point] remove',
  keysOneShape: '[[ ]] choose a handle [Arrows] nudge [Shift-click] select more',
  keysManyShapes: '[Arrows] nudge [R] turn [E] enlarge [Esc] let go',
};

type HintStrings = typeof HINT_STRINGS;
type AfterClick<Name> = Name extends `click${infer Rest}` ? Rest : never;
/** What the user is to point at. Each has a string for the mouse and one for touch. */
export type Step = AfterClick<keyof HintStrings>;

export interface Situation {
  readonly byTouch: boolean;
  readonly tool: LayerTool | undefined;
  /** Of the shape or the measurement that is being drawn. */
  readonly step: Step | undefined;
  readonly freehand: boolean;
  readonly selection: readonly Shape[];
}

export interface Hint {
  readonly sentence: string;
  readonly gestures: string;
}

const TOOL_STEPS: Record<LayerTool, Step> = {
  draw: 'Points',
  box: 'Box',
  lasso: 'Lasso',
  cutHole: 'NewHole',
  addPart: 'NewPart',
  split: 'Cut',
  deleteHole: 'Hole',
  deletePart: 'Part',
};

/** The steps with any number of points, which the user has to finish. */
const OPEN_ENDED: readonly Step[] = ['Points', 'NewHole', 'NewPart', 'Cut'];

const hasVertices = (shape: Shape): boolean =>
  ['positions', 'boundaries', 'polygons', 'legs'].some((key) => key in shape);

export function hintFor(situation: Situation, strings: HintStrings): Hint {
  const { byTouch, tool, freehand, selection } = situation;
  const pointAt = (step: Step): string => strings[`${byTouch ? 'tap' : 'click'}${step}`];
  const device = byTouch ? 'touch' : 'mouse';
  const step = situation.step ?? (tool && TOOL_STEPS[tool]);
  if (step) {
    if (!OPEN_ENDED.includes(step)) return { sentence: pointAt(step), gestures: '' };
    if (freehand) return { sentence: strings.dragFreehand, gestures: '' };
    return { sentence: pointAt(step), gestures: strings[`${device}Drawing`] };
  }
  if (selection.length === 0) return { sentence: pointAt('Shape'), gestures: strings[`${device}Selecting`] };
  if (selection.length > 1)
    return {
      sentence: strings.dragShapes,
      gestures: byTouch ? strings.touchSelecting : strings.keysManyShapes,
    };
  if (hasVertices(selection[0]))
    return { sentence: strings.dragShape, gestures: strings[`${device}Vertices`] };
  return { sentence: strings.dragShape, gestures: byTouch ? strings.touchSelecting : strings.keysOneShape };
}

/** `[Enter] finish [Esc] cancel` gives two spans, each with its key drawn as one. */
export function gestureList(gestures: string): (HTMLElement | string)[] {
  const entries = [...gestures.matchAll(/\[(.+?)\] ([^[]*)/g)];
  if (entries.length === 0) return [gestures];
  return entries.map(([, gesture, effect]) => element('span', {}, element('kbd', {}, gesture), effect));
}
