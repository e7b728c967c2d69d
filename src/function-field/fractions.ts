// Rational functions, each as a function of an order over F[u] divided by a polynomial in u; and their text in x and y.

import type { CurveFunction, FreeModule } from '../curve/free-module.js';
import { fromTerms, termsOf } from '../curve/free-module.js';
import type { Ring } from '../curve/ring.js';
import { range } from '../integers.js';
import { divide } from '../matrix/division.js';
import { byDegree, exactQuotient, gcdOf, rowSpan } from '../matrix/divisors.js';
import { unitBasis } from '../matrix/weights.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import {
  addMatrix,
  columnRange,
  constant,
  entryAt,
  resized,
  rowRange,
  trimmed,
  zeroMatrix,
} from '../poly/poly-matrix.js';
import { multiply, timesPolynomial } from '../poly/product.js';
import { leastMultipleOfFirst, sideBySide } from './lattices.js';
import type { Functions } from './model.js';
import { bracketed, spellPolynomial } from './spelling.js';

export interface Fraction {
  readonly top: CurveFunction;
  readonly bottom: PolyMatrix;
}

/** An order of the function field, and how its basis is written in the user's coordinates. */
export interface Presentation {
  readonly order: FreeModule;
  /** Row j is basis function j times row 0, which is a polynomial in u. In a term, i is the power of u and j that of v. */
  readonly basis: Functions;
  /** Whether (u, v) is (y, x). */
  readonly exchanged: boolean;
}

/** All that it returns lies on the workspace's stack. */
export class Fractions {
  private readonly presentation: Presentation;
  private readonly order: FreeModule;

  constructor(presentation: Presentation) {
    this.presentation = presentation;
    this.order = presentation.order;
  }

  /** Each of some functions over the last, which is a polynomial. */
  overLast(functions: Functions): Fraction[] {
    const { space, rank } = this.order;
    const rows = fromTerms(space, functions, rank);
    const bottom = columnRange(space, rowRange(rows, rows.rows - 1), 0);
    return range(0, rows.rows - 1).map((row) => this.cancelled(rowRange(rows, row), bottom));
  }

  multiply(a: Fraction, b: Fraction): Fraction {
    return this.cancelled(this.order.multiply(a.top, b.top), multiply(this.order.space, a.bottom, b.bottom));
  }

  /** The least polynomial that is a multiple of the numerator gives its inverse. */
  inverse({ top, bottom }: Fraction): Fraction {
    const { space, rank } = this.order;
    const products = trimmed(space, this.order.multiplicationMatrix(top));
    // The factor of each row is carried along in further columns, which are too light to lead.
    const weight = rank * products.length;
    const both = rowSpan(space, [sideBySide(space, products, unitBasis(space, byDegree(rank)).matrix)], {
      step: 1,
      columns: range(0, 2 * rank).map((j) => (j < rank ? weight : 0)),
    });
    const leads = both.leads.map((lead) => ({ ...lead, weight: lead.weight - weight }));
    const multiples = { matrix: columnRange(space, both.matrix, 0, rank), leads };
    const least = leastMultipleOfFirst(space, multiples);
    const { quotient } = divide(space, this.order.fromPolynomial(least), multiples, byDegree(rank));
    return this.cancelled(
      timesPolynomial(space, bottom, multiply(space, quotient, columnRange(space, both.matrix, rank, rank))),
      least,
    );
  }

  /** A function of a ring, whose x and generators are the given fractions. */
  ofRing(ring: Ring, [x, ...generators]: readonly Fraction[], f: CurveFunction): Fraction {
    const { space, rank } = this.order;
    const basis = [{ top: this.order.monomial(0, 0), bottom: constant(space, 1) }];
    for (const [generator, earlier] of ring.recipe.slice(1))
      basis.push(this.multiply(generators[generator], basis[earlier]));
    let sum: Fraction = { top: zeroMatrix(space, 1, rank, 1), bottom: constant(space, 1) };
    for (let i = f.length - 1; i >= 0; i--) {
      sum = this.multiply(sum, x);
      for (const [j, term] of basis.entries()) sum = this.add(sum, term, space.get(entryAt(f, 0, j, i)));
    }
    return sum;
  }

  /** A multiple of the function, with leading coefficients 1. */
  spell(fraction: Fraction): string {
    const { space, field, rank } = this.order;
    const { basis, exchanged } = this.presentation;
    const rows = fromTerms(space, basis, rank);
    const common = columnRange(space, rowRange(rows, 0), 0);
    const parts = this.cancelled(multiply(space, fraction.top, rows), multiply(space, fraction.bottom, common));
    const [top, bottom] = [parts.top, parts.bottom].map((part) => {
      const terms = termsOf(space, part)[0].map((term) => (exchanged ? { ...term, i: term.j, j: term.i } : term));
      const lead = terms.reduce((a, b) => ((b.j - a.j || b.i - a.i) > 0 ? b : a)).coefficient;
      return spellPolynomial(
        field,
        terms.map((term) => ({ ...term, coefficient: field.div(term.coefficient, lead) })),
      );
    });
    return bottom === '1' ? top : `${bracketed(top)}/${bracketed(bottom)}`;
  }

  private add(a: Fraction, b: Fraction, factor: number): Fraction {
    if (factor === 0) return a;
    const { space } = this.order;
    const [left, right] = [timesPolynomial(space, b.bottom, a.top), timesPolynomial(space, a.bottom, b.top)];
    const top = resized(space, left, Math.max(left.length, right.length));
    addMatrix(space, top, right, factor);
    return this.cancelled(top, multiply(space, a.bottom, b.bottom));
  }

  private cancelled(top: CurveFunction, bottom: PolyMatrix): Fraction {
    const { space } = this.order;
    if (trimmed(space, bottom).length === 1) return { top: trimmed(space, top), bottom };
    const common = gcdOf(space, [bottom, ...range(0, top.columns).map((j) => columnRange(space, top, j))]);
    return { top: exactQuotient(space, top, common), bottom: exactQuotient(space, bottom, common) };
  }
}
