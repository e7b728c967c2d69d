// The roots in the field of a polynomial of low degree, by splitting it: with Berlekamp's traces in characteristic 2, and
// otherwise with Cantor and Zassenhaus's powers. That takes a multiple of degree²·log₂ size products, where trying every element
// takes size·degree.
//
// The polynomials are too short for the vector loops, whose tables would not stay in the cache. So here a polynomial is an array
// of 16-bit symbols, the constant first, and a length is that without zeros at the top.
import { BINARY, FOUND, prime, SCRATCH, units } from './layout';
import { logarithm, plus, power, read, times } from './symbol';

/** The degree of the polynomial whose roots are sought, and the bytes of a slot, which holds the product of two remainders by it. */
let degree: i32 = 0;
let slot: usize = 0;
/** In characteristic 2, a slot for each remainder of y^(2ⁱ), for i up to the field's degree; and one for each trace so far. */
let conjugates: usize = 0;
let traces: usize = 0;
let knownTraces: i32 = 0;
let found: i32 = 0;

// @inline
function termOf(polynomial: usize, i: i32): u32 {
  return load<u16>(polynomial + 2 * i);
}

// @inline
function negated(symbol: u32): u32 {
  return FAMILY === BINARY ? symbol : times(symbol, prime - 1);
}

// @inline
function over(above: u32, below: u32): u32 {
  return above === 0 ? 0 : power(logarithm(above) + units - logarithm(below));
}

// @inline
function addTerms(target: usize, source: usize, count: i32, factor: u32): void {
  if (factor === 0) return;
  const exponent = logarithm(factor);
  for (let i = 0; i < count; i++) {
    const term = termOf(source, i);
    if (term !== 0) store<u16>(target + 2 * i, plus(termOf(target, i), power(exponent + logarithm(term))));
  }
}

/** Both of these write whole registers, for which every slot has room. */
// @inline
function clearTerms(target: usize, count: i32): void {
  for (let at = 0; at < 2 * count; at += 16) v128.store(target + at, i8x16.splat(0));
}

// @inline
function copyTerms(target: usize, source: usize, count: i32): void {
  for (let at = 0; at < 2 * count; at += 16) v128.store(target + at, v128.load(source + at));
}

/** Replaces the dividend by the remainder and, from term `divisorLength` − 1 on, the quotient. Returns the remainder's length. */
function divide(dividend: usize, length: i32, divisor: usize, divisorLength: i32): i32 {
  const top = divisorLength - 1;
  for (; length > top; length--) {
    const factor = over(termOf(dividend, length - 1), termOf(divisor, top));
    store<u16>(dividend + 2 * (length - 1), factor);
    addTerms(dividend + 2 * (length - 1 - top), divisor, top, negated(factor));
  }
  while (length > 0 && termOf(dividend, length - 1) === 0) length--;
  return length;
}

/** Replaces `other`, which has `count` terms, by its greatest common divisor with `part`, and returns the length of that. It takes the next slot. */
function keepCommon(other: usize, count: i32, part: usize, length: i32): i32 {
  let dividend = other;
  let divisor = other + slot;
  copyTerms(divisor, part, length);
  for (let left = divide(dividend, count, divisor, length); left > 0; left = divide(dividend, count, divisor, length)) {
    const remainder = dividend;
    dividend = divisor;
    divisor = remainder;
    count = length;
    length = left;
  }
  copyTerms(other, divisor, length);
  return length;
}

/** Writes the remainder of (y + shift)^exponent, with a term for each degree below the modulus's. It takes the next slot. */
function writePower(target: usize, shift: u32, exponent: u32, modulus: usize, length: i32): void {
  const product = target + slot;
  clearTerms(target, length);
  store<u16>(target, 1);
  for (let bit = 31 - <i32>clz(exponent); bit >= 0; bit--) {
    // The square is put one term up, which is y times it.
    clearTerms(product, 2 * length);
    for (let i = 0; i < length - 1; i++) addTerms(product + 2 * (i + 1), target, length - 1, termOf(target, i));
    const isOdd = ((exponent >> bit) & 1) !== 0;
    if (isOdd) addTerms(product, product + 2, 2 * length - 3, shift);
    const result = isOdd ? product : product + 2;
    divide(result, 2 * length - 2, modulus, length);
    copyTerms(target, result, length - 1);
  }
}

/** Fills the slots of the conjugates. Squaring is additive, so the remainders of the even powers of y give every square. */
function writeConjugates(modulus: usize, evens: usize): void {
  clearTerms(evens, degree);
  store<u16>(evens, 1);
  for (let j = 1, even = evens + slot; j < degree; j++, even += slot) {
    store<u32>(even, 0);
    copyTerms(even + 4, even - slot, degree);
    divide(even, degree + 2, modulus, degree + 1);
  }
  clearTerms(conjugates, degree);
  store<u16>(conjugates + 2, 1);
  for (let square = conjugates + slot; square < traces; square += slot) {
    clearTerms(square, degree);
    for (let j = 0; j < degree; j++) {
      const term = termOf(square - slot, j);
      if (2 * j < degree) store<u16>(square + 4 * j, termOf(square, 2 * j) ^ times(term, term));
      else addTerms(square, evens + slot * j, degree, times(term, term));
    }
  }
}

/** The remainder of the trace of aⁱ·y, for i = `choice`. The first few of these traces tell any two elements apart. */
function traceOf(choice: i32): usize {
  for (; knownTraces <= choice; knownTraces++) {
    const trace = traces + slot * knownTraces;
    clearTerms(trace, degree);
    let factor: u32 = 1 << knownTraces;
    for (let conjugate = conjugates; conjugate < traces - slot; conjugate += slot, factor = times(factor, factor))
      addTerms(trace, conjugate, degree, factor);
  }
  return traces + slot * choice;
}

function insertRoot(root: u32): void {
  let at = FOUND + 4 * found++;
  for (; at > FOUND && load<u32>(at - 4) > root; at -= 4) store<u32>(at, load<u32>(at - 4));
  store<u32>(at, root);
}

/** Lists the roots of a product of distinct linear factors, which no earlier `choice` has split. It takes the slots from `free` on. */
function split(part: usize, length: i32, choice: i32, free: usize): void {
  for (; length > 2; choice++) {
    // A polynomial that vanishes at about half of all elements, a different half for each choice.
    if (FAMILY === BINARY) copyTerms(free, traceOf(choice), degree);
    else {
      writePower(free, choice, units >> 1, part, length);
      store<u16>(free, plus(termOf(free, 0), prime - 1));
    }
    const common = keepCommon(free, FAMILY === BINARY ? degree : length - 1, part, length);
    if (common === 1 || common === length) continue;
    divide(part, length, free, common);
    part += 2 * (common - 1);
    length -= common - 1;
    split(free, common, choice + 1, free + slot);
  }
  if (length === 2) insertRoot(negated(over(termOf(part, 0), termOf(part, 1))));
}

/**
 * Lists at FOUND the distinct roots, ascending, and returns their number. The last of the `length` coefficients is not zero, and the degree
 * is at most 1024, so that the slots fit at SCRATCH.
 */
export function listRoots(coefficients: usize, length: i32): i32 {
  const bits = FAMILY === BINARY ? 32 - <i32>clz(units) : 0;
  degree = length - 1;
  slot = 4 * length + 32;
  conjugates = SCRATCH + slot;
  traces = conjugates + slot * (bits + 1);
  knownTraces = 0;
  found = 0;
  for (let i = 0; i < length; i++) store<u16>(2 * i, read(coefficients + i), SCRATCH);
  const part = traces + slot * bits;
  if (degree > 1) {
    // The roots are those of the common divisor with y^size − y.
    if (FAMILY === BINARY) {
      writeConjugates(SCRATCH, part);
      copyTerms(part, traces - slot, degree);
    } else writePower(part, 0, units + 1, SCRATCH, length);
    store<u16>(part + 2, plus(termOf(part, 1), prime - 1));
    length = keepCommon(part, degree, SCRATCH, length);
  } else copyTerms(part, SCRATCH, length);
  split(part, length, 0, part + slot);
  return found;
}
