import type { Session } from './session.ts';

/** One measure. Lower is better for any that has a target. */
export interface Column {
  /** The name that entries give to `session.record`. */
  readonly key: string;
  readonly title: string;
  /** Which figure stands for the samples. Default `median`. */
  readonly statistic?: 'median' | 'p95' | 'max';
  /** Westerly's greatest share of the best peer's figure. */
  readonly share?: number;
  /** Westerly's greatest figure. */
  readonly limit?: number;
  /** Westerly's greatest multiple of its figure in the row above. */
  readonly growth?: number;
}

/** One row of a table, measured in a page of its own. */
export interface Entry {
  /** What `--only` selects: `westerly`, or the name of a peer. */
  readonly contestant: string;
  readonly label: string;
  /** Entries of one group form one table. */
  readonly group?: string;
  /** Left out by `--quick`, unless `--only` or `--match` asks for it. */
  readonly slow?: boolean;
  /** Has a short `firstPicture` measured again in further pages, where `session.repeat` is set. */
  readonly repeatable?: boolean;
  run(session: Session): Promise<void>;
}

/** Each file in `workloads/` exports one as `workload`, and the command line knows it by the file's name. */
export interface Workload {
  readonly title: string;
  readonly columns: readonly Column[];
  /** Targets that hold in one group only, by group and then by column key. */
  readonly targets?: Record<string, Record<string, Pick<Column, 'share' | 'limit'>>>;
  readonly entries: readonly Entry[];
}
