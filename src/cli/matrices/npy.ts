// NumPy's .npy files: a header that is a Python dictionary, and then the entries.

import { checkInteger } from '../../arguments.js';
import type { Field, Word } from '../../field/field.js';
import { statedMatrix } from './entries.js';

export const isNpy = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 6) === '\x93NUMPY';

const READERS: Record<string, (view: DataView, at: number, isLittle: boolean) => number | bigint> = {
  b1: (view, at) => view.getUint8(at),
  u1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  u8: (view, at, isLittle) => view.getBigUint64(at, isLittle),
  i8: (view, at, isLittle) => view.getBigInt64(at, isLittle),
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
};

export function readNpy(bytes: Buffer, field: Field): Word[] {
  if (bytes.length < 12) throw new RangeError('this .npy file is cut short');
  const start = bytes[6] === 1 ? 10 + bytes.readUInt16LE(8) : 12 + bytes.readUInt32LE(8);
  const header = bytes.toString('latin1', 10, Math.min(start, 2 ** 16));
  const [, order, type = ''] = /'descr': *'([<>|=])(\w+)'/.exec(header) ?? [];
  const shape = /'shape': *\(([\d, ]*)\)/.exec(header)?.[1].match(/\d+/g)?.map(Number) ?? [];
  if (!Object.hasOwn(READERS, type)) throw new RangeError('a .npy file must hold integers, booleans or whole floats');
  if (shape.length < 1 || shape.length > 2)
    throw new RangeError(`a matrix has two dimensions, but this array has ${shape.length}`);
  const [rows, columns] = shape.length === 1 ? [1, shape[0]] : shape;
  const [matrix, width] = [statedMatrix(field, rows, columns), Number(type[1])];
  if (bytes.length - start !== rows * columns * width)
    throw new RangeError(
      `a ${rows} × ${columns} array takes ${rows * columns * width} bytes, but this has ${bytes.length - start}`,
    );
  const [rowStep, columnStep] = /'fortran_order': *True/.test(header) ? [1, rows] : [columns, 1];
  const view = new DataView(bytes.buffer, bytes.byteOffset + start);
  for (const [i, row] of matrix.entries()) {
    for (let j = 0; j < columns; j++) {
      const value = Number(READERS[type](view, (i * rowStep + j * columnStep) * width, order !== '>'));
      row[j] =
        Number.isInteger(value) && value >= 0 && value < field.size
          ? value
          : checkInteger(`entry [${i}, ${j}]`, value, 0, field.size - 1);
    }
  }
  return matrix;
}
