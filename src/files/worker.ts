// The work on one stripe. Worker threads share the open files.

import { range } from '../integers.js';
import type { View } from './disk/view.js';
import { readView, writeView } from './disk/view.js';
import type { ByteRange } from './findings.js';
import { fileCodeFor } from './format/file-code.js';
import { shareOfBlock } from './format/fingerprint.js';
import { checksumsAt, type Layout } from './format/layout.js';
import { Stripe } from './format/stripe.js';
import type { Loss } from './recovery/losses.js';
import { lossOf } from './recovery/losses.js';
import type { Effort } from './recovery/stripe-repair.js';

export interface Files {
  readonly layout: Layout;
  readonly data: View;
  readonly body: View;
}

/** To write the parity of the next stripe that no thread has taken, if there is one. */
export interface EncodingTask extends Files {
  /** In shared memory: the number of times that a thread has asked for a stripe. */
  readonly taken: Int32Array;
  /** In shared memory: the fingerprint of the data that the threads have read. */
  readonly fingerprint: Int32Array;
}

export interface StripeTask extends Files {
  readonly stripe: number;
  readonly repair: Effort & { readonly write: boolean };
}

export interface StripeOutcome {
  /** Whether any byte of the data was wrong or missing. */
  readonly dataChanged: boolean;
  /** If the stripe is beyond repair. */
  readonly lost?: Loss;
  /** What is now known to be so, of the data and of the parity file. */
  readonly unreadable?: (ByteRange[] | undefined)[];
  readonly hint?: number[];
}

function blocksThatFail(stripe: Stripe, stored: Buffer): number[] {
  return Array.from({ length: stripe.layout.blocks }, (_, block) => block).filter(
    (block) => stripe.checksums.readUInt32LE(4 * block) !== stored.readUInt32LE(4 * block),
  );
}

export function parametersOf(layout: Layout): { n: number; k: number; minimumDistance: number } {
  const { n, k, minimumDistance } = fileCodeFor(layout).code;
  return { n, k, minimumDistance };
}

/** Whether a stripe was left. */
export function encodeStripe({ layout, data, body, taken, fingerprint }: EncodingTask): boolean {
  const { space } = fileCodeFor(layout);
  const index = Atomics.add(taken, 0, 1);
  if (index >= layout.stripes) return false;
  space.scope(() => {
    const stripe = new Stripe(layout, index);
    stripe.readData(data);
    let sum = 0;
    for (let block = 0; block < layout.dataBlocks; block++)
      sum = (sum + shareOfBlock(layout, index, block, stripe.checksums.readUInt32LE(4 * block))) | 0;
    Atomics.add(fingerprint, 0, sum);
    stripe.fileCode.encode(stripe.at, stripe.stride);
    stripe.writeParity(body);
    stripe.sum(layout.dataBlocks);
    writeView(body, stripe.checksums, checksumsAt(layout, index));
  });
  return true;
}

export async function decodeStripe(task: StripeTask): Promise<StripeOutcome> {
  const { layout, stripe: index, data, body, repair } = task;
  // Protecting starts sooner without the decoders.
  const decoding = await import('./recovery/stripe-repair.js');
  return fileCodeFor(layout).space.scope(() => {
    const stripe = new Stripe(layout, index);
    stripe.readData(data);
    stripe.readParity(body);
    const stored = Buffer.alloc(4 * layout.blocks);
    readView(body, stored, checksumsAt(layout, index));
    const isData = (block: number): boolean => block < layout.dataBlocks;
    const bad = blocksThatFail(stripe, stored);
    const unreadable = [data.source.unreadable, body.source.unreadable];
    const incomplete = [...stripe.gaps.keys()].some((row) => row < layout.dataRows);
    if (!repair.careful && !bad.some(isData)) return { dataChanged: incomplete, unreadable };

    const { lostColumns, changed, hint } = decoding.repairStripe(stripe, bad, repair);
    const rows = range(0, layout.dataRows).filter((row) => changed[row]);
    if (repair.write && (lostColumns.length === 0 || repair.partial))
      for (const row of rows) stripe.writeData(data, row);
    if (lostColumns.length === 0) return { dataChanged: incomplete || rows.length > 0, hint, unreadable };
    stripe.sum();
    return { dataChanged: true, lost: lossOf(blocksThatFail(stripe, stored).filter(isData), lostColumns), unreadable };
  });
}

export const JOB = {
  name: 'stripes',
  start: () => (task: EncodingTask | StripeTask) => ('taken' in task ? encodeStripe(task) : decodeStripe(task)),
};
