// The code of a parity file, on arrays with a row of bytes for each position. Their columns are codewords, so every
// step of the encoder runs across many of them at once.

import { Batch } from '../../batches/batch.js';
import type { SystematicForm } from '../../curve/hermitian/systematic.js';
import { HermitianCode } from '../../families/hermitian-code.js';
import type { Vector } from '../../field/kernels.js';
import type { Workspace } from '../../field/workspace.js';
import { gcd } from '../../integers.js';
import { parentOf } from '../../linear/linear-code.js';
import type { Layout } from './layout.js';
import { CODEWORD } from './layout.js';

/**
 * The positions in some runs, in an order that takes neighbours far apart. Neighbouring rows would otherwise fill
 * whole fibres, where the code is weakest: a constant stretch there can be half of a codeword.
 */
function scattered(runs: [number, number][]): number[] {
  const positions = runs.flatMap(([first, count]) => Array.from({ length: count }, (_, i) => first + i));
  let step = Math.floor((618 * positions.length) / 1000);
  while (gcd(step, positions.length) > 1) step++;
  return positions.map((_, i) => positions[(i * step) % positions.length]);
}

/** The systematic code with a given number of parity rows. */
export class FileCode {
  readonly code: HermitianCode;
  readonly space: Workspace;
  /** The position of each row: those of the message first. */
  readonly positions: Int32Array;
  /** The row at each position. */
  readonly rows = new Int32Array(CODEWORD);
  readonly batch: Batch;
  private readonly form: SystematicForm;

  constructor(dataRows: number) {
    this.code = new HermitianCode({ q: 16, k: dataRows, systematic: true });
    const { space, systematic } = parentOf(this.code);
    this.space = space;
    this.form = systematic as SystematicForm;
    const runs = this.form.messageRuns();
    const parityRuns = runs.map(([first, count], i): [number, number] => [
      first + count,
      (runs[i + 1]?.[0] ?? CODEWORD) - first - count,
    ]);
    this.positions = Int32Array.from([runs, parityRuns].flatMap(scattered));
    for (const [row, position] of this.positions.entries()) this.rows[position] = row;
    this.batch = new Batch(this.code);
  }

  /** Sets the parity rows of an array with a row for each position, and spoils its other rows. */
  encode(first: Vector, stride: number): void {
    this.form.completeMany(first, stride, true);
  }
}

const codes = new Map<number, FileCode>();

export function fileCodeFor({ dataRows }: Layout): FileCode {
  if (!codes.has(dataRows)) codes.clear();
  const code = codes.get(dataRows) ?? new FileCode(dataRows);
  codes.set(dataRows, code);
  return code;
}
