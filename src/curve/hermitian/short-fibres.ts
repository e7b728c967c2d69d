// The transform on fibres of at most 16 points, for a single word.
//
// Let θ have trace 0, and let N be the norm of α ≠ 0. The y-coordinates over α are N·θ·w, where w runs over one coset of
// GF(q), the same for every α. So once coefficient j is scaled by (N·θ)^j, one transform serves all fibres side by side,
// and leaves each one's values in an order that depends on N.

import type { Vector } from '../../field/kernels.js';
import { Program } from '../../field/program.js';
import { Shuffle } from '../../field/shuffle.js';
import type { Saved, Workspace } from '../../field/workspace.js';
import { range } from '../../integers.js';
import { sparseBasis } from '../../poly/sparse-basis.js';
import { Subspace } from '../../poly/subspace.js';
import { type Fibres, FibreTransform } from './fibres.js';

/** The side of a tile of a transposition, and the most symbols that a shuffle can reorder. */
export const SHORT_FIBRE = 16;

interface Direction {
  /** A row of `lanes` for each power of y. */
  readonly scales: Saved;
  readonly program: Program;
  readonly shuffle: Shuffle;
}

/** Converts between coefficients in y on the fibres in the order `alphas`, which starts with 0, and values by position. */
export class ShortFibreTransform {
  private readonly space: Workspace;
  private readonly q: number;
  private readonly count: number;
  private readonly lanes: number;
  private readonly forward: Direction;
  private readonly backward: Direction;
  /** The fibre over 0 is no such coset. */
  private readonly first: FibreTransform;

  constructor(space: Workspace, fibres: Fibres, alphas: readonly number[]) {
    const { field } = space;
    const { q } = fibres;
    const lanes = Math.ceil(alphas.length / SHORT_FIBRE) * SHORT_FIBRE;
    this.space = space;
    this.q = q;
    this.count = alphas.length;
    this.lanes = lanes;
    this.first = new FibreTransform(space, fibres, 0, 1);
    const theta = fibres.y(1);
    const origin = field.div(fibres.origin(1), theta);
    const subfield = new Subspace(field, sparseBasis(field, q));
    const coset = subfield.points(origin);
    const factors = alphas.map((alpha) => field.mul(field.pow(alpha || 1, q + 1), theta));
    const scales = (sign: number): Saved => {
      const powers = space.newWord(q * lanes);
      for (let j = 0; j < q; j++) {
        for (let lane = 0; lane < alphas.length; lane++) powers[j * lanes + lane] = field.pow(factors[lane], sign * j);
      }
      return space.scope(() => space.save(space.load(powers), q * lanes));
    };
    const orders = new Map<number, [toPositions: Uint8Array, toCoset: Uint8Array]>();
    const ordersAt = (lane: number): [Uint8Array, Uint8Array] => {
      let known = orders.get(factors[lane]);
      if (!known) {
        const ys = range(0, q).map((i) => fibres.y(q * (alphas[lane] || 1) + i));
        const toCoset = Uint8Array.from(coset, (w) => ys.indexOf(field.mul(factors[lane], w)));
        known = [toCoset.map((_, i) => toCoset.indexOf(i)), toCoset];
        orders.set(factors[lane], known);
      }
      return known;
    };
    const byPosition = range(0, alphas.length).sort((a, b) => alphas[a] - alphas[b]);
    this.forward = {
      scales: scales(1),
      program: new Program(space, (step) => {
        subfield.fromMonomials(step, 0, q);
        subfield.evaluate(step, 0, subfield.levelFor(q), origin, q, 0, q);
      }),
      shuffle: new Shuffle(
        space,
        byPosition.map((lane) => ({ to: q * alphas[lane], from: SHORT_FIBRE * lane, order: ordersAt(lane)[0] })),
      ),
    };
    this.backward = {
      scales: scales(-1),
      program: new Program(space, (step) => {
        subfield.interpolate(step, 0, origin, q);
        subfield.toMonomials(step, 0, q);
      }),
      shuffle: new Shuffle(
        space,
        byPosition.map((lane) => ({ to: SHORT_FIBRE * lane, from: q * alphas[lane], order: ordersAt(lane)[1] })),
      ),
    };
  }

  /** In place. */
  evaluate(word: Vector): void {
    const { space, q, count, lanes, forward } = this;
    const { ops } = space;
    const [byPower, byFibre] = this.tiles();
    ops.transpose(byPower, lanes, word, q, lanes, SHORT_FIBRE);
    ops.multiplyEach(byPower + lanes, byPower + lanes, space.restore(forward.scales) + lanes, (q - 1) * lanes);
    forward.program.run(byPower, lanes);
    ops.transpose(byFibre, SHORT_FIBRE, byPower, lanes, SHORT_FIBRE, lanes);
    forward.shuffle.run(byPower, byFibre);
    ops.copy(word + q, byPower + q, (count - 1) * q);
    this.first.evaluate(word);
    space.release(byPower);
  }

  interpolate(word: Vector): void {
    const { space, q, count, lanes, backward } = this;
    const { ops } = space;
    const [byPower, byFibre] = this.tiles();
    backward.shuffle.run(byFibre, word);
    ops.transpose(byPower, lanes, byFibre, SHORT_FIBRE, lanes, SHORT_FIBRE);
    backward.program.run(byPower, lanes);
    ops.multiplyEach(byPower + lanes, byPower + lanes, space.restore(backward.scales) + lanes, (q - 1) * lanes);
    ops.transpose(byFibre, SHORT_FIBRE, byPower, lanes, SHORT_FIBRE, lanes);
    ops.copyBlocks(word + q, q, byFibre + SHORT_FIBRE, SHORT_FIBRE, q, count - 1);
    this.first.interpolate(word);
    space.release(byPower);
  }

  /** Two arrays of whole tiles. Their unused places may hold anything, since no step mixes lanes. */
  private tiles(): [Vector, Vector] {
    return [this.space.reserve(SHORT_FIBRE * (this.lanes + 1)), this.space.reserve(SHORT_FIBRE * this.lanes)];
  }
}
