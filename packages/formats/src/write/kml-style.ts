import { modulo } from '@westerly/core/internal';
import type { ImageSource, Placemark, Shape, ShapeAttributes } from '@westerly/shapes';
import { lastingUrl } from '../images.js';
import { messageOf } from '../read/problems.js';
import { DOT_SIZE, ICON_SIZE, LABEL_SIZE } from '../shapes/looks.js';
import { readColor } from '../text/colors.js';
import { colorOf, tintOf, type Group } from './context.js';
import { writtenKind } from './parts.js';
import type { Note } from './report.js';
import { tag, textTag } from './xml.js';

/** KML's `aabbggrr`, from `#rrggbbaa`. */
export function colorTag(color: string): string {
  return tag('color', [7, 5, 3, 1].map((at) => color.slice(at, at + 2)).join(''));
}

function bodyStyle(attributes: ShapeAttributes, { parts }: Group): string {
  const { drawOutline, drawInterior, outlineWidth } = attributes;
  // `outline` speaks only of polygons, so a line is hidden by its colour.
  const hidden = !drawOutline && parts.every(({ type, footprint }) => type === 'line' && !footprint);
  const stroke = colorOf(attributes, drawOutline || !parts[0].footprint ? 'outline' : 'interior');
  return (
    tag('LineStyle', colorTag(hidden ? `${stroke.slice(0, 7)}00` : stroke) + tag('width', outlineWidth)) +
    tag(
      'PolyStyle',
      colorTag(colorOf(attributes, 'interior')) + tag('fill', +drawInterior) + tag('outline', +drawOutline),
    )
  );
}

/** North is 360, because viewers keep an icon upright on the screen at 0. */
function headingTag({ heading, rotation }: Placemark): string {
  return heading === undefined && rotation === 0
    ? ''
    : tag('heading', modulo((heading ?? 0) + rotation, 360) || 360);
}

function lineToGroundStyle(attributes: ShapeAttributes): string {
  return tag(
    'LineStyle',
    colorTag(colorOf(attributes, 'outline')) +
      tag('width', attributes.drawOutline ? attributes.outlineWidth : 0),
  );
}

function markerStyle(attributes: ShapeAttributes, marker: Shape, iconUrl: string | undefined): string {
  const color = colorOf(attributes, 'interior');
  if (writtenKind(marker) !== 'Placemark')
    return (
      tag('IconStyle', tag('scale', 0)) +
      (writtenKind(marker) === 'SurfaceText' ? tag('LabelStyle', colorTag(color)) : '')
    );
  const { size, iconAnchor, iconColor, label, labelStyle } = marker as Placemark;
  const scale = tag('scale', size === undefined ? size : size / (iconUrl ? ICON_SIZE : DOT_SIZE));
  const pose = scale + headingTag(marker as Placemark);
  const tint = tintOf(iconColor);
  const hotSpot = `<hotSpot x="${iconAnchor.x}" y="${1 - iconAnchor.y}" xunits="fraction" yunits="fraction"/>`;
  const labelColor = readColor(labelStyle.color);
  const fontSize = Number(/([\d.]+)px/.exec(labelStyle.font ?? '')?.[1] ?? LABEL_SIZE);
  const labelScale = label === '' ? 0 : fontSize === LABEL_SIZE ? undefined : fontSize / LABEL_SIZE;
  const labelLook = (labelColor ? colorTag(labelColor) : '') + tag('scale', labelScale);
  return (
    tag(
      'IconStyle',
      iconUrl
        ? (tint ? colorTag(tint) : '') + pose + tag('Icon', textTag('href', iconUrl)) + hotSpot
        : colorTag(color) + pose,
    ) + tag('LabelStyle', labelLook || undefined)
  );
}

/** A document's shared styles: one for each distinct look. */
export class KmlStyles {
  readonly #ids = new Map<string, string>();
  readonly #elements: string[] = [];
  readonly #urls = new Map<ImageSource, Promise<string>>();

  get xml(): string[] {
    return this.#elements;
  }

  /** The image's address, or undefined after a warning. */
  async urlOf(image: ImageSource | undefined, note: Note): Promise<string | undefined> {
    if (image === undefined) return undefined;
    if (!this.#urls.has(image)) this.#urls.set(image, lastingUrl(image));
    try {
      const url = await this.#urls.get(image);
      if (url?.startsWith('data:'))
        note('approximated', 'its image is embedded as a data URL, which not every viewer shows');
      return url;
    } catch (error) {
      note('ignored', `its image was left out: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** The `styleUrl` element for a feature. */
  async referenceFor(group: Group, note: Note): Promise<string> {
    const { marker, body } = group;
    const placemark = marker && writtenKind(marker) === 'Placemark' ? (marker as Placemark) : undefined;
    if (placemark?.rotation)
      note('approximated', 'its rotation on the screen is written as part of its heading');
    const iconUrl = await this.urlOf(placemark?.icon, note);
    const styleFor = (pick: (shape: Shape) => ShapeAttributes): string =>
      this.#define(
        'Style',
        (marker ? markerStyle(pick(marker), marker, iconUrl) : '') +
          (body ? bodyStyle(pick(body), group) : '') +
          (!body && placemark?.extrude ? lineToGroundStyle(pick(placemark)) : ''),
      );
    const normal = styleFor((shape) => shape.attributes);
    if (!marker?.highlightAttributes && !body?.highlightAttributes) return normal;
    const highlight = styleFor((shape) => shape.highlightAttributes ?? shape.attributes);
    return this.#define(
      'StyleMap',
      tag('Pair', tag('key', 'normal') + normal) + tag('Pair', tag('key', 'highlight') + highlight),
    );
  }

  #define(name: string, content: string): string {
    let id = this.#ids.get(content);
    if (id === undefined) {
      this.#ids.set(content, (id = `style${this.#ids.size + 1}`));
      this.#elements.push(`<${name} id="${id}">${content}</${name}>`);
    }
    return tag('styleUrl', `#${id}`);
  }
}
