// An interpolant basis: a basis, in weak Popov form, of the rows v that meet linear conditions at points.
//
// Divide and conquer splits the sites by α: a basis P₁ for the first half, a basis P₂ for the columns P₁·F of the
// second half, and the product P₂·P₁.
import type { Workspace } from '../field/workspace.js';
import { mapped } from '../lists.js';
import { keepOnly, type PolyMatrix, trimmed } from '../poly/poly-matrix.js';
import { multiply } from '../poly/product.js';
import { iteratedAtPoints } from '../thresholds.js';
import { type Conditions, Iteration, type Wanted } from './iteration.js';
import { applyAtSites, distinctPoints, layerStarts, type PointConditions } from './point-conditions.js';
import type { Basis, Weights } from './weights.js';

class Solver {
  private readonly space: Workspace;
  private readonly iteration: Iteration;
  private readonly conditions: PointConditions;
  /** How many columns come before each layer. */
  private readonly starts: number[];
  private readonly perSite: number;

  constructor(iteration: Iteration, conditions: PointConditions) {
    this.space = iteration.space;
    this.iteration = iteration;
    this.conditions = conditions;
    this.starts = layerStarts(conditions.layers);
    this.perSite = this.starts[conditions.layers.length];
  }

  solve(from: number, to: number): PolyMatrix {
    const { space, iteration } = this;
    const { points } = this.conditions;
    if (
      (to - from) * this.perSite <= iteratedAtPoints(iteration.rows, this.perSite) ||
      points[from] === points[to - 1]
    ) {
      const part = this.iterate(from, to);
      iteration.report(to / points.length);
      return to === points.length ? iteration.select(part) : part;
    }
    const middle = this.split(from, to);
    const mark = space.mark();
    const first = trimmed(space, this.solve(from, middle));
    space.scope(() => applyAtSites(space, this.conditions, first, middle, to));
    const second = trimmed(space, this.solve(middle, to));
    return keepOnly(space, mark, multiply(space, second, first));
  }

  /** A site near the middle whose point starts a coset, so that the transforms have little to spare. */
  private split(from: number, to: number): number {
    const { points } = this.conditions;
    const p = this.space.field.characteristic;
    const low = points[from];
    const high = points[to - 1];
    let block = 1;
    while (Math.floor(low / (block * p)) !== Math.floor(high / (block * p))) block *= p;
    const boundary = Math.ceil((Math.floor(low / block) + Math.floor(high / block)) / 2) * block;
    let middle = from;
    while (points[middle] < boundary) middle++;
    return middle;
  }

  private iterate(from: number, to: number): PolyMatrix {
    const { space, iteration, starts, perSite } = this;
    const { ops } = space;
    const { points, residuals, stride } = this.conditions;
    const sites = to - from;
    const count = sites * perSite;
    const mark = space.mark();
    const roots = space.reserve(count);
    for (let site = 0; site < sites; site++) space.set(roots + site, points[from + site]);
    ops.copyBlocks(roots + sites, sites, roots, 0, sites, perSite - 1);
    const distinct = distinctPoints(points, from, to).length;
    const conditions: Conditions = {
      count,
      roots,
      starts: mapped(starts, (start) => start * sites),
      fill(first, rowStride) {
        for (let row = 0; row < iteration.rows; row++) {
          ops.copyBlocks(
            first + row * rowStride,
            sites,
            residuals + row * stride + from,
            points.length,
            sites,
            perSite,
          );
        }
      },
      runFrom(condition) {
        const site = from + (condition % sites);
        let end = site + 1;
        while (end < to && points[end] === points[site]) end++;
        return end - site;
      },
    };
    return keepOnly(space, mark, iteration.solveAtPoints(conditions, distinct * perSite));
  }
}

export function interpolantBasis(
  space: Workspace,
  conditions: PointConditions,
  weights: Weights,
  wanted: Omit<Wanted, 'columns'> = {},
): Basis {
  const iteration = new Iteration(space, weights, wanted);
  return iteration.finish(new Solver(iteration, conditions).solve(0, conditions.points.length));
}
