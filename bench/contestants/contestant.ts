import type { ScreenPoint } from '@westerly/core';
import type { Dataset, Item } from '../data/dataset.ts';
import type { Stage } from '../harness/stage.ts';

/** A stage that can show a data set. */
export interface Player extends Stage {
  load(data: Dataset): void;
  /** Gives a shape new positions, as many as it had. */
  reshape(index: number, item: Item): void;
  /** Sets the opacity of the whole data set, and whether it shows. */
  fade?(opacity: number): void;
  show?(shown: boolean): void;
  /** Whether a shape is found at the point. */
  pick(point: ScreenPoint): boolean;
}

export interface Contestant {
  readonly name: string;
  readonly label: string;
  readonly open: () => Player | Promise<Player>;
}
