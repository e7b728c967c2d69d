import type { Field } from './field.js';

/** How the symbols of a field are split into planes of bytes; kernels/layout.ts describes the families. */
export interface Packing {
  readonly family: number;
  readonly planes: number;
  /** How many nibbles of a symbol a product looks up. */
  readonly inputs: number;
  /** A symbol's planes are the digits of its integer in this base. */
  readonly radix: number;
}

export function packingOf({ characteristic, degree }: Field): Packing {
  if (characteristic === 2) {
    return { family: 0, planes: Math.ceil(degree / 8), inputs: Math.ceil(degree / 4), radix: 256 };
  }
  const pairs = Math.ceil(degree / 2);
  if (characteristic === 3) return { family: 1, planes: pairs, inputs: pairs, radix: 9 };
  if (characteristic < 16) return { family: 2, planes: degree, inputs: degree, radix: characteristic };
  if (characteristic > 256) return { family: 4, planes: 2, inputs: 0, radix: 256 };
  return { family: 3, planes: degree, inputs: 2 * degree, radix: characteristic };
}
