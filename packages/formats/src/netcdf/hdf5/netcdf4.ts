/** NetCDF 4: variables are HDF5 datasets, and each dimension is a dataset that the others refer to. */
import type { ReadContext } from '../../read/context.js';
import { enforce } from '../../read/limits.js';
import { damaged, textOf, type Dataset, type Variable } from '../variable.js';
import { numberTypeOf, readAttributes, shapeOf } from './attributes.js';
import { Hdf5File } from './file.js';
import { membersOf } from './groups.js';
import { Message, readHeader, type Header } from './headers.js';
import { readStored } from './storage.js';

const BARE_DIMENSION = 'This is a netCDF dimension but not a netCDF variable';
/** Put before the name of a variable that shares it with a dimension but does not hold its coordinates. */
const NOT_COORDINATE = '_nc4_non_coord_';

interface Member {
  readonly path: string;
  readonly header: Header;
}

/** Every object, by its address. */
async function listMembers(file: Hdf5File, context: ReadContext): Promise<Map<number | undefined, Member>> {
  const members = new Map<number | undefined, Member>([
    [file.root, { path: '', header: readHeader(file, file.root) }],
  ]);
  // A map's iteration takes in what is added on the way.
  for (const { path, header } of members.values()) {
    enforce(context.limits, 'nesting', path.split('/').length);
    for (const { name, address } of membersOf(file, header)) {
      if (members.has(address)) continue;
      members.set(address, {
        path: (path && `${path}/`) + name.replace(NOT_COORDINATE, ''),
        header: readHeader(file, address),
      });
      await context.pause();
    }
  }
  return members;
}

export async function openNetcdf4(bytes: Uint8Array, context: ReadContext): Promise<Dataset> {
  const file = new Hdf5File(bytes);
  const members = await listMembers(file, context);
  const variables: Variable[] = [];
  for (const { path, header } of members.values()) {
    const [dataspace] = header.get(Message.dataspace) ?? [];
    const [datatype] = header.get(Message.datatype) ?? [];
    if (!dataspace || !datatype) continue;
    const { attributes, dimensionList } = readAttributes(file, header);
    if (textOf(attributes, 'NAME')?.startsWith(BARE_DIMENSION)) continue;

    const shape = shapeOf(file, dataspace);
    const isCoordinate = textOf(attributes, 'CLASS') === 'DIMENSION_SCALE';
    // Plain HDF5 names no dimensions, and there those of one length are taken to be the same.
    const dimensions = shape.map(
      (length, i) => members.get(dimensionList[i])?.path ?? (isCoordinate && i === 0 ? path : `#${length}`),
    );
    const type = numberTypeOf(datatype);
    const read: Variable['read'] = (start, count) => {
      if (!type) throw damaged('a variable holds no numbers');
      return readStored({ file, header, shape, type }, start, count, context);
    };
    variables.push({ name: path, dimensions, shape, attributes, type, read });
    await context.pause();
  }
  return { attributes: readAttributes(file, readHeader(file, file.root)).attributes, variables };
}
