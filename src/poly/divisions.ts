// The divisions that take a polynomial from the monomial basis to the products of the vanishing polynomials Wᵢ of subspace.ts.
//
// One could divide by each Wᵢ in turn. But every later Wⱼ is a polynomial in Wᵢ. So a Taylor expansion in Wᵢ leaves two smaller
// problems, in x and in Wᵢ, as in Lin, Al-Naffouri, Han and Chung's conversion for Cantor's basis. It pays where Wᵢ is sparse.
import type { Field } from '../field/field.js';
import { range } from '../integers.js';
import { termCost } from '../thresholds.js';

/** A monic polynomial that is linear over GF(p), as its coefficients of x^(p^k). */
export type Linearised = readonly number[];

/** The polynomial that vanishes on one more basis vector, at which `current` has the value `norm`. */
export function nextVanishing(field: Field, current: Linearised, norm: number): Linearised {
  const p = field.characteristic;
  const factor = field.pow(norm, p - 1);
  return [...current, 0].map((c, k) => field.sub(k > 0 ? field.pow(current[k - 1], p) : 0, field.mul(factor, c)));
}

interface Plan {
  readonly divisors: readonly Linearised[];
  readonly cost: number;
}

/** Finds the cheapest divisors by dynamic programming, and keeps them. */
export class Divisions {
  private readonly field: Field;
  /** The value of each Wᵢ at basis vector i. */
  private readonly norms: readonly number[];
  private readonly plans = new Map<number, Plan>();

  constructor(field: Field, norms: readonly number[]) {
    this.field = field;
    this.norms = norms;
  }

  /** The divisors, in their order, for up to p^levels coefficients. */
  divisorsFor(levels: number): readonly Linearised[] {
    return this.plan(0, levels).divisors;
  }

  /** From the powers of W number `low` to the products of those from `low` to `high` − 1. */
  private plan(low: number, high: number): Plan {
    if (high - low <= 1) return { divisors: [], cost: 0 };
    const key = low * (this.norms.length + 1) + high;
    let best = this.plans.get(key);
    if (best) return best;
    const { field } = this;
    const p = field.characteristic;
    // W number `middle` as a polynomial in W number `low`, which stands where x^(p^low) did.
    let inner: Linearised = [...new Array<number>(low).fill(0), 1];
    best = { divisors: [], cost: Infinity };
    for (let middle = low + 1; middle < high; middle++) {
      inner = nextVanishing(field, inner, this.norms[middle - 1]);
      const parts = [this.plan(middle, high), this.plan(low, middle)];
      const perDivision = inner.slice(0, -1).reduce((sum, c) => sum + termCost(p, c), 0);
      const cost = (high - middle) * perDivision + parts[0].cost + parts[1].cost;
      if (cost > best.cost) continue;
      const powers = range(0, high - middle).map((j) => [
        ...new Array<number>(j).fill(0),
        ...inner.map((c) => field.pow(c, p ** j)),
      ]);
      best = { divisors: [...powers.reverse(), ...parts[0].divisors, ...parts[1].divisors], cost };
    }
    this.plans.set(key, best);
    return best;
  }
}
