/** One set of attributes for each distinct look, however many shapes have it. */
import { construct, optionValuesOf } from '@westerly/core/internal';
import { handOut, ownAttributes, ShapeAttributes, type ShapeAttributesOptions } from '../attributes.js';

/** A function may give every shape a look of its own, so past this many branches the tree starts again. */
const MOST_BRANCHES = 20_000;

/** A node of a tree in which each step is one value of a look. */
export interface Branch {
  next?: Map<unknown, Branch>;
  look?: ShapeAttributes;
}

/** Dashes and patterns are told apart by what they hold. One with an image of its own is told by identity. */
function keyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  return 'image' in value && typeof value.image !== 'string' ? value : JSON.stringify(value);
}

function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** A copy of a set, of the same class, with some of its values replaced. */
export function lookWith(base: ShapeAttributes, changes: ShapeAttributesOptions): ShapeAttributes {
  if (base.constructor === ShapeAttributes) return ownAttributes(base, changes);
  return construct(base.constructor as typeof ShapeAttributes, { ...base.toOptions(), ...changes });
}

export class SharedLooks {
  /** The slots of the attributes that the style always sets, in which a shape's own make no difference. */
  readonly #covered: ReadonlySet<number | undefined>;
  #root: Branch = {};
  #branches = 0;
  #last: { kind: unknown; values: readonly unknown[]; branch: Branch } | undefined;

  constructor(covered: Iterable<number | undefined>) {
    this.#covered = new Set(covered);
  }

  /** The branch for a shape's own attributes. Neighbours mostly have equal ones, so the last is remembered. */
  start(own: ShapeAttributes): Branch {
    if (this.#branches > MOST_BRANCHES) this.#forget();
    const values = optionValuesOf(own);
    const last = this.#last;
    if (last?.kind === own.constructor && (last.values === values || areSame(last.values, values)))
      return last.branch;
    let branch = this.step(this.#root, own.constructor);
    for (let slot = 0; slot < values.length; slot++) {
      if (values[slot] === undefined || this.#covered.has(slot)) continue;
      branch = this.step(this.step(branch, slot), values[slot]);
    }
    // This step keeps the style's values from being taken for more of the shape's own.
    branch = this.step(branch, null);
    this.#last = { kind: own.constructor, values, branch };
    return branch;
  }

  step(branch: Branch, value: unknown): Branch {
    const key = keyOf(value);
    let next = branch.next?.get(key);
    if (!next) {
      (branch.next ??= new Map()).set(key, (next = {}));
      this.#branches++;
    }
    return next;
  }

  #forget(): void {
    this.#root = {};
    this.#branches = 0;
    this.#last = undefined;
  }
}

const highlights = new WeakMap<ShapeAttributes, { key: string; look: ShapeAttributes }>();

/** The styled look, with whatever a shape's highlight attributes change of its own. */
export function highlighted(
  styled: ShapeAttributes,
  own: ShapeAttributes,
  highlight: ShapeAttributes,
): ShapeAttributes {
  const key = `${own.stateKey} ${highlight.stateKey}`;
  const known = highlights.get(styled);
  if (known?.key === key) return known.look;
  const changes = Object.entries(highlight.toOptions()).filter(
    ([name, value]) => name in styled && keyOf(value) !== keyOf(Reflect.get(own, name)),
  );
  const look = handOut(lookWith(styled, Object.fromEntries(changes)));
  highlights.set(styled, { key, look });
  return look;
}
