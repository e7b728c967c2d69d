// The functions of an affine space, listed one by one.

import type { Workspace } from '../field/workspace.js';
import { addMatrix, resized } from '../poly/poly-matrix.js';
import type { CurveFunction } from './free-module.js';

/** `first` plus each linear combination of `others`, which are no longer than it. */
export function allSums(space: Workspace, first: CurveFunction, others: readonly CurveFunction[]): CurveFunction[] {
  const sums = [first];
  for (const other of others) {
    for (const f of sums.slice()) {
      for (let factor = 1; factor < space.field.size; factor++) {
        const sum = resized(space, f, f.length);
        addMatrix(space, sum, other, factor);
        sums.push(sum);
      }
    }
  }
  return sums;
}
