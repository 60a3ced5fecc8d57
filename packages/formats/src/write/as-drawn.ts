/** The members of a `FeatureLayer`, with the look that it draws them in. */
import { RenderableLayer, type Renderable } from '@westerly/core';
import { stylers } from '@westerly/core/internal';
import { Placemark, Shape } from '@westerly/shapes';
import type { ShapeStyler } from '@westerly/shapes/internal';
import { messageOf } from '../read/problems.js';
import type { WriteContext } from './context.js';

const MARKER_OPTIONS = ['size', 'icon', 'iconColor', 'heading', 'rotation', 'label', 'labelStyle'];

function drawnValues(shape: Shape, styler: ShapeStyler): Map<PropertyKey, unknown> {
  const { attributes, highlightAttributes } = shape;
  const values = new Map<PropertyKey, unknown>([
    ['attributes', styler.attributesOver(shape, attributes)],
    [
      'highlightAttributes',
      highlightAttributes && styler.highlightOver(shape, attributes, highlightAttributes),
    ],
  ]);
  if (shape instanceof Placemark)
    for (const name of MARKER_OPTIONS) values.set(name, styler.optionOf(shape, name));
  return values;
}

/** The shape in all but some values. A copy would take as much memory again, and a subclass might not allow one. */
function standIn(shape: Shape, values: ReadonlyMap<PropertyKey, unknown>): Shape {
  return new Proxy(shape, {
    get(_, name) {
      const value: unknown = values.get(name) ?? Reflect.get(shape, name);
      return typeof value === 'function' && name !== 'constructor' ? value.bind(shape) : value;
    },
  });
}

/** `members` itself, unless `source` is a layer with a style. */
async function membersAsDrawn(
  source: object,
  members: Renderable[],
  { report, pacer }: WriteContext,
): Promise<Renderable[]> {
  const styler = stylers.get(source) as ShapeStyler | undefined;
  if (!styler) return members;
  const drawn: Renderable[] = [];
  for (const member of members) {
    await pacer.pause();
    styler.fit();
    try {
      if (!styler.passes(member))
        report.about(member)('skipped', "left out, because its layer's filter hides it");
      else if (!(member instanceof Shape)) drawn.push(member);
      else drawn.push(report.standFor(standIn(member, drawnValues(member, styler)), member));
    } catch (error) {
      report.about(member)(
        'ignored',
        `written in its own look, because its layer's failed: ${messageOf(error)}`,
      );
      drawn.push(member);
    }
  }
  return drawn;
}

/** `items` are those of `source`. Each that is a layer gives way to its members. */
export async function allAsDrawn(
  source: object,
  items: (Renderable | RenderableLayer)[],
  context: WriteContext,
): Promise<Renderable[]> {
  if (!items.some((item) => item instanceof RenderableLayer))
    return membersAsDrawn(source, items as Renderable[], context);
  const lists: Renderable[][] = [];
  for (const item of items)
    lists.push(item instanceof RenderableLayer ? await membersAsDrawn(item, [...item], context) : [item]);
  return lists.flat();
}
