// Between a word as its user has it and as the curve has it: in the order of the points, and without multipliers.
import type { Field, Word } from '../field/field.js';

export class Arrangement {
  /** For each of the user's positions, that on the curve. Without it they are the same. */
  readonly places: Int32Array | undefined;
  /** In the user's order. Without them they are all 1. */
  readonly multipliers: Word | undefined;
  private readonly field: Field;
  private readonly positions: Int32Array | undefined;

  constructor(field: Field, places?: Int32Array, multipliers?: Word) {
    this.field = field;
    this.places = places?.some((place, position) => place !== position) ? places : undefined;
    this.multipliers = multipliers?.some((multiplier) => multiplier !== 1) ? multipliers : undefined;
    this.positions = this.places && new Int32Array(this.places.length);
    this.places?.forEach((place, position) => {
      (this.positions as Int32Array)[place] = position;
    });
  }

  placeOf(position: number): number {
    return this.places ? this.places[position] : position;
  }

  positionOf(place: number): number {
    return this.positions ? this.positions[place] : place;
  }

  /** The value on the curve that a symbol stands for. */
  valueOf(position: number, symbol: number): number {
    return this.multipliers ? this.field.div(symbol, this.multipliers[position]) : symbol;
  }

  /** This and `outward` may return their argument. */
  inward(word: Word): Word {
    if (!this.places && !this.multipliers) return word;
    const values = word.slice();
    for (let position = 0; position < word.length; position++) {
      values[this.placeOf(position)] = this.valueOf(position, word[position]);
    }
    return values;
  }

  outward(values: Word): Word {
    const { multipliers } = this;
    if (!this.places && !multipliers) return values;
    const word = values.slice();
    for (let position = 0; position < word.length; position++) {
      word[position] = this.field.mul(values[this.placeOf(position)], multipliers ? multipliers[position] : 1);
    }
    return word;
  }

  /** From ascending positions to ascending places. */
  placesOf(positions: number[]): number[] {
    return this.places ? positions.map((position) => this.placeOf(position)).sort((a, b) => a - b) : positions;
  }

  positionsOf(places: number[]): number[] {
    return this.places ? places.map((place) => this.positionOf(place)).sort((a, b) => a - b) : places;
  }
}
