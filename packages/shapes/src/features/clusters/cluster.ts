import type { Extent, Globe, Position } from '@westerly/core';
import { checkColor, checkKeys, checkNumber, unionOfExtents } from '@westerly/core/internal';
import type { Placemark } from '../../marker/placemark.js';

export interface ClusterOptions {
  /** CSS pixels within which placemarks merge, from 10 to 500. Default 50. */
  readonly distance?: number;
  /** A CSS colour for the mark. Default a deep blue. */
  readonly color?: string;
  /** A CSS colour for the count and the rim. Default white. */
  readonly textColor?: string;
}

export const CLUSTER_DEFAULTS: Required<ClusterOptions> = {
  distance: 50,
  color: '#1b5fc1',
  textColor: 'white',
};

/** Options are copied and frozen. */
export function checkCluster(value: boolean | ClusterOptions): boolean | ClusterOptions {
  if (typeof value === 'boolean') return value;
  const given = Object.entries(checkKeys('cluster', value, Object.keys(CLUSTER_DEFAULTS)));
  const checked = given
    .filter(([, each]) => each !== undefined)
    .map(([key, each]) => [
      key,
      key === 'distance'
        ? checkNumber('cluster.distance', each, 10, 500)
        : checkColor(`cluster.${key}`, each),
    ]);
  return Object.freeze(Object.fromEntries(checked) as ClusterOptions);
}

export let createCluster: (count: number, position: Position, list: () => Placemark[]) => Cluster;

/**
 * Placemarks that a `FeatureLayer` draws as one counted mark. Picks report it.
 *
 * @example
 * wwd.on('click', ({ topObject }) => topObject instanceof Cluster && wwd.goTo(topObject, { duration: 1 }));
 */
export class Cluster {
  readonly count: number;
  /** The longitude and latitude of the mark, at the mean of the members. */
  readonly position: Position;
  readonly #list: () => Placemark[];
  #members: readonly Placemark[] | undefined;

  static {
    createCluster = (count, position, list) => new Cluster(count, position, list);
  }

  private constructor(count: number, position: Position, list: () => Placemark[]) {
    this.count = count;
    this.position = position;
    this.#list = list;
  }

  /** In no order. The list is made when it is first read, so read it before changing the layer. */
  get members(): readonly Placemark[] {
    return (this.#members ??= Object.freeze(this.#list()));
  }

  /** Holds the members, so that `goTo` frames them. */
  getExtent(globe?: Globe): Extent | undefined {
    return unionOfExtents(this.members.map((member) => member.getExtent(globe)));
  }
}
