// Between a word as its user has it and as the curve has it. The user has symbols at positions. The curve has values at
// places, which are in the order of its points; a value is a symbol, taken from a subfield if need be, over its multiplier.

import type { Field, Word } from '../field/field.js';
import type { Vector } from '../field/kernels.js';
import type { Saved, Workspace } from '../field/workspace.js';
import { ascending, mapped } from '../lists.js';
import type { Subfield } from './subfield.js';

function ascendingImages(indices: number[], map: Int32Array): number[] {
  const images = mapped(indices, (index) => map[index]);
  return images.length > 1 ? ascending(images, map.length) : images;
}

export class Arrangement {
  /** For each of the user's positions, its place. Without it they are the same. */
  readonly places: Int32Array | undefined;
  /** In the user's order. Without them they are all 1. */
  readonly multipliers: Word | undefined;
  /** The field of the symbols, if that is not the curve's or if they are conjugated. */
  readonly subfield: Subfield | undefined;
  private readonly space: Workspace;
  private readonly field: Field;
  private readonly positions: Int32Array | undefined;
  /** The multipliers and their inverses, as the workspace takes them. */
  private readonly factors: { outward: Saved; inward: Saved } | undefined;

  constructor(space: Workspace, places?: Int32Array, multipliers?: Word, subfield?: Subfield) {
    const { field } = space;
    this.space = space;
    this.field = field;
    this.places = places?.some((place, position) => place !== position) ? places : undefined;
    this.multipliers = multipliers?.some((multiplier) => multiplier !== 1) ? multipliers : undefined;
    this.subfield = subfield;
    this.positions = this.places && new Int32Array(this.places.length);
    this.places?.forEach((place, position) => {
      (this.positions as Int32Array)[place] = position;
    });
    const save = (word: Word): Saved => space.scope(() => space.save(space.load(word), word.length));
    this.factors = this.multipliers && {
      outward: save(this.multipliers),
      inward: save(this.multipliers.map((multiplier) => field.inv(multiplier))),
    };
  }

  /** The same with the elements of the curve's field as symbols. */
  withoutSubfield(): Arrangement {
    return this.subfield ? new Arrangement(this.space, this.places, this.multipliers) : this;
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

  /** Whether the values at all `n` places stand for symbols. */
  admits(values: Vector, n: number): boolean {
    return (
      !this.subfield ||
      this.space.read(values, n).every((value, place) => this.symbolOf(this.positionOf(place), value) >= 0)
    );
  }

  /** The values that some symbols stand for, as a new vector. */
  inward(word: Word): Vector {
    const { space, factors, positions, subfield } = this;
    const values = space.load(subfield ? subfield.embed(word) : word);
    const mark = space.mark();
    if (factors) space.ops.multiplyEach(values, values, space.borrow(factors.inward), word.length);
    if (positions) space.ops.copy(values, space.gather(values, positions), word.length);
    space.release(mark);
    return values;
  }

  /** The symbols for `n` values that it `admits`. A check on the values is divided by the multipliers instead. */
  outward(values: Vector, n: number, isCheck = false): Word {
    const { space, factors, places, subfield } = this;
    const mark = space.mark();
    const elements = places ? space.gather(values, places) : factors ? space.clone(values, n) : values;
    if (factors)
      space.ops.multiplyEach(elements, elements, space.borrow(isCheck ? factors.inward : factors.outward), n);
    const word = space.read(elements, n);
    space.release(mark);
    return subfield ? subfield.restrict(word) : word;
  }

  /** From ascending positions to ascending places. */
  placesOf(positions: number[]): number[] {
    return this.places ? ascendingImages(positions, this.places) : positions;
  }

  positionsOf(places: number[]): number[] {
    return this.positions ? ascendingImages(places, this.positions) : places;
  }
}
