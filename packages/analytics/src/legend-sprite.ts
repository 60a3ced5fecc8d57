import {
  formatColor,
  LegendAxis,
  lookUpColor,
  measureText,
  type RampTable,
  type Sprite,
} from '@westerly/core/internal';

export interface LegendLook {
  readonly scale: RampTable;
  readonly vertical: boolean;
  /** CSS pixels along the bar, and across it. */
  readonly length: number;
  readonly thickness: number;
  readonly title: string;
  readonly units: string;
  readonly color: string;
  readonly backgroundColor: string;
  readonly format: (value: number) => string;
}

export interface LegendSprite extends Sprite {
  /** The middle of the bar, in CSS pixels from the top left. */
  readonly center: { readonly x: number; readonly y: number };
}

const TITLE = { font: 'bold 16px Arial, system-ui, sans-serif', height: 21 };
const LABEL = { font: 'bold 12px Arial, system-ui, sans-serif', height: 16 };
const PADDING = 8;
const TICK = 4;
const GAP = 5;
/** The least CSS pixels between round ticks down a bar, and along one. Breaks may be as close as their labels allow. */
const TICK_SPACING = { vertical: 34, horizontal: 50 };
/** Longer text is squeezed. */
const WIDEST_TEXT = 320;

const widthOf = (text: string, { font }: typeof LABEL): number =>
  Math.min(measureText(text, font).width, WIDEST_TEXT);

const paletteIds = new WeakMap<object, number>();
let lastPaletteId = 0;

function labelsFor({ scale, vertical, length, format }: LegendLook): { text: string; place: number }[] {
  const spacing = scale.stepped ? LABEL.height : TICK_SPACING[vertical ? 'vertical' : 'horizontal'];
  for (let most = Math.max(Math.floor(length / spacing) + 1, 2); ; most--) {
    const labels = new LegendAxis(scale)
      .ticks(most)
      .map(({ value, place }) => ({ text: `${format(value)}`, place }));
    const room = (text: string): number => (vertical ? LABEL.height - 3 : widthOf(text, LABEL) + GAP);
    const crowded = labels
      .slice(1)
      .some(
        ({ text, place }, i) => (place - labels[i].place) * length < (room(text) + room(labels[i].text)) / 2,
      );
    if (!crowded || most === 2) return labels;
  }
}

export function legendSprite(look: LegendLook): LegendSprite {
  const { scale, vertical, length, thickness, color, backgroundColor } = look;
  const labels = labelsFor(look);
  const headings = [
    { text: look.title, style: TITLE },
    { text: look.units, style: LABEL },
  ].filter(({ text }) => text !== '');
  const headingHeight = headings.reduce((sum, { style }) => sum + style.height, 0);
  const labelWidth = Math.max(...labels.map(({ text }) => widthOf(text, LABEL)));
  const [barWidth, barHeight] = vertical ? [thickness, length] : [length, thickness];
  const bodyWidth = barWidth + labelWidth + (vertical ? TICK + GAP : 0);
  const width =
    2 * PADDING + Math.ceil(Math.max(bodyWidth, ...headings.map(({ text, style }) => widthOf(text, style))));
  const left = Math.round((width - (vertical ? bodyWidth : barWidth)) / 2);
  const top = PADDING + headingHeight + (vertical ? LABEL.height / 2 : 2);
  const height = top + barHeight + PADDING + (vertical ? LABEL.height / 2 : TICK + LABEL.height);
  if (!paletteIds.has(scale.palette)) paletteIds.set(scale.palette, ++lastPaletteId);

  return {
    key: JSON.stringify([paletteIds.get(scale.palette), { ...look, scale: scale.key }, labels]),
    width,
    height,
    center: { x: left + barWidth / 2, y: top + barHeight / 2 },
    paint(context) {
      context.fillStyle = backgroundColor;
      context.beginPath();
      context.roundRect(0, 0, width, height, 6);
      context.fill();

      // One device pixel at a time, or a fractional pixel ratio would leave lines between the strips.
      const { a: ratio } = context.getTransform();
      const [x, y, across, down] = [left, top, barWidth, barHeight].map((pixels) =>
        Math.round(pixels * ratio),
      );
      const [axis, strips] = [new LegendAxis(scale), vertical ? down : across];
      context.save();
      context.resetTransform();
      for (let strip = 0; strip < strips; strip++) {
        context.fillStyle = formatColor(lookUpColor(scale, axis.valueAt((strip + 0.5) / strips)));
        if (vertical) context.fillRect(x, y + down - 1 - strip, across, 1);
        else context.fillRect(x + strip, y, 1, down);
      }
      context.restore();

      Object.assign(context, {
        fillStyle: color,
        strokeStyle: color,
        textAlign: 'center',
        textBaseline: 'middle',
      });
      context.strokeRect(left - 0.5, top - 0.5, barWidth + 1, barHeight + 1);
      headings.forEach(({ text, style }, i) => {
        context.font = style.font;
        context.fillText(
          text,
          width / 2,
          PADDING + i * headings[0].style.height + style.height / 2,
          WIDEST_TEXT,
        );
      });
      Object.assign(context, { font: LABEL.font, textAlign: vertical ? 'left' : 'center' });
      for (const { text, place } of labels) {
        const along = Math.round((vertical ? 1 - place : place) * (length + 1)) - 1;
        if (vertical) {
          context.fillRect(left + barWidth, top + along, TICK, 1);
          context.fillText(text, left + barWidth + TICK + GAP, top + along + 1, WIDEST_TEXT);
        } else {
          context.fillRect(left + along, top + barHeight, 1, TICK);
          context.fillText(text, left + along, top + barHeight + TICK + LABEL.height / 2 + 2, WIDEST_TEXT);
        }
      }
    },
  };
}
