// Other settings with which frames would decode, for a user whose first frames all fail.

import { Batch } from '../batches/batch.js';
import type { FrameCodecOptions } from '../bytes/framing.js';
import { Framing } from '../bytes/framing.js';
import { MASK_NAMES } from '../bytes/storage.js';
import { range } from '../integers.js';
import type { LinearCode } from '../linear/linear-code.js';

/** So many frames are tried. */
export const SAMPLED_FRAMES = 8;
export const MAX_DEPTH = 8;
const MAX_MILLISECONDS = 5000;
const MOST_NAMED = 4;

function flagsOf({ interleave = 1, dualBasis, mask, lowestBitFirst }: FrameCodecOptions, maskFile?: string): string[] {
  const flags = [
    interleave > 1 && `--interleave ${interleave}`,
    dualBasis && '--dual-basis',
    mask !== undefined && `--mask ${typeof mask === 'string' ? mask : maskFile}`,
    lowestBitFirst && '--lowest-bit-first',
  ];
  return flags.filter((flag) => typeof flag === 'string');
}

/** The share of the bytes that had to be corrected in the first frames, or undefined unless most of them decode. */
function damageWith(batch: Batch, options: FrameCodecOptions, head: Uint8Array, lost?: number[]): number | undefined {
  let framing: Framing;
  try {
    framing = new Framing(batch.linear, options, batch);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  const { frameBytes } = framing;
  const count = Math.min(SAMPLED_FRAMES, Math.floor(head.length / frameBytes));
  let [symbols, failures] = [0, 0];
  for (let frame = 0; frame < count; frame++) {
    const [corrected] = framing.decode(head.subarray(frame * frameBytes, (frame + 1) * frameBytes), { lost }).corrected;
    if (corrected >= 0) symbols += corrected;
    else if (4 * ++failures > count) return undefined;
  }
  return count === 0 ? undefined : failures + symbols / (count * frameBytes);
}

/** A sentence with the flags that fit the first bytes best, or undefined if none do. */
export function adviceFor(
  code: LinearCode,
  given: FrameCodecOptions & { lost?: number[] },
  head: Uint8Array,
  maskFile?: string,
): string | undefined {
  const [batch, deadline] = [new Batch(code), performance.now() + MAX_MILLISECONDS];
  const settings = [...new Set([given.interleave ?? 1, ...range(1, MAX_DEPTH + 1)])].flatMap((interleave) =>
    [...new Set([undefined, given.mask, ...MASK_NAMES])].flatMap((mask) =>
      range(0, 4).map((bits) => ({ interleave, mask, dualBasis: bits % 2 === 1, lowestBitFirst: bits > 1 })),
    ),
  );
  const fits = settings.flatMap((options) => {
    const damage = performance.now() < deadline ? damageWith(batch, options, head, given.lost) : undefined;
    return damage === undefined ? [] : [{ damage, flags: flagsOf(options, maskFile) }];
  });
  const least = Math.min(...fits.map(({ damage }) => damage));
  const best = fits
    .filter(({ damage }) => damage <= 2 * least)
    .sort((a, b) => a.damage - b.damage || a.flags.length - b.flags.length);
  const named = best
    .slice(0, MOST_NAMED)
    .map(({ flags }) => flags.join(' ') || 'none of --interleave, --dual-basis, --mask and --lowest-bit-first');
  if (named.length === 0) return undefined;
  const caution = named.length > 1 ? '; the code cannot tell these apart, and they may give different data' : '';
  return `the first frames fail, but would decode with ${named.join(', or with ')}${caution}`;
}
