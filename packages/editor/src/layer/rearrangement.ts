import type { Renderable, RenderableLayer } from '@westerly/core';
import type { Shape } from '@westerly/shapes';

/** A new shape, and where it goes. */
export interface Addition {
  readonly shape: Shape;
  /** It goes in this one's layer. Default: the editor's own. */
  readonly source?: Shape;
  /** Just under its source, which is in the source's place if that is removed. Default: on top of the layer. */
  readonly underSource?: boolean;
}

/** Members, from the bottom up, each with its index in a layer that has them all. */
type Seats = readonly (readonly [member: Renderable, index: number])[];

function seatsIn(order: readonly Renderable[], members: ReadonlySet<Renderable>): Seats {
  return order.flatMap((member, index) => (members.has(member) ? [[member, index] as const] : []));
}

function exchange(layer: RenderableLayer, leaving: Seats, coming: Seats): void {
  for (const [member] of leaving) layer.remove(member);
  // The application may have added or removed others since.
  for (const [member, index] of coming)
    layer.add(member, Math.min(index, layer.size - Number(layer.has(member))));
}

/** Removes and adds members of one layer. Returns the functions that undo and redo it, order included. */
export function rearrange(
  layer: RenderableLayer,
  removed: readonly Shape[],
  added: readonly Addition[],
): { undo(): void; redo(): void } {
  const gone = new Set<Renderable>(removed);
  const under = new Map<Renderable | undefined, Shape[]>();
  for (const { shape, source, underSource } of added) {
    const key = underSource ? source : undefined;
    if (!under.has(key)) under.set(key, []);
    under.get(key)?.push(shape);
  }
  const before = [...layer];
  const after = before
    .flatMap((member) => [...(under.get(member) ?? []), ...(gone.has(member) ? [] : [member])])
    .concat(under.get(undefined) ?? []);
  const old = seatsIn(before, gone);
  const fresh = seatsIn(after, new Set(added.map(({ shape }) => shape)));
  exchange(layer, old, fresh);
  return { undo: () => exchange(layer, fresh, old), redo: () => exchange(layer, old, fresh) };
}
