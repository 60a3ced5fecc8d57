import {
  ArcType,
  CallbackProperty,
  ConstantProperty,
  PolygonHierarchy,
  TaskProcessor,
  type Cartesian3,
  type Color,
  type Entity,
  type Property,
} from 'cesium';
import { FILL_OPACITY, LINE_WIDTH, type Dataset, type Item } from '../data/dataset.ts';
import { cartesianOf, cesiumColors, CesiumPeerStage } from './cesium-stage.ts';
import type { Contestant, Player } from './contestant.ts';

type Geometry = PolygonHierarchy | Cartesian3[];

function geometryOf(kind: Dataset['kind'], { rings }: Item): Geometry {
  const [outer, ...holes] = rings.map((ring) => ring.map((position) => cartesianOf(position)));
  if (kind === 'lines') return outer;
  return new PolygonHierarchy(
    outer,
    holes.map((hole) => new PolygonHierarchy(hole)),
  );
}

function entityOf(data: Dataset, item: Item, geometry: Property, material: Color): Entity.ConstructorOptions {
  if (data.kind === 'lines')
    return { polyline: { positions: geometry, width: LINE_WIDTH, arcType: ArcType.NONE, material } };
  // A polygon without a height is draped, and then can have no outline.
  const [height, extrudedHeight] = item.altitudes ?? [];
  const look = { material, height, extrudedHeight };
  if (!item.radius) return { polygon: { hierarchy: geometry, ...look } };
  return {
    position: cartesianOf(item.rings[0][0]),
    ellipse: { semiMajorAxis: item.radius, semiMinorAxis: item.radius, ...look },
  };
}

export class EntityPlayer extends CesiumPeerStage implements Player {
  #setters: ((geometry: Geometry) => void)[] = [];
  #kind: Dataset['kind'] = 'areas';
  #built = false;
  readonly #tasks: unknown[] = [];

  constructor() {
    super();
    // The display's `ready` stays true once set; only this result tells of a rebuild under way.
    const display = this.widget.dataSourceDisplay;
    const update = display.update.bind(display);
    display.update = (time) => (this.#built = update(time));
    const [tasks, { scheduleTask }] = [this.#tasks, TaskProcessor.prototype];
    TaskProcessor.prototype.scheduleTask = function (...values) {
      const task = scheduleTask.apply(this, values);
      // Only its end is kept, not its result.
      tasks.push(task?.then(() => undefined));
      return task;
    };
  }

  load(data: Dataset): void {
    const { entities } = this.widget;
    const colors = cesiumColors(data.kind === 'lines' ? 1 : FILL_OPACITY);
    this.#kind = data.kind;
    entities.suspendEvents();
    for (const item of data.items) {
      const moves = data.moving || (data.movesLast && item === data.items.at(-1));
      const [property, set] = (moves ? changing : constant)(geometryOf(data.kind, item));
      entities.add(entityOf(data, item, property, colors[item.color]));
      this.#setters.push(set);
    }
    entities.resumeEvents();
  }

  reshape(index: number, item: Item): void {
    this.#setters[index](geometryOf(this.#kind, item));
  }

  workersDone(): Promise<unknown> {
    return Promise.all(this.#tasks.splice(0));
  }

  override ready(): boolean | Promise<boolean> {
    return this.#built && super.ready();
  }
}

function constant(geometry: Geometry): [Property, (geometry: Geometry) => void] {
  const property = new ConstantProperty(geometry);
  return [property, (next) => property.setValue(next)];
}

function changing(geometry: Geometry): [Property, (geometry: Geometry) => void] {
  return [new CallbackProperty(() => geometry, false), (next) => (geometry = next)];
}

export const entities: Contestant = {
  name: 'entities',
  label: 'Cesium entities',
  open: () => new EntityPlayer(),
};
