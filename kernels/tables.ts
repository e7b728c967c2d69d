// Fills the look-up tables of the vector loops, once for a field.
import { prepareBlocks } from './integer-product';
import {
  BINARY,
  HIGH_DIGIT,
  IS_PACKED,
  LOW_DIGIT,
  MASKS,
  NARROW,
  PRODUCTS,
  prime,
  radix,
  SPREAD,
  setField,
  TERNARY,
  WIDE,
} from './layout';
import { preparePacked } from './packed-product';
import { times } from './symbol';

/** The field element that `nibble` stands for at input number `input`, or 0 if it never occurs there. */
function inputValue(input: i32, nibble: u32, size: u32): u32 {
  if (FAMILY === BINARY) return nibble << (4 * input) < size ? nibble << (4 * input) : 0;
  let value = FAMILY === WIDE ? (nibble << (4 * (input & 1))) % prime : nibble < radix ? nibble : 0;
  for (let k = FAMILY === WIDE ? input >> 1 : input; k > 0; k--) value *= radix;
  return value < size ? value : 0;
}

function spread(pair: u32): u32 {
  return (pair % 3) | ((pair / 3) << 4);
}

/** Call once the host has stored the logarithms and powers. */
export function prepare(characteristic: u32, base: u32, size: u32): void {
  setField(characteristic, base, size);
  if (IS_PACKED) preparePacked();
  for (let lane: u32 = 0; lane < 16; lane++) {
    store<u8>(MASKS + lane, 255);
    store<u8>(SPREAD + lane, spread(lane));
    store<u8>(LOW_DIGIT + lane, lane % 3);
    store<u8>(HIGH_DIGIT + lane, 3 * (lane % 3));
  }
  for (let factor: u32 = 1; factor < size; factor++) {
    const tables = PRODUCTS + <usize>factor * PLANES * INPUTS * 16;
    for (let input = 0; input < INPUTS; input++) {
      for (let nibble: u32 = 0; nibble < 16; nibble++) {
        let product = times(factor, inputValue(input, nibble, size));
        for (let k = 0; k < PLANES; k++) {
          const digit = product % base;
          store<u8>(tables + (k * INPUTS + input) * 16 + nibble, FAMILY === TERNARY ? spread(digit) : digit);
          product /= base;
        }
      }
    }
  }
  if ((FAMILY === NARROW && !IS_PACKED) || FAMILY === WIDE) prepareBlocks();
}
