/** A user's own `SurfaceShape` or `Airspace`, edited by the options of its that hold positions. */
import type { Position } from '@westerly/core';
import { Airspace, SurfaceShape, type Shape } from '@westerly/shapes';
import { carried, positionOptionsOf, positionsIn, type PositionOption } from '@westerly/shapes/internal';
import type { Handle, ShapeDefinition, ShapeState, Sketch, VertexList } from '../definition.js';
import { ceilingOf, lowerCeiling, slabHandles, type Slab } from './airspace.js';
import { flat, locationHandle, onGround, type Level } from './handles.js';
import { centerPlace, listOf, ringLists, rotationOf, type Ring } from './vertex-lists.js';

type State = ShapeState & Slab;

function listsOf(state: State, { name, depth }: PositionOption, place: Level): VertexList<State>[] {
  const set = (value: unknown): Partial<State> => ({ [name]: value });
  if (depth === 0 || state[name] === undefined) return [];
  return depth === 1
    ? [listOf(state[name] as Ring, { place }, set)]
    : ringLists(state[name] as Ring[], { place }, set);
}

/** One click for each single position, in the order that they were declared; or else one line or ring. */
function sketchFor(options: readonly PositionOption[]): Sketch<State> | undefined {
  if (options.every(({ depth }) => depth === 0)) {
    return {
      minimum: options.length,
      maximum: options.length,
      through: (points) =>
        Object.fromEntries(
          options.map(({ name }, i) => [name, flat(points[Math.min(i, points.length - 1)])]),
        ),
    };
  }
  if (options.length > 1) return undefined;
  const [{ name, depth }] = options;
  return depth === 1
    ? { minimum: 2, through: (points) => ({ [name]: points.map(flat) }) }
    : { minimum: 3, closed: true, through: (points) => ({ [name]: [points.map(flat)] }) };
}

/** Undefined for any other shape, and for one with no such option. */
export function ownKindDefinition(shape: Shape): ShapeDefinition<State> | undefined {
  const isRaised = shape instanceof Airspace;
  if (!isRaised && !(shape instanceof SurfaceShape)) return undefined;
  const options = positionOptionsOf(shape);
  if (options.length === 0) return undefined;
  const levelOf = (state: State): Level => (isRaised ? ceilingOf(state) : onGround);
  const move: ShapeDefinition<State>['move'] = (state, carry) => carried(state, options, carry);
  const hasLists = options.some(({ depth }) => depth > 0);

  const pointHandles = (state: State): Handle<State>[] =>
    options
      .filter(({ name, depth }) => depth === 0 && state[name] !== undefined)
      .map(({ name }, i) =>
        locationHandle(levelOf(state), i, state[name] as Position, (to) => ({ [name]: to })),
      );

  return {
    center: (state) => centerPlace(levelOf(state), positionsIn(state, options)),
    move,
    shadow: isRaised ? lowerCeiling : undefined,
    vertices: hasLists
      ? (state) => options.flatMap((option) => listsOf(state, option, levelOf(state)))
      : undefined,
    handles(state, { heading, globe }) {
      const positions = positionsIn(state, options);
      return [
        ...pointHandles(state),
        ...rotationOf(levelOf(state), positions, heading, (carry) => move(state, carry)),
        ...(isRaised && positions.length > 0 ? slabHandles(state, positions[0], globe) : []),
      ];
    },
    sketch: sketchFor(options),
  };
}
