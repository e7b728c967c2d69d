// Beelen's order bound (The order bound for general algebraic geometric codes), along the best path through several places.
//
// A path lowers the divisor G by one place at a time. A step at P loses the codewords whose function has the top pole order at P, and
// order-bound.ts counts their least weight from two modules: M, of the functions of L(G + ∞·P), and N, of those that vanish at all
// points. The step is free if M lacks that pole order or N has it. The bound of a path is its least count. It can end once the
// designed distance has reached that.
//
// A step at another place Q asks both modules for one more zero at Q. That is one step of Kötter's interpolation on their series at Q.

import { once } from '../cache.js';
import { curveOn } from '../curve/choose.js';
import type { Curve } from '../curve/curve.js';
import { vanishingIdeal } from '../curve/vanishing.js';
import type { Saved, Workspace } from '../field/workspace.js';
import { modulo, range } from '../integers.js';
import { resized, rowRange, trimmed } from '../poly/poly-matrix.js';
import type { Views } from './views.js';
import { seenFrom } from './views.js';

/** The search ends with the best path so far once it has kept this many terms of series, or has counted this many steps. */
const MAX_TERMS = 2 ** 27;
const MAX_STEPS = 2 ** 22;

/** What the search reads of a `CurveCode`. */
interface Code {
  readonly curve: Curve;
  readonly space: Workspace;
  readonly m: number;
  readonly k: number;
  readonly origin: { readonly views?: Views<Code> };
}

/** For each of the places, how many times it has been taken off the divisor. */
export type Node = readonly number[];

/** Steps at the place with this index. */
export interface Leg {
  readonly from: Node;
  readonly index: number;
  readonly steps: number;
}

export interface Path {
  readonly bound: number;
  readonly legs: readonly Leg[];
}

/** A basis of M or N. Row j has the least pole order that is j modulo A, and its series at each of the other places in turn. */
interface Submodule {
  readonly orders: readonly number[];
  /** They are dropped once no step can follow that has not been taken. */
  series?: () => Saved;
}

/** Unlike a closure in a method, it keeps nothing else alive. */
const constant = (saved: Saved) => (): Saved => saved;

const sumOf = (node: Node): number => node.reduce((sum, times) => sum + times, 0);

/** The counts of the steps at one pivot. */
class StepCounts {
  /** The terms of series that it has kept. */
  terms = 0;
  private readonly code: Code;
  private readonly precision: number;
  /** The indices of the other places. */
  private readonly others: number[];
  /** At each of the other places, x and the terms [power, coefficient] of its series after the constant one. */
  private readonly xs: () => { value: number; terms: [number, number][] }[];
  private readonly modules = new Map<string, Submodule[]>();

  constructor(code: Code, { places, pointOf }: Views<Code>, index: number, precision: number) {
    const { space, curve } = code;
    const { module, ring, rank, n } = curve;
    this.code = code;
    this.precision = precision;
    this.others = range(0, places.length).filter((other) => other !== index);
    const sites = once(() =>
      this.others.map((other) => {
        const [x, ...ys] = pointOf(places[index], places[other]);
        return curveOn(module, { xs: [x], ys: ys.map((y) => [y]) });
      }),
    );
    this.xs = once(() =>
      sites().map((site) =>
        space.scope(() => {
          const { at } = resized(space, site.power(0).seriesAt(ring.monomial(1, 0), 0, precision), precision);
          return {
            value: site.xAt(0),
            terms: [...space.read(at, precision).entries()].filter(([power, term]) => power > 0 && term > 0),
          };
        }),
      ),
    );
    const submodule = (orders: readonly number[], positions: () => number[]): Submodule => ({
      orders: orders.toSorted((a, b) => (a % rank) - (b % rank)),
      series: once(() =>
        space.scope(() => {
          const { matrix, leads } = vanishingIdeal(curve, positions());
          const size = rank * this.others.length * precision;
          const all = space.allocate(size);
          for (const [row, { weight }] of leads.entries()) {
            for (const [i, site] of sites().entries()) {
              const { at, length } = site.seriesAt(trimmed(space, rowRange(matrix, row)), 0, precision);
              space.ops.copy(
                all + ((weight % rank) * this.others.length + i) * precision,
                at,
                Math.min(length, precision),
              );
            }
          }
          return space.save(all, size);
        }),
      ),
    });
    this.modules.set(this.others.map(() => 0).join(), [
      submodule(module.orders, () => []),
      submodule(curve.footprint.ends, () => range(0, n)),
    ]);
  }

  /** The count of a step, by how many steps at this pivot came before it. The other places are as in the node. */
  along(node: Node): (before: number) => number {
    const { curve, m } = this.code;
    const { rank, ring } = curve;
    const [{ orders: firsts }, { orders: ends }] = this.modulesAt(this.others.map((other) => node[other]));
    return (before) => {
      const order = m - before;
      if (order < firsts[modulo(order, rank)] || order >= ends[order % rank]) return Infinity;
      let count = 0;
      for (const offset of ring.orders) count += Math.max(0, ends[(order + offset) % rank] - order - offset);
      return count / rank;
    };
  }

  private modulesAt(zeros: readonly number[]): Submodule[] {
    let modules = this.modules.get(zeros.join());
    if (modules) return modules;
    const site = zeros.findLastIndex((count) => count > 0);
    const earlier = this.modulesAt(zeros.with(site, zeros[site] - 1));
    modules = earlier.map((each) => this.withZero(each, site, zeros[site] - 1));
    // A step at the last site is followed only by the next one there.
    if (site === zeros.length - 1 && (site === 0 || zeros[site] > 1))
      for (const each of earlier) each.series = undefined;
    else this.terms += 2 * this.code.curve.rank * zeros.length * this.precision;
    this.modules.set(zeros.join(), modules);
    return modules;
  }

  /** The functions whose series at one site lack this term too. The least row that has it clears the others, and takes a factor x − α. */
  private withZero({ orders, series }: Submodule, site: number, power: number): Submodule {
    const { code, precision } = this;
    const { space, curve } = code;
    const { field, ops } = space;
    const [xs, before] = [this.xs(), (series as () => Saved)()];
    const length = xs.length * precision;
    const terms = orders.map((_, row) => space.getSaved(before, row * length + site * precision + power));
    const least = orders.indexOf(Math.min(...orders.filter((_, row) => terms[row] !== 0)));
    const after = space.scope(() => {
      const all = space.restore(before);
      const [target, source] = [all + least * length, space.clone(all + least * length, length)];
      for (const [row, term] of terms.entries())
        if (term !== 0) ops.addScaled(all + row * length, source, field.neg(field.div(term, terms[least])), length);
      for (const [i, { value, terms: rest }] of xs.entries())
        for (const [shift, factor] of [[0, field.sub(value, xs[site].value)], ...rest])
          ops.addScaled(target + i * precision + shift, source + i * precision, factor, precision - shift);
      return space.save(all, curve.rank * length);
    });
    return { orders: orders.with(least, orders[least] + curve.rank), series: constant(after) };
  }
}

/**
 * A path with the best bound above `known`, and among those with the fewest legs; or undefined. With a `goal`, the path may end there,
 * and its bound is for the codewords that are not in the goal's code.
 */
export function bestPath(code: Code, known: number, goal?: Node): Path | undefined {
  const { views } = code.origin;
  const { curve, m, k } = code;
  if (!views || views.places.length < 2 || k === 0 || k === curve.n || (!goal && isSameAtAllPivots(code)))
    return undefined;
  // No bound for the whole code passes Singleton's, which the designed distance reaches at this depth.
  const depth = goal ? Math.min(sumOf(goal), 4 * curve.genus) : m - k + 1;
  const pivots = views.places.map((place, index) =>
    once(() => {
      const view = seenFrom(code, place);
      return view && new StepCounts(view, views, index, depth + 1);
    }),
  );
  let [steps, terms] = [0, 0];

  const pathWith = (bound: number): Leg[] | undefined => {
    const queue: [Node, Leg[]][] = [[pivots.map(() => 0), []]];
    const seen = new Set<string>();
    for (const [from, legs] of queue) {
      for (let index = 0; index < pivots.length && steps < MAX_STEPS && terms < MAX_TERMS; index++) {
        const counts = index === legs.at(-1)?.index ? undefined : pivots[index]();
        if (!counts) continue;
        terms -= counts.terms;
        const countAfter = counts.along(from);
        terms += counts.terms;
        const level = sumOf(from);
        const most = Math.min(depth - level, (goal?.[index] ?? Infinity) - from[index]);
        for (let taken = 1; taken <= most && countAfter(from[index] + taken - 1) >= bound; taken++, steps++) {
          const [node, path] = [from.with(index, from[index] + taken), [...legs, { from, index, steps: taken }]];
          if (curve.n - m + level + taken >= bound || (goal && level + taken === sumOf(goal))) return path;
          if (seen.has(`${index} ${node}`)) break;
          seen.add(`${index} ${node}`);
          queue.push([node, path]);
        }
      }
    }
    return undefined;
  };

  let best: Path | undefined;
  for (let bound = known + 1; bound <= (goal ? curve.n : curve.n - k + 1); bound++) {
    const legs = pathWith(bound);
    if (!legs) break;
    best = { bound, legs };
  }
  return best;
}

/** Whether the order bound is the designed distance along every path, because no gap meets the top monomial or its multiples. */
export function isSameAtAllPivots({ curve: { n, genus }, m, k }: Code): boolean {
  return k === 0 || (2 * genus <= m && m + 2 * genus <= n);
}
