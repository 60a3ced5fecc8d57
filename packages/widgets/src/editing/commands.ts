/** The inspector's buttons for what a `LayerEditor` can do now. */
import type { LayerEditor } from '@westerly/editor';
import type { Boundaries, Shape } from '@westerly/shapes';
import { element } from '../base/dom.js';
import { labelled } from './field-rows.js';

export const COMMAND_STRINGS = {
  merge: 'Merge',
  subtract: 'Subtract',
  split: 'Split',
  cutHole: 'Cut hole',
  deleteHole: 'Delete hole',
  addPart: 'Add part',
  deletePart: 'Delete part',
  duplicate: 'Duplicate',
  delete: 'Delete',
  buffer: 'Buffer',
  bufferDistance: 'Distance, m',
  segmentLength: 'Length, m',
  segmentBearing: 'Bearing, °',
  place: 'Place',
  noFirstPoint: 'Place the first point on the globe.',
};

type Strings = typeof COMMAND_STRINGS;
type Command = Exclude<keyof Strings & keyof LayerEditor, 'buffer'>;
type Report = (problem: string) => void;

/** Reading a shape's rings unpacks them, which for a larger selection would take too long. */
const MOST_EXAMINED = 200;

/** The rings of each part of a polygon. Other shapes have none. */
function partsOf(shape: Shape): readonly Boundaries[] {
  const { polygons, boundaries } = shape as { polygons?: Boundaries[]; boundaries?: Boundaries };
  return polygons ?? (boundaries ? [boundaries] : []);
}

const isSpot = ({ kind }: Shape): boolean => kind === 'Placemark' || kind === 'SurfaceText';
const isLine = ({ kind }: Shape): boolean => /(Polyline|Path|Curtain)$/.test(kind);

/** Leaves out those that plainly do not apply. The editor gives its reason for any other that it refuses. */
function commandsFor(selection: readonly Shape[]): Record<Command, boolean> {
  const hasArea = selection.some((shape) => !isSpot(shape) && !isLine(shape));
  const isOne = selection.length === 1;
  const mayHave = (test: (parts: readonly Boundaries[]) => boolean): boolean =>
    selection.length > MOST_EXAMINED || selection.some((shape) => test(partsOf(shape)));
  return {
    merge: hasArea && !isOne,
    subtract: hasArea && !isOne,
    split: !selection.every(isSpot),
    cutHole: hasArea,
    deleteHole: mayHave((parts) => parts.some((rings) => rings.length > 1)),
    addPart: hasArea && isOne,
    deletePart: mayHave((parts) => parts.length > 1),
    duplicate: true,
    delete: true,
  };
}

/** A form of numbers with one button, which Enter presses too. */
function numbersForm(
  action: string,
  labels: readonly string[],
  report: Report,
  use: (...values: number[]) => void,
): HTMLElement {
  const inputs = labels.map(() => element('input', { type: 'number', step: 'any', required: true }));
  const rows = labels.map((label, i) => labelled(label, inputs[i]));
  const form = element(
    'form',
    { className: 'westerly-numbers' },
    element('div', {}, ...rows),
    element('button', {}, action),
  );
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    report('');
    try {
      use(...inputs.map((input) => input.valueAsNumber));
    } catch (error) {
      report((error as Error).message);
    }
  });
  return form;
}

export function selectionCommands(editor: LayerEditor, strings: Strings, report: Report): HTMLElement[] {
  const applies = commandsFor(editor.selection);
  const names = (Object.keys(applies) as Command[]).filter((name) => applies[name]);
  const buttons = names.map((name) => {
    const button = element('button', { type: 'button' }, strings[name]);
    button.classList.toggle('westerly-danger', name === 'delete');
    button.addEventListener('click', () => {
      report('');
      void editor[name]();
    });
    return button;
  });
  return [
    element('div', { className: 'westerly-commands' }, ...buttons),
    numbersForm(strings.buffer, [strings.bufferDistance], report, (metres) => editor.buffer(metres)),
  ];
}

/** For a finger, which has no keys to type a segment with. */
export function segmentCommands({ drawTool }: LayerEditor, strings: Strings, report: Report): HTMLElement {
  return numbersForm(
    strings.place,
    [strings.segmentLength, strings.segmentBearing],
    report,
    (length, bearing) => {
      if (!drawTool.addSegment(length, bearing)) report(strings.noFirstPoint);
    },
  );
}
