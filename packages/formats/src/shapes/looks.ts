/** How the styles in files become attributes. */
import { clamp, WIDEST_LINE } from '@westerly/core/internal';
import type { ShapeAttributesOptions } from '@westerly/shapes';
import type { Properties, Style } from '../feature.js';

export type Role = 'marker' | 'line' | 'area' | 'airspace';

/** CSS pixels. A line alone needs more weight than the edge of a fill. */
export const LINE_WIDTH = 2;
/** CSS pixels at a scale of 1. */
export const DOT_SIZE = 10;
export const ICON_SIZE = 32;
export const LABEL_SIZE = 13;

/** Airspace classes, in the colour families of aeronautical charts. */
const CLASS_COLORS: readonly (readonly [RegExp, string])[] = [
  [/^(P|R|Q|GP|PROHIBITED|RESTRICTED|DANGER)$/i, '#ff5a4f'],
  [/^(CTR|ATZ|TMZ|RMZ)$/i, '#e06bff'],
  [/^(E|F|G|W|GSEC|WAVE)$/i, '#4fd98a'],
];

function width(pixels: number | undefined): number | undefined {
  return pixels === undefined ? undefined : clamp(pixels, 0, WIDEST_LINE);
}

/** For a marker with a line to the ground, which takes the line's style. */
export function extrudedMarkerLook(style: Style): ShapeAttributesOptions {
  return {
    interiorColor: style.markerColor,
    outlineColor: style.lineColor,
    outlineWidth: width(style.lineWidth),
  };
}

/** Undefined members keep the shape's own defaults. */
export const LOOKS: Record<Role, (style: Style, properties: Properties) => ShapeAttributesOptions> = {
  marker: (style) => ({ interiorColor: style.markerColor }),
  line: (style) => ({
    outlineColor: style.lineColor,
    outlineWidth: width(style.lineWidth) ?? LINE_WIDTH,
    interiorColor: style.fillColor,
    drawInterior: style.fill,
  }),
  area: (style) => ({
    outlineColor: style.lineColor,
    outlineWidth: width(style.lineWidth),
    drawOutline: style.outline,
    interiorColor: style.fillColor,
    drawInterior: style.fill,
  }),
  airspace: (style, properties) => {
    const color = CLASS_COLORS.find(([classes]) => classes.test(String(properties.class)))?.[1] ?? '#3fb6ff';
    // Airspaces lie many deep, so each is faint.
    const given = style.fillColor !== undefined;
    return {
      outlineColor: style.lineColor ?? color,
      outlineWidth: width(style.lineWidth),
      drawOutline: true,
      interiorColor: style.fillColor ?? `${color}40`,
      interiorOpacity: given && style.fillColor.endsWith('ff') ? 0.25 : 1,
      drawInterior: style.fill,
    };
  },
};
