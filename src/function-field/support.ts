// The places at which a code is evaluated, from the options `points` and `n`.

import { checkArrayLike, checkInteger, copySymbols, describe, numberError } from '../arguments.js';
import { asPointOfLine } from '../curve/points.js';
import { range } from '../integers.js';
import type { Divisor } from './divisor.js';
import { causeOfNoPlace, spellPlaces } from './divisor.js';
import type { FunctionField } from './function-field.js';

/** A singular point stands for the next of its places each time that it is listed. */
function listedPlaces(curve: FunctionField, isFree: (place: number) => boolean, points: unknown): number[] {
  const { field } = curve.space;
  const given = checkArrayLike<ArrayLike<number>>('points', points);
  const taken = new Set<number>();
  for (const at of range(0, checkInteger('the number of points', given.length, 1, curve.points.length))) {
    const name = `points[${at}]`;
    const listed = curve.isLine ? asPointOfLine(given[at]) : given[at];
    const symbols = new Uint16Array(checkInteger(`the length of ${name}`, checkArrayLike(name, listed).length, 2, 3));
    copySymbols(name, listed, field.size, symbols);
    const refuse = (cause: string): never => {
      throw new RangeError(`${name} = [${symbols.join(', ')}] ${cause}`);
    };
    const coordinates = [...symbols, 1].slice(0, 3);
    const last = coordinates.findLast((value) => value !== 0) ?? refuse('is no point');
    const point = coordinates.map((value) => field.div(value, last));
    const places = curve.placesAt(point);
    if (places.length === 0) refuse(causeOfNoPlace(curve, point));
    if (!places.some(isFree)) refuse(`lies in the divisor, as ${spellPlaces(curve, places)}`);
    taken.add(
      places.find((place) => isFree(place) && !taken.has(place)) ?? refuse('is repeated, but points must be distinct'),
    );
  }
  return [...taken];
}

/**
 * The first place that the divisor names is left out even if its multiple is 0. It is the `first` of the result, and if none is
 * named, that is the last place which is not among the points, or else the last of all.
 */
export function choosePlaces(
  curve: FunctionField,
  { named, support }: Divisor,
  { n, points }: { n?: number; points?: unknown },
): { places: number[]; first: number } {
  const [first] = named.keys();
  const isFree = (place: number): boolean => place !== first && !support.has(place);
  if (points !== undefined && n !== undefined)
    throw new TypeError(`only one of points and n may be given, but n is ${describe(n)} as well`);
  const all = range(0, curve.points.length);
  const places = points === undefined ? all.filter(isFree) : listedPlaces(curve, isFree, points);
  if (places.length === 0)
    throw new RangeError('the code is empty: every rational place of the curve lies in the divisor');
  if (n !== undefined && checkInteger('n', n, 1) > places.length)
    throw numberError(
      'n',
      n,
      `an integer from 1 to ${places.length}, the number of rational places outside the divisor`,
    );
  places.length = n ?? places.length;
  const used = new Set(places);
  return { places, first: first ?? all.findLast((place) => !used.has(place)) ?? all.length - 1 };
}
