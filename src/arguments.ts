// The checks at the public boundary. Every message names the argument, its value and what is allowed.
import { isFieldSize, type Word } from './field/field.js';
import { ascending } from './lists.js';

export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}

/** A `TypeError` for a value that is no number, and otherwise a `RangeError`. */
export function numberError(name: string, value: unknown, allowed: string): Error {
  const message = `${name} must be ${allowed}, but is ${describe(value)}`;
  return typeof value === 'number' ? new RangeError(message) : new TypeError(message);
}

export function checkInteger(name: string, value: unknown, least: number, most = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) return (value as number) + 0;
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  throw numberError(name, value, `an integer ${range}`);
}

export function checkQ(q: unknown): number {
  if (Number.isInteger(q) && (q as number) > 0 && isFieldSize((q as number) ** 2)) return q as number;
  throw numberError('q', q, 'a prime power from 2 to 256 (2, 3, 4, 5, 7, 8, 9, 11, 13, 16, …)');
}

export function checkFieldSize(size: unknown): number {
  if (isFieldSize(size)) return size;
  throw numberError('field', size, 'the size of a field: a prime power up to 65536');
}

export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const message = `${name} must be one of ${choices.join(', ')}, but is ${describe(value)}`;
  throw typeof value === 'string' ? new RangeError(message) : new TypeError(message);
}

export function checkType(name: string, value: unknown, type: 'boolean' | 'function' | 'string'): void {
  if (value !== undefined && typeof value !== type) {
    throw new TypeError(`${name} must be a ${type}, but is ${describe(value)}`);
  }
}

/** Refuses an unknown key too, which is usually a misspelt one. */
export function checkOptions(name: string, value: unknown, keys: readonly string[]): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) {
    throw new TypeError(`${name} must be an object with the keys ${keys.join(', ')}, but is ${describe(value)}`);
  }
  for (const [key, entry] of Object.entries(value)) {
    if (entry !== undefined && !keys.includes(key)) {
      throw new TypeError(`${name} has the unknown key ${describe(key)}; the keys are ${keys.join(', ')}`);
    }
  }
}

export function checkArrayLike<T = number>(name: string, value: unknown, length?: number): ArrayLike<T> {
  const found = typeof value === 'object' ? (value as ArrayLike<T> | null)?.length : undefined;
  if (found === undefined || !Number.isInteger(found) || found < 0) {
    throw new TypeError(`${name} must be an array or a typed array, but is ${describe(value)}`);
  }
  if (length !== undefined && found !== length) {
    throw new RangeError(`${name} must have length ${length}, but has length ${found}`);
  }
  return value as ArrayLike<T>;
}

/** Whether a value is already a word over a field of this size: the right typed array, with symbols only. */
export function isWord(value: unknown, size: number): value is Word {
  if (!(value instanceof (size > 256 ? Uint16Array : Uint8Array))) return false;
  if (size === 256 || size === 65536) return true;
  for (let i = 0, { length } = value; i < length; i++) if (value[i] >= size) return false;
  return true;
}

/** Copies `symbols` into `target`, checking each, but puts zeros at the ascending positions `skipped`. */
export function copySymbols(
  name: string,
  symbols: ArrayLike<unknown>,
  size: number,
  target: Uint8Array | Uint16Array,
  skipped: readonly number[] = [],
): void {
  if (isWord(symbols, size)) {
    target.set(symbols);
    for (const position of skipped) target[position] = 0;
    return;
  }
  for (let i = 0, next = 0; i < target.length; i++) {
    const isSkipped = next < skipped.length && skipped[next] === i;
    const symbol = isSkipped ? 0 : symbols[i];
    if (isSkipped) next++;
    if (typeof symbol !== 'number' || (symbol & 0xffff) !== symbol || symbol >= size) {
      throw numberError(`${name}[${i}]`, symbol, `a symbol of GF(${size}), an integer from 0 to ${size - 1}`);
    }
    target[i] = symbol;
  }
}

/** Entry i of a list of integers below `end`. Its name is spelled only for a message, since such lists can be long. */
export function checkIndex(name: string, list: ArrayLike<number>, i: number, end: number): number {
  const value = list[i];
  return Number.isInteger(value) && value >= 0 && value < end
    ? value
    : checkInteger(`${name}[${i}]`, value, 0, end - 1);
}

/** Distinct positions below n, ascending. */
export function checkPositions(name: string, value: unknown, n: number): number[] {
  const given = checkArrayLike(name, value);
  const positions: number[] = [];
  for (let i = 0; i < Math.min(given.length, n + 1); i++) {
    const position = given[i];
    if (!Number.isInteger(position) || position < 0 || position >= n) {
      throw numberError(`${name}[${i}]`, position, `a position from 0 to ${n - 1}`);
    }
    positions.push(position);
  }
  const sorted = ascending(positions, n);
  if (sorted.length === positions.length) return sorted;
  const repeated = positions.toSorted((a, b) => a - b).find((position, i) => position !== sorted[i]) as number;
  const second = positions.indexOf(repeated, positions.indexOf(repeated) + 1);
  throw new RangeError(`${name} must be distinct, but position ${repeated} is repeated at ${name}[${second}]`);
}

export function checkDegrees(s: unknown, ell: unknown): { s: number; ell: number } {
  const degrees = { s: checkInteger('s', s, 1), ell: checkInteger('ell', ell, 1) };
  if (degrees.ell < degrees.s) throw new RangeError(`ell must be at least s = ${s}, but is ${ell}`);
  return degrees;
}
