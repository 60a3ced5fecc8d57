import type { ReadError, ReadOptions } from '@westerly/formats';
import { element } from '../shell/dom.ts';

interface Question {
  readonly fields: readonly (readonly [label: string, placeholder: string])[];
  toOptions(answers: string[]): ReadOptions;
}

/** For each option that can settle a `ReadError`. */
const QUESTIONS: Partial<Record<NonNullable<ReadError['option']>, Question>> = {
  crs: { fields: [['Coordinate system', 'EPSG:32632']], toOptions: ([crs]) => ({ crs }) },
  encoding: { fields: [['Encoding', 'windows-1250']], toOptions: ([encoding]) => ({ encoding }) },
  decimal: {
    fields: [['Decimal mark', '. or ,']],
    toOptions: ([decimal]) => ({ decimal: decimal as '.' | ',' }),
  },
  variable: { fields: [['Variable', 'Its name']], toOptions: ([variable]) => ({ variable }) },
  band: { fields: [['Band or time', '1']], toOptions: ([band]) => ({ band: Number(band) }) },
  columns: {
    fields: [
      ['Column of longitude or x', 'Its heading'],
      ['Column of latitude or y', 'Its heading'],
    ],
    toOptions: ([longitude, latitude]) => ({ columns: { longitude, latitude } }),
  },
};

interface Prompt {
  readonly title: string;
  readonly text: string;
  readonly fields?: Question['fields'];
  readonly choices: readonly string[];
}

/** Undefined when it is cancelled. */
export function ask(
  { title, text, fields = [], choices }: Prompt,
  signal: AbortSignal,
): Promise<{ choice: string; answers: string[] } | undefined> {
  const inputs = fields.map(([, placeholder]) =>
    element('input', { placeholder, required: true, spellcheck: false }),
  );
  const buttons = [
    ...choices.map((value) => element('button', { value }, value)),
    element('button', { value: '', formNoValidate: true }, 'Cancel'),
  ];
  const form = element(
    'form',
    { method: 'dialog' },
    element('strong', {}, title),
    element('p', {}, text),
    ...fields.map(([label], i) => element('label', {}, label, inputs[i])),
    element('div', { className: 'files-buttons' }, ...buttons),
  );
  const dialog = element('dialog', { className: 'files-question', ariaLabel: title }, form);
  document.body.append(dialog);
  dialog.showModal();
  signal.addEventListener('abort', () => dialog.close(''));
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      const choice = dialog.returnValue;
      resolve(choice ? { choice, answers: inputs.map(({ value }) => value.trim()) } : undefined);
    };
  });
}

/** The options that the user gives to settle an error. Throws the error again if there are none. */
export async function settle(error: ReadError, title: string, signal: AbortSignal): Promise<ReadOptions> {
  const question = error.option && QUESTIONS[error.option];
  const reply =
    question &&
    (await ask({ title, text: error.message, fields: question.fields, choices: ['Open'] }, signal));
  if (!question || !reply) throw error;
  return question.toOptions(reply.answers);
}
