// Makes the parcels' vector tiles as they are asked for, and keeps them.
import { PbfWriter } from 'pbf';
import type { Plugin } from 'vite';
import { MAX_ZOOM, PARCEL_PATH, PARCELS, PARCELS_ACROSS, ROOT, TOWN_SHARE } from '../data/parcel-source.ts';

const EXTENT = 4096;
const COLORS = 5;
/** Tiles each way from the town that are made beforehand, so that no contestant waits for the making. */
const READY_REACH = 4;
/** Half steps of the lattice, clockwise round a parcel. */
const RIM = [
  [0, 0],
  [1, 0],
  [2, 0],
  [2, 1],
  [2, 2],
  [1, 2],
  [0, 2],
  [0, 1],
];

/** From 0 to 1, and the same whenever it is asked. */
function noise(column: number, row: number, salt: number): number {
  let bits = Math.imul(column, 0x27d4eb2d) ^ Math.imul(row, 0x165667b1) ^ Math.imul(salt, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  return ((bits ^ (bits >>> 13)) >>> 0) / 2 ** 32;
}

const zigzag = (step: number): number => (step << 1) ^ (step >> 31);

/** An octagon on a shaken lattice, which shares its edges with its neighbours. `origin` is the tile's, in parcels. */
function commandsOf(column: number, row: number, origin: readonly number[]): number[] {
  const cursor = [0, 0];
  const steps = RIM.flatMap(([across, down]) =>
    [2 * column + across, 2 * row + down].map((half, axis, [x, y]) => {
      const place = Math.round(
        (((half + 0.6 * (noise(x, y, axis) - 0.5)) / 2 - origin[axis]) * EXTENT) / PARCELS_ACROSS,
      );
      const step = place - cursor[axis];
      cursor[axis] = place;
      return zigzag(step);
    }),
  );
  return [9, ...steps.slice(0, 2), ((RIM.length - 1) << 3) | 2, ...steps.slice(2), 15];
}

function makeTile(z: number, x: number, y: number): Uint8Array | undefined {
  const rootTiles = 2 ** (z - ROOT.z);
  const side = Math.floor(rootTiles * PARCELS_ACROSS);
  const origin = [(x - ROOT.x * rootTiles) * PARCELS_ACROSS, (y - ROOT.y * rootTiles) * PARCELS_ACROSS];
  // One more on each side makes the buffer.
  const [columns, rows] = origin.map((start) => {
    const first = Math.max(Math.floor(start) - 1, 0);
    const end = Math.min(Math.ceil(start) + PARCELS_ACROSS + 1, side);
    return Array.from({ length: Math.max(end - first, 0) }, (_, i) => first + i);
  });
  if (z > MAX_ZOOM || columns.length * rows.length === 0) return undefined;
  const writer = new PbfWriter();
  const writeFeature = ([column, row]: number[]): void => {
    writer.writeVarintField(1, side * side + row * side + column);
    writer.writePackedVarint(2, [0, Math.floor(noise(column, row, 2) * COLORS)]);
    writer.writeVarintField(3, 3);
    writer.writePackedVarint(4, commandsOf(column, row, origin));
  };
  const writeLayer = (): void => {
    writer.writeVarintField(15, 2);
    writer.writeStringField(1, PARCELS);
    for (const row of rows) for (const column of columns) writer.writeMessage(2, writeFeature, [column, row]);
    writer.writeStringField(3, 'color');
    for (let color = 0; color < COLORS; color++)
      writer.writeMessage(4, () => writer.writeVarintField(5, color), color);
    writer.writeVarintField(5, EXTENT);
  };
  writer.writeMessage(3, writeLayer, undefined);
  return writer.finish();
}

/** Serves `/parcels/{z}/{x}/{y}.mvt`. A request for `/parcels/ready` is answered once the town's tiles are made. */
export function parcelServer(): Plugin {
  const tiles = new Map<string, Uint8Array | undefined>();
  const tileAt = (z: number, x: number, y: number): Uint8Array | undefined => {
    const key = `${z}/${x}/${y}`;
    if (!tiles.has(key)) tiles.set(key, makeTile(z, x, y));
    return tiles.get(key);
  };
  const makeReady = (): void => {
    for (let z = 0; z <= MAX_ZOOM; z++) {
      const [x, y] = [ROOT.x, ROOT.y].map((root, axis) =>
        Math.floor((root + TOWN_SHARE[axis]) * 2 ** (z - ROOT.z)),
      );
      for (let down = -READY_REACH; down <= READY_REACH; down++)
        for (let across = -READY_REACH; across <= READY_REACH; across++) tileAt(z, x + across, y + down);
    }
  };
  return {
    name: 'parcel-server',
    configurePreviewServer({ middlewares }) {
      middlewares.use(PARCEL_PATH, (request, response) => {
        if (request.url === '/ready') makeReady();
        const address = /^\/(\d+)\/(\d+)\/(\d+)\.mvt$/.exec(request.url ?? '');
        const tile = address && tileAt(Number(address[1]), Number(address[2]), Number(address[3]));
        response
          .writeHead(tile ? 200 : 204, { 'Content-Type': 'application/octet-stream' })
          .end(tile ?? undefined);
      });
    },
  };
}
