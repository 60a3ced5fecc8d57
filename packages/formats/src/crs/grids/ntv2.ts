/** NTv2 grids (.gsb): records of 16 bytes, each a name and a value, with longitudes counted westward. */
import { quote } from '@westerly/core/internal';
import { ellipsoidOfAxes, NotUnderstood, sameEllipsoid, WGS84_ELLIPSOID } from '../definition.js';
import { findDatum } from '../registry.js';
import type { Patch, ShiftGrid } from './shift-grid.js';

const RECORD = 16;
/** Records in the file's header, and in each patch's. */
const HEADER = 11;
const PER_DEGREE: ReadonlyMap<string, number> = new Map([
  ['SECONDS', 3600],
  ['MINUTES', 60],
  ['DEGREES', 1],
]);

export async function readNtv2(bytes: Uint8Array): Promise<ShiftGrid> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const require = (records: number): void => {
    if (!(records * RECORD <= bytes.length)) throw new NotUnderstood('it is cut short');
  };
  require(HEADER);
  const little = view.getInt32(8, true) === HEADER;
  const count = (record: number): number => view.getUint32(record * RECORD + 8, little);
  const real = (record: number): number => view.getFloat64(record * RECORD + 8, little);
  const text = (record: number): string =>
    String.fromCharCode(...bytes.subarray(record * RECORD + 8, (record + 1) * RECORD)).trim();
  const perDegree = PER_DEGREE.get(text(3));
  if (!perDegree) throw new NotUnderstood(`its unit, ${quote(text(3))}, is unknown`);

  const patches: Patch[] = [];
  for (let start = HEADER; patches.length < count(2); start += HEADER + count(start + 10)) {
    require(start + HEADER);
    const [south, north, east, west, stepNorth, stepEast] = [4, 5, 6, 7, 8, 9].map(
      (i) => real(start + i) / perDegree,
    );
    const columns = Math.round((west - east) / stepEast) + 1;
    const rows = Math.round((north - south) / stepNorth) + 1;
    if (!(columns > 1 && rows > 1 && stepEast > 0 && stepNorth > 0 && columns * rows === count(start + 10)))
      throw new NotUnderstood('its extent and its number of nodes disagree');
    const first = start + HEADER;
    require(first + columns * rows);
    const offsetAt: Patch['offsetAt'] = (column, row) => {
      const at = (first + row * columns + columns - 1 - column) * RECORD;
      return [-view.getFloat32(at + 4, little) / perDegree, view.getFloat32(at, little) / perDegree];
    };
    patches.push({ west: -west, south, stepEast, stepNorth, columns, rows, offsetAt });
  }

  const source = real(7) > 0 ? ellipsoidOfAxes(real(7), real(8)) : undefined;
  const ellipsoid = ellipsoidOfAxes(real(9), real(10));
  if (!(real(9) > 0) || sameEllipsoid(ellipsoid, WGS84_ELLIPSOID))
    return { patches, source, target: undefined };
  const target = await findDatum({ names: [text(6)], ellipsoid });
  if (!target) throw new NotUnderstood(`it leads to ${quote(text(6))}, which is not a known datum`);
  return { patches, source, target };
}
