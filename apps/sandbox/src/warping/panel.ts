import { FieldWarp, type FitPhase, type ImageFitter } from '@westerly/editor';
import { element, slider } from '../shell/dom.ts';
import { isTouchScreen } from '../shell/screen.ts';

const ADVICE = isTouchScreen()
  ? { trace: 'Tap along a coast or a road on the image.', fit: 'Drag nodes and lines to where they belong.' }
  : {
      trace: 'Click along a coast or a road on the image. Double-click to end a line.',
      fit: 'Drag nodes and lines to where they belong. Shift-drag selects several.',
    };

const PHASES: readonly (readonly [phase: FitPhase, label: string, advice: string])[] = [
  ['trace', '1. Trace', ADVICE.trace],
  ['fit', '2. Fit', ADVICE.fit],
];

/** The sliders' ranges, and the warp's units for one of theirs. */
const RANGES = {
  a: { max: 50, step: 1, unit: 1000, suffix: ', km' },
  b: { max: 4, step: 0.25, unit: 1, suffix: '' },
  p: { max: 1, step: 0.1, unit: 1, suffix: '' },
};

export const row = (...children: HTMLElement[]): HTMLElement =>
  element('div', { className: 'warp-row' }, ...children);

export const button = (label: string, onclick: () => unknown): HTMLButtonElement =>
  element('button', { onclick }, label);

/** The controls of one fit. */
export function fitPanel(fitter: ImageFitter): HTMLElement[] {
  const { image, history } = fitter;
  const phases = PHASES.map(([phase, label]) => button(label, () => (fitter.phase = phase)));
  const [undo, redo] = [button('Undo', () => fitter.undo()), button('Redo', () => fitter.redo())];
  const advice = element('p', { className: 'warp-advice', role: 'status' });
  const refresh = (): void => {
    const current = PHASES.findIndex(([phase]) => phase === fitter.phase);
    phases.forEach((each, index) => (each.ariaPressed = `${index === current}`));
    advice.textContent = fitter.problem ?? PHASES[current][2];
    undo.disabled = !history.canUndo;
    redo.disabled = !history.canRedo;
  };
  fitter.on('change', refresh);
  history.on('change', refresh);
  refresh();

  const parameters = FieldWarp.parameters.map(({ name, label, description, default: usual }) => {
    const { max, step, unit, suffix } = RANGES[name];
    const value = name === 'a' ? Math.round(fitter.a / unit) : fitter[name];
    const set = (chosen: number): void =>
      void (fitter[name] = name === 'a' ? chosen * unit || usual : chosen);
    return Object.assign(slider(label + suffix, { min: 0, max, step, value }, set), { title: description });
  });
  const opacity = slider(
    'Opacity',
    { min: 0, max: 1, step: 0.05, value: image.opacity },
    (value) => (image.opacity = value),
  );
  return [
    row(...phases, undo, redo),
    advice,
    element('div', { className: 'warp-sliders' }, opacity, ...parameters),
  ];
}
