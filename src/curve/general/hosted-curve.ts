// Some of the points of a curve that has fast transforms and no ramified point, which it lends to them.

import type { Vector } from '../../field/kernels.js';
import { mapped } from '../../lists.js';
import type { BatchCurve, Curve } from '../curve.js';
import type { CurveFunction } from '../free-module.js';
import type { Points } from '../points.js';
import { GeneralCurve } from './general-curve.js';

export class HostedCurve extends GeneralCurve {
  private readonly host: Curve;
  /** The host's position of each point. */
  private readonly inHost: Int32Array;
  /** For each of the host's positions its point, or n if it is left out. */
  private readonly fromHost: Int32Array;

  constructor(host: Curve, points: Points) {
    super(host.ring, points, new Map());
    this.host = host;
    this.inHost = new Int32Array(this.n);
    this.fromHost = new Int32Array(host.n).fill(this.n);
    for (let at = 0, position = 0; at < this.n; at++) {
      while (host.xAt(position) !== this.xAt(at) || host.yAt(position) !== this.yAt(at)) position++;
      [this.inHost[at], this.fromHost[position]] = [position, at];
    }
  }

  override expandBasis(positions: ArrayLike<number>, shifts: ArrayLike<number>, precision: number): Vector {
    return this.host.expandBasis(
      Array.from(positions, (position) => this.inHost[position]),
      shifts,
      precision,
    );
  }

  override slopesAt(f: CurveFunction, positions: readonly number[]): number[] {
    return this.host.slopesAt(
      f,
      mapped(positions, (position) => this.inHost[position]),
    );
  }

  override inBatches(): { host: BatchCurve; positions: Int32Array } | undefined {
    const host = this.host.inBatches?.()?.host;
    return host && { host, positions: this.inHost };
  }

  protected override computeValues(f: CurveFunction): Vector {
    const { space, n } = this;
    const values = space.mark();
    space.ops.copy(values, space.gather(this.host.evaluate(f), this.inHost), n);
    return space.shrink(values, n);
  }

  protected override anyInterpolant(values: Vector): CurveFunction {
    const { space, n } = this;
    const padded = space.clone(values, n + 1);
    space.set(padded + n, 0);
    return this.host.interpolate(space.gather(padded, this.fromHost));
  }
}
