import type { PickedObject, WorldWindow } from '@westerly/core';
import { FeatureLayer, Path, type Shape } from '@westerly/shapes';
import { Popup, type PopupContent } from '@westerly/widgets';
import { byId } from './dom.ts';
import { units, withUnits } from './units.ts';

/** What a picked object may have to tell. */
interface Inspectable {
  readonly kind?: string;
  readonly properties?: Record<string, unknown>;
  getLength?(globe: WorldWindow['globe']): number;
  getArea?(): number;
}

/** Undefined if it has nothing to tell. */
function factsOf(picked: PickedObject & { value?: number }, wwd: WorldWindow): PopupContent | undefined {
  const object = picked.object as Inspectable;
  const length = object.getLength?.(wwd.globe);
  const area = object.getArea?.();
  const measured = {
    value: picked.value?.toLocaleString('en', { maximumSignificantDigits: 5 }),
    point: picked.ordinal,
    length: length ? units.length(length) : undefined,
    area: area ? units.area(area) : undefined,
    class: object.kind,
  };
  const facts = Object.entries(object.properties ?? {});
  for (const [name, fact] of Object.entries(measured)) {
    const isTaken = facts.some(([other]) => other === name);
    if (fact !== undefined) facts.push([isTaken ? `${name} (of the shape)` : name, fact]);
  }
  return facts.length > 0 ? Object.fromEntries(facts) : undefined;
}

/** From afar, lines under this opacity merge into a haze, and whoever points there means what lies below. */
const FAINT = 0.25;
/** Metres. */
const AFAR = 1.5e6;

function isHaze({ object, layer }: PickedObject, wwd: WorldWindow): boolean {
  if (!(object instanceof Path) || (wwd.view.eyePosition[2] ?? 0) < AFAR) return false;
  const attributes = layer instanceof FeatureLayer ? layer.attributesOf(object) : object.attributes;
  return attributes.outlineOpacity < FAINT;
}

function meant(objects: readonly PickedObject[], wwd: WorldWindow): PickedObject | undefined {
  return objects.find((picked) => !isHaze(picked, wwd)) ?? objects[0];
}

/** Layers with no name are the page's own. An object picked through its label may belong to another. */
function isListed({ object, layer }: PickedObject, wwd: WorldWindow): boolean {
  return layer.name !== '' || [...wwd.layers].some((other) => other.name && other.has(object as Shape));
}

function highlightUnderPointer(wwd: WorldWindow): void {
  let lit: Pick<Shape, 'highlighted'> | undefined;
  wwd.on('rollover', ({ objects }) => {
    const object = meant(objects, wwd)?.object;
    if (lit) lit.highlighted = lit === object;
    // A shape, or a feature of a vector tile.
    lit = typeof (object as typeof lit)?.highlighted === 'boolean' ? (object as typeof lit) : undefined;
    if (lit) lit.highlighted = true;
    wwd.canvas.style.cursor = lit ? 'pointer' : '';
  });
}

/** Highlights the shape under the pointer, and lists the data of the one clicked, beside it or in the side bar. */
export function followSelection(wwd: WorldWindow, where: 'globe' | 'sidebar', signal: AbortSignal): void {
  highlightUnderPointer(wwd);
  let clicked: PickedObject | undefined;
  wwd.on('click', ({ objects }) => (clicked = meant(objects, wwd)));
  const isWanted = (picked: PickedObject): boolean =>
    isListed(picked, wwd) && (picked === clicked || picked === popup.anchor || !isHaze(picked, wwd));
  const popup: Popup = new Popup(wwd, {
    ...(where === 'sidebar' && { container: byId('selection') }),
    showPicked: (picked) => (isWanted(picked) ? factsOf(picked, wwd) : undefined),
    strings: { close: 'Clear the selection' },
  });
  popup.element.id = 'inspector';
  if (where === 'sidebar') popup.on('open', () => popup.element.scrollIntoView({ block: 'nearest' }));
  withUnits(() => popup.anchor && popup.open({ anchor: popup.anchor }), signal);
}
