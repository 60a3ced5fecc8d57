import type { Renderable } from '@westerly/core';
import { quote } from '@westerly/core/internal';
import type { Shape } from '@westerly/shapes';

export interface WriteWarning {
  /** `skipped`: a whole shape is missing. `ignored`: something about it is. */
  readonly code: 'skipped' | 'ignored' | 'approximated';
  /** Complete in itself: it names the first shape and says what became of it. */
  readonly message: string;
  /** Every shape that it holds for. */
  readonly shapes: readonly Renderable[];
}

export type Note = (code: WriteWarning['code'], problem: string) => void;

export function kindOf(renderable: Renderable): string {
  const { kind } = renderable as Partial<Shape>;
  return typeof kind === 'string' && kind !== 'Shape' ? kind : (renderable.constructor?.name ?? 'Object');
}

/** Gathers warnings, one for each problem and kind of shape, however many shapes have it. */
export class Report {
  readonly #entries = new Map<
    string,
    { code: WriteWarning['code']; problem: string; shapes: Set<Renderable> }
  >();

  readonly #originals = new Map<Renderable, Renderable>();

  /** Has warnings about a stand-in list the user's own shape. Returns the stand-in. */
  standFor(standIn: Renderable, original: Renderable): Renderable {
    this.#originals.set(standIn, original);
    return standIn;
  }

  /** Without a shape, the problem is the whole message. */
  about(shape?: Renderable): Note {
    return (code, problem) => {
      const key = `${shape ? kindOf(shape) : ''} ${problem}`;
      const entry = this.#entries.get(key) ?? { code, problem, shapes: new Set() };
      if (shape) entry.shapes.add(this.#originals.get(shape) ?? shape);
      this.#entries.set(key, entry);
    };
  }

  get warnings(): WriteWarning[] {
    return Array.from(this.#entries.values(), ({ code, problem, shapes: set }) => {
      const shapes = [...set];
      if (shapes.length === 0) return { code, message: `${problem}.`, shapes };
      const name = (shapes[0] as Partial<Shape>).properties?.name;
      const named = typeof name === 'string' ? ` ${quote(name)}` : '';
      const others = shapes.length > 1 ? ` and ${(shapes.length - 1).toLocaleString('en-US')} more` : '';
      return { code, message: `${kindOf(shapes[0])}${named}${others}: ${problem}.`, shapes };
    });
  }
}
