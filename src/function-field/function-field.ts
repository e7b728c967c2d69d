// The function field of a plane curve: its genus, its rational places, and the ring at any of them.

import { describe } from '../arguments.js';
import { recentlyUsed } from '../cache.js';
import type { CabRing } from '../curve/cab-ring.js';
import { lineRing, valueOfTerms } from '../curve/cab-ring.js';
import { cabRingOf } from '../curve/equations/equation.js';
import { parseEquation } from '../curve/equations/parser.js';
import type { Term } from '../curve/free-module.js';
import { fromTerms } from '../curve/free-module.js';
import { rationalPoints } from '../curve/points.js';
import type { Workspace } from '../field/workspace.js';
import { range } from '../integers.js';
import type { Progress } from '../matrix/weights.js';
import { substitute } from '../poly/composition.js';
import { constant, resized, rowRange, stacked } from '../poly/poly-matrix.js';
import { iterates } from '../poly/polynomials.js';
import { multiply } from '../poly/product.js';
import { gapsAt } from './gaps.js';
import { Germ } from './germ.js';
import type { Functions, Model, Refuse } from './model.js';
import { modelOf } from './model.js';
import type { Pivoted } from './pivot.js';
import { generatorOrders, pivotedAt } from './pivot.js';
import type { Place } from './places.js';
import { keyOf, MAX_PLACES, placesOf } from './places.js';

const KEPT_CURVES = 4;
const KEPT_PIVOTS = 4;
const curves = new WeakMap<Workspace, Map<string, FunctionField>>();

export function totalDegree(terms: readonly Term[]): number {
  return terms.reduce((most, { i, j }) => Math.max(most, i + j), 0);
}

/** The ring at a pivot, with the values of its x and its generators at any other place. */
export type PivotRing = Omit<Pivoted, 'pointOf'> & { pointOf(place: number): readonly number[] };

export class FunctionField {
  readonly space: Workspace;
  readonly equation: readonly Term[];
  /** Whether the equation is y = 0. */
  readonly isLine: boolean;
  /** The point [X, Y, Z] of each rational place, in the order that users see. Places are named by their index here. */
  readonly points: readonly (readonly number[])[];
  /** A smooth C_ab curve is its own model, and has its ring at the last place, which is at infinity. */
  readonly cabRing: CabRing | undefined;
  private readonly refuse: Refuse;
  private readonly byKey = new Map<number, number>();
  private general: { model: Model; places: Place[] } | undefined;
  private readonly pivots = new Map<string, Pivoted>();

  constructor(space: Workspace, text: string, progress: Progress) {
    const isLine = text.trim() === 'line';
    this.space = space;
    this.isLine = isLine;
    this.refuse = (cause) => {
      throw new RangeError(`curve ${describe(text)} ${cause}`);
    };
    this.equation = parseEquation(space.field, isLine ? 'y' : text);
    const ring = isLine ? lineRing(space) : cabRingOf(space, this.equation);
    this.cabRing = typeof ring === 'string' ? undefined : ring;
    this.points = this.cabRing
      ? this.pointsOfRing(this.cabRing)
      : this.modelled(progress).places.map(({ point }) => point);
    if (this.points.length > MAX_PLACES) this.refuse(`has more rational places than the limit of ${MAX_PLACES}`);
    for (let place = this.points.length - 1; place >= 0; place--) this.byKey.set(keyOf(this.points[place]), place);
  }

  get genus(): number {
    return this.cabRing?.genus ?? this.modelled(() => {}).model.genus;
  }

  checkHasPlace(): void {
    if (this.points.length === 0) this.refuse(`has no rational place over GF(${this.space.field.size})`);
  }

  gapsAt(place: number): number[] {
    const { cabRing, genus } = this;
    if (cabRing && place === this.cabPlace) return range(1, 2 * genus).filter((order) => cabRing.degreeOf(order) < 0);
    const { model, places } = this.modelled(() => {});
    return gapsAt(model, places[place].germ);
  }

  /** The places at a point whose last non-zero coordinate is 1. */
  placesAt(point: readonly number[]): number[] {
    const places = [];
    const key = keyOf(point);
    for (
      let place = this.byKey.get(key) ?? Infinity;
      place < this.points.length && keyOf(this.points[place]) === key;
      place++
    )
      places.push(place);
    return places;
  }

  /** Whether a point [X, Y, Z] satisfies the equation. A singular one may do so and yet have no rational place. */
  contains([x, y, z]: readonly number[]): boolean {
    const degree = totalDegree(this.equation);
    return (
      valueOfTerms(
        this.space.field,
        this.equation.filter(({ i, j }) => z === 1 || i + j === degree),
        x,
        y,
      ) === 0
    );
  }

  /** The place at infinity of a smooth C_ab curve, whose ring is the `cabRing`. */
  get cabPlace(): number | undefined {
    return this.cabRing && this.points.length - 1;
  }

  /** The rank of the ring at a place, which is the pole order of its x. */
  rankAt(place: number): number {
    if (this.cabRing && place === this.cabPlace) return this.cabRing.rank;
    const { model, places } = this.modelled(() => {});
    return generatorOrders(model, places[place].germ, this.refuse)[0];
  }

  /** A dual takes residues of dx, so it needs a ring whose x is `separating`. That of x = y² in characteristic 2 is not. */
  ringAt(pivot: number, progress: Progress, separating = false): PivotRing {
    const { cabRing, points } = this;
    if (cabRing && pivot === this.cabPlace && !(separating && cabRing.byY.length === 0))
      return {
        ring: cabRing,
        pointOf: (place) => points[place].slice(0, 2),
        coordinates: () => this.coordinatesOfRing(cabRing),
        generators: this.coordinatesOfRing(cabRing),
        presentation: () => ({
          order: cabRing,
          basis: cabRing.orders.map((_, j) => [{ i: 0, j, coefficient: 1 }]),
          exchanged: false,
        }),
      };
    const { model, places } = this.modelled(progress);
    const pivoted = recentlyUsed(this.pivots, KEPT_PIVOTS, `${pivot}`, () =>
      pivotedAt(
        model,
        places[pivot],
        generatorOrders(model, places[pivot].germ, this.refuse),
        totalDegree(this.equation),
      ),
    );
    return { ...pivoted, pointOf: (place) => pivoted.pointOf(places[place]) };
  }

  /** The order of a polynomial in x and y at an affine place. By Bézout's theorem, past the product of the degrees it is infinite. */
  orderAt(place: number, polynomial: readonly Term[]): number {
    const { space, cabRing } = this;
    const [x, y] = this.points[place];
    if (valueOfTerms(space.field, polynomial, x, y) !== 0) return 0;
    const { germ, coordinates } = cabRing
      ? { germ: new Germ(cabRing, [x, y]), coordinates: this.coordinatesOfRing(cabRing) }
      : this.modelled(() => {}).places[place];
    const columns = 1 + polynomial.reduce((most, { j }) => Math.max(most, j), 0);
    for (let precision = 2; ; precision *= 2) {
      const order = space.scope(() => {
        const { series } = germ.quotients(coordinates, precision);
        const powers = iterates(constant(space, 1), columns - 1, (power) =>
          multiply(space, power, rowRange(series, 1), precision),
        );
        const inY = substitute(space, fromTerms(space, [polynomial], columns), rowRange(series, 0), precision);
        return space.ops.leadingZeros(
          resized(space, multiply(space, inY, stacked(space, powers), precision), precision).at,
          precision,
        );
      });
      if (order < precision) return order;
      if (precision > totalDegree(polynomial) * totalDegree(this.equation)) return Infinity;
    }
  }

  private coordinatesOfRing({ actions }: CabRing): Functions {
    return [[{ i: 1, j: 0, coefficient: 1 }], actions[0].rows[0], [{ i: 0, j: 0, coefficient: 1 }]];
  }

  private pointsOfRing(ring: CabRing): number[][] {
    const {
      xs,
      ys: [ys],
    } = rationalPoints(ring, MAX_PLACES);
    // Only a line has a choice of points at infinity: y = c·x + … passes through (1 : c : 0).
    const slope = ring.terms.find(({ i }) => i === 1)?.coefficient ?? 0;
    const ofLine = slope === 0 ? [1, 0, 0] : [ring.field.inv(slope), 1, 0];
    const infinite = ring.rank === ring.yOrder ? ofLine : ring.rank < ring.yOrder ? [0, 1, 0] : [1, 0, 0];
    return [...range(0, xs.length).map((at) => [xs[at], ys[at], 1]), infinite];
  }

  private modelled(progress: Progress): { model: Model; places: Place[] } {
    this.general ??= this.space.scope(() => {
      const model = modelOf(this.space, this.equation, this.refuse, (fraction) => progress(0.6 * fraction));
      return { model, places: placesOf(model, (fraction) => progress(0.6 + 0.4 * fraction)) };
    });
    return this.general;
  }
}

/** `text` is 'line' or an equation. The latest curves are kept, since a dual or a simulation asks for one again. */
export function functionFieldOf(space: Workspace, text: string, progress: Progress): FunctionField {
  if (!curves.has(space)) curves.set(space, new Map());
  return recentlyUsed(
    curves.get(space) as Map<string, FunctionField>,
    KEPT_CURVES,
    text,
    () => new FunctionField(space, text, progress),
  );
}
