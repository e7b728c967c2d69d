// A subfield, on its Conway polynomial, and its embedding in a larger field.

import type { Field, Word } from '../field/field.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';

/** The value of a polynomial, whose constant term comes first. */
function valueAt(field: Field, coefficients: readonly number[], point: number): number {
  return coefficients.reduceRight((sum, coefficient) => field.add(field.mul(sum, point), coefficient), 0);
}

/** The image in `large` of each element of `small`. Conway polynomials are made so that a maps to a power of a. */
export function imagesOf(small: Field, large: Field): number[] {
  const generator = large.isConway
    ? large.pow(large.root, (large.size - 1) / (small.size - 1))
    : range(0, large.size).findIndex((element) => valueAt(large, small.modulus, element) === 0);
  return range(0, small.size).map((element) => valueAt(large, small.digitsOf(element), generator));
}

export class Subfield {
  readonly space: Workspace;
  readonly images: readonly number[];
  /** For each element of the larger field, that of the subfield, or −1. */
  readonly preimages: Int32Array;
  private readonly large: Field;

  constructor(space: Workspace, large: Field, images: readonly number[]) {
    this.space = space;
    this.large = large;
    this.images = images;
    this.preimages = new Int32Array(large.size).fill(-1);
    for (const [element, image] of images.entries()) this.preimages[image] = element;
  }

  embed(word: Word): Word {
    const elements = this.large.newWord(word.length);
    for (let i = 0; i < word.length; i++) elements[i] = this.images[word[i]];
    return elements;
  }

  restrict(elements: Word): Word {
    const word = this.space.newWord(elements.length);
    for (let i = 0; i < word.length; i++) word[i] = this.preimages[elements[i]];
    return word;
  }
}
