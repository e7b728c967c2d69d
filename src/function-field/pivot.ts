// From a model and one of its rational places, the pivot P, to the ring of the functions with no other pole.
//
// Let u − α vanish at P to order e, and let Q be the ideal (u − α) / Pᵉ of P's chart. Then L(k·e·P) consists of the
// h / (u − α)ᵏ with h in Qᵏ of weight at most k. We double k until that holds all the generators of the semigroup. A
// function of the ring is determined by the terms of its series at P up to the constant one, which gives the table.

import { CabRing, lineRing } from '../curve/cab-ring.js';
import type { Recipe, Term } from '../curve/free-module.js';
import { Action, termsOf } from '../curve/free-module.js';
import { Ring } from '../curve/ring.js';
import { colonIdeal, generatedBy, idealOfPoint, powerOfIdeal, productOf } from '../curve/submodules.js';
import { nullSpace, rowReduce, transposed, zeroRows } from '../field/linear-algebra.js';
import { range } from '../integers.js';
import { powerOfSeries } from '../poly/composition.js';
import type { PolyMatrix } from '../poly/poly-matrix.js';
import { asRow, constant, degreeRange, resized, rowRange, stacked } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import type { Presentation } from './fractions.js';
import { gapsAt } from './gaps.js';
import type { Germ } from './germ.js';
import type { Functions, Model, Refuse } from './model.js';
import { inOtherChart } from './model.js';
import type { Place } from './places.js';
import { generatorsAmong, monomialBasis } from './semigroup.js';

/** The limit of the rank of the ring times the number of its generators. At a general place both are about the genus. */
const MAX_TABLE = 2048;
/** The limit of k times the rank of the model. */
const MAX_SEARCH = 4096;

/** The ring at a pivot, and how the curve looks in it. */
export interface Pivoted {
  readonly ring: Ring;
  /** The values of the ring's x and of its generators, at a place other than the pivot. */
  pointOf(place: Place): readonly number[];
  /** The user's coordinates as (X : Y : Z), with functions of the ring. */
  coordinates(): Functions;
  /** The ring's x and its generators, as numerators in the order of `presentation` followed by their denominator. */
  readonly generators: Functions;
  presentation(): Presentation;
}

/** The pole orders of the generators of the ring at a place, ascending. It refuses a ring past the limits, before any is computed. */
export function generatorOrders(model: Model, germ: Germ, refuse: Refuse): number[] {
  const top = germ.branch.ramification() * 2 ** Math.floor(Math.log2(MAX_SEARCH / germ.chart.rank));
  const gaps = new Set(gapsAt(model, germ, top));
  const orders =
    generatorsAmong(
      range(1, Math.min(top, 3 * model.genus + 1) + 1).filter((order) => !gaps.has(order)),
      model.genus,
    ) ??
    refuse(
      `has at the pivot a ring whose generators need pole orders above the limit of ${top}, so name a more special place`,
    );
  if (orders[0] * (orders.length - 1) > MAX_TABLE) {
    refuse(
      `has at the pivot the least pole order ${orders[0]} and ${orders.length - 1} further generators; the limit of their product is ${MAX_TABLE}, so name a more special place`,
    );
  }
  return orders;
}

/** The numerators of functions with these ascending pole orders, followed by their common denominator. */
function findFractions({ chart, point, branch }: Germ, orders: readonly number[]): Functions {
  const { space, field, rank } = chart;
  const e = branch.ramification();
  const parameter = asRow(space.load([field.neg(point[0]), 1]), 2);
  let ideal = colonIdeal(
    chart,
    chart,
    generatedBy(chart, [chart.fromPolynomial(parameter)]),
    powerOfIdeal(chart, idealOfPoint(chart, point), e),
  );
  let k = 1;
  for (; k * e < orders[orders.length - 1]; k *= 2) ideal = productOf(chart, ideal, chart, ideal);
  const { matrix, leads } = ideal;
  const light = leads.flatMap(({ weight }, row) =>
    range(0, k - weight + 1).map((shift) =>
      multiply(space, powerOfSeries(space, parameter, shift), rowRange(matrix, row)),
    ),
  );
  const numerators = resized(space, stacked(space, light), k + 1);
  // In the echelon form of the series, with the numerators beside them, the rows have distinct pole orders.
  const [terms, size] = [k * e + 1, (k + 1) * rank];
  const series = branch.expand(numerators, terms);
  const both = zeroRows(space, light.length, terms + size);
  space.ops.copyBlocks(both.at, both.stride, series.at, series.stride, terms, light.length);
  space.ops.copyBlocks(both.at + terms, both.stride, numerators.at, numerators.stride, size, light.length);
  const found = rowReduce(space, both, terms).map((zeros) => k * e - zeros);
  const rows = orders.map((order) => asRow(both.at + found.indexOf(order) * both.stride + terms, k + 1, rank));
  return termsOf(space, stacked(space, [...rows, chart.fromPolynomial(powerOfSeries(space, parameter, k))]));
}

/** The series of the ring's monomials at the pivot, each without its pole and with `precision` terms. */
class Monomials {
  /** The series of x and the generators. */
  readonly generators: PolyMatrix[];
  /** By pole order, up to `top`. */
  readonly byOrder = new Map<number, { i: number; j: number; series: PolyMatrix }>();

  constructor(
    germ: Germ,
    { orders, fractions }: { orders: number[]; fractions: Functions },
    basis: { orders: number[]; recipe: Recipe },
    top: number,
    precision: number,
  ) {
    const { space } = germ.chart;
    const highest = orders[orders.length - 1];
    const { series } = germ.quotients(fractions, highest + precision);
    this.generators = orders.map((order, row) =>
      degreeRange(rowRange(series, row), highest - order, highest - order + precision),
    );
    const times = (generator: number, unit: PolyMatrix): PolyMatrix =>
      resized(space, multiply(space, this.generators[generator], unit, precision), precision);
    const units = [resized(space, constant(space, 1), precision)];
    for (const [generator, earlier] of basis.recipe.slice(1)) units.push(times(generator + 1, units[earlier]));
    for (const [j, first] of basis.orders.entries()) {
      for (let i = 0, unit = units[j]; first + i * orders[0] <= top; i++, unit = times(0, unit))
        this.byOrder.set(first + i * orders[0], { i, j, series: unit });
    }
  }
}

function tableOf(germ: Germ, generators: { orders: number[]; fractions: Functions }): Ring {
  const { space, field } = germ.chart;
  const [rank, ...others] = generators.orders;
  if (rank === 1) return lineRing(space);
  const basis = monomialBasis(generators.orders);
  const top = basis.orders[rank - 1] + others[others.length - 1];
  const monomials = new Monomials(germ, generators, basis, top, top + 1);
  const productTerms = (generator: number, j: number): Term[] => {
    const order = others[generator] + basis.orders[j];
    const rest = resized(
      space,
      multiply(
        space,
        monomials.generators[generator + 1],
        monomials.byOrder.get(basis.orders[j])?.series as PolyMatrix,
        order + 1,
      ),
      order + 1,
    );
    const terms = [];
    for (let at = 0; at <= order; at++) {
      const monomial = monomials.byOrder.get(order - at);
      if (!monomial || space.get(rest.at + at) === 0) continue;
      const coefficient = field.div(space.get(rest.at + at), space.get(monomial.series.at));
      space.ops.addScaled(rest.at + at, monomial.series.at, field.neg(coefficient), order + 1 - at);
      terms.push({ i: monomial.i, j: monomial.j, coefficient });
    }
    return terms;
  };
  if (others.length === 1) return new CabRing(space, rank, others[0], productTerms(0, rank - 1));
  const actions = others.map(
    (_, generator) =>
      new Action(
        space,
        range(0, rank).map((j) => space.scope(() => productTerms(generator, j))),
      ),
  );
  return new Ring(space, basis.orders, actions, basis.recipe);
}

/**
 * Functions with Z·x = X and Z·y = Y for the user's x and y. Those have at most `degree` poles together, so some Z has pole
 * order at most `degree` + g, and a difference Z·x − X that vanishes at the pivot to an order above `degree` is zero.
 */
function coordinatesIn(
  { germ, coordinates }: Place,
  generators: { orders: number[]; fractions: Functions },
  degree: number,
  genus: number,
): Functions {
  const { space, field } = germ.chart;
  const top = 2 * degree + genus;
  const length = top + degree + 1;
  const { byOrder } = new Monomials(germ, generators, monomialBasis(generators.orders), top, length);
  const { order: poles, series } = germ.quotients(coordinates, length);
  // A row for each coefficient of X, Y and Z, with the series of Z·x − X and of Z·y − Y from t^−top on.
  const unknowns = [0, 1, 2].flatMap((part) =>
    [...byOrder].flatMap(([order, monomial]) =>
      part < 2 || order <= degree + genus ? [{ part, order, ...monomial }] : [],
    ),
  );
  unknowns.sort((a, b) => a.part - b.part || a.order - b.order);
  const system = zeroRows(space, unknowns.length, 2 * length);
  for (const [row, { part, order, series: unit }] of unknowns.entries()) {
    const at = system.at + row * system.stride;
    if (part < 2) {
      space.ops.addScaled(at + part * length + top - order, unit.at, field.neg(1), length - top + order);
      continue;
    }
    space.scope(() => {
      const start = top - order - poles;
      const products = resized(space, multiply(space, series, unit, length), length);
      space.ops.copyBlocks(at + start, length, products.at, products.stride, length - start, 2);
    });
  }
  const solution = space.read(nullSpace(space, transposed(space, system)).at, unknowns.length);
  return [0, 1, 2].map((wanted) =>
    unknowns.flatMap(({ part, i, j }, at) =>
      part === wanted && solution[at] !== 0 ? [{ i, j, coefficient: solution[at] }] : [],
    ),
  );
}

/** `orders` are the `generatorOrders`, and `degree` is that of the plane curve. */
export function pivotedAt(
  { genus, charts: [finite], inCoordinates, exchanged }: Model,
  pivot: Place,
  orders: number[],
  degree: number,
): Pivoted {
  const { germ } = pivot;
  const { space, weights } = germ.chart;
  const fractions = space.scope(() => findFractions(germ, orders));
  const generators = { orders, fractions };
  const elsewhere = inOtherChart(weights.columns, fractions);
  let coordinates: Functions | undefined;
  return {
    ring: space.scope(() => tableOf(germ, generators)),
    generators: germ.chart === finite ? fractions : elsewhere,
    presentation: () => ({ order: finite, basis: inCoordinates, exchanged }),
    // The last ratio is 1. The ring of a line has one generator, which is zero.
    pointOf: (place) =>
      place.germ
        .ratios(place.germ.chart === germ.chart ? fractions : elsewhere)
        .with(-1, 0)
        .slice(0, Math.max(2, orders.length)),
    coordinates() {
      coordinates ??= space.scope(() => coordinatesIn(pivot, generators, degree, genus));
      return coordinates;
    },
  };
}
