// Between a word as its user has it and as the curve has it. The user has symbols at positions. The curve has values at
// places, which are in the order of its points; a value is a symbol, taken from a subfield if need be, over its multiplier.

import type { Field, Word } from '../field/field.js';
import type { Subfield } from './subfield.js';

function ascendingImages(indices: number[], map: Int32Array): number[] {
  const images = new Int32Array(indices.length);
  for (let i = 0; i < indices.length; i++) images[i] = map[indices[i]];
  images.sort();
  return indices.map((_, i) => images[i]);
}

export class Arrangement {
  /** For each of the user's positions, its place. Without it they are the same. */
  readonly places: Int32Array | undefined;
  /** In the user's order. Without them they are all 1. */
  readonly multipliers: Word | undefined;
  /** The field of the symbols, if that is not the curve's. */
  readonly subfield: Subfield | undefined;
  private readonly field: Field;
  private readonly positions: Int32Array | undefined;
  /** The logarithms of the multipliers, and of their inverses. */
  private readonly logs: Uint16Array;
  private readonly inverseLogs: Uint16Array;

  constructor(field: Field, places?: Int32Array, multipliers?: Word, subfield?: Subfield) {
    this.field = field;
    this.places = places?.some((place, position) => place !== position) ? places : undefined;
    this.multipliers = multipliers?.some((multiplier) => multiplier !== 1) ? multipliers : undefined;
    this.subfield = subfield;
    this.positions = this.places && new Int32Array(this.places.length);
    this.places?.forEach((place, position) => {
      (this.positions as Int32Array)[place] = position;
    });
    this.logs = Uint16Array.from(
      multipliers ?? new Uint8Array(this.places?.length ?? 0).fill(1),
      (factor) => field.logs[factor],
    );
    this.inverseLogs = this.logs.map((log) => field.size - 1 - log);
  }

  placeOf(position: number): number {
    return this.places ? this.places[position] : position;
  }

  positionOf(place: number): number {
    return this.positions ? this.positions[place] : place;
  }

  /** The value on the curve that a symbol stands for. */
  valueOf(position: number, symbol: number): number {
    const element = this.subfield ? this.subfield.images[symbol] : symbol;
    return this.multipliers ? this.field.div(element, this.multipliers[position]) : element;
  }

  /** The symbol that a value stands for, or −1 if that lies outside the subfield. */
  symbolOf(position: number, value: number): number {
    const element = this.multipliers ? this.field.mul(value, this.multipliers[position]) : value;
    return this.subfield ? this.subfield.preimages[element] : element;
  }

  /** Whether the values at all places stand for symbols. */
  admits(values: Word): boolean {
    return !this.subfield || values.every((value, place) => this.symbolOf(this.positionOf(place), value) >= 0);
  }

  /** From symbols to values. This and `outward` may return their argument. */
  inward(word: Word): Word {
    const { field, places, multipliers, subfield, inverseLogs } = this;
    const { logs, powers } = field;
    const elements = subfield ? subfield.embed(word) : word;
    if (!places && !multipliers) return elements;
    const values = field.newWord(word.length);
    for (let position = 0; position < word.length; position++) {
      const element = elements[position];
      if (element !== 0) values[places ? places[position] : position] = powers[logs[element] + inverseLogs[position]];
    }
    return values;
  }

  /** From values that it `admits` to symbols. */
  outward(values: Word): Word {
    const { field, places, multipliers, subfield } = this;
    const { logs, powers } = field;
    let elements = values;
    if (places || multipliers) {
      elements = field.newWord(values.length);
      for (let position = 0; position < values.length; position++) {
        const value = values[places ? places[position] : position];
        if (value !== 0) elements[position] = powers[logs[value] + this.logs[position]];
      }
    }
    return subfield ? subfield.restrict(elements) : elements;
  }

  /** From ascending positions to ascending places. */
  placesOf(positions: number[]): number[] {
    return this.places ? ascendingImages(positions, this.places) : positions;
  }

  positionsOf(places: number[]): number[] {
    return this.positions ? ascendingImages(places, this.positions) : places;
  }
}
