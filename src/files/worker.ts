// The work on one stripe. This is the entry point of the worker threads, which share the open files.
import { type Body, readBody, writeBody } from './format/container.js';
import { checksumsAt, type Layout } from './format/layout.js';
import { fileCodeFor, Stripe } from './format/stripe.js';
import type { Effort } from './recovery/stripe-repair.js';

export interface StripeTask {
  readonly layout: Layout;
  readonly stripe: number;
  readonly data: number;
  readonly body: Body;
  /** Without this, the task is to write the stripe's parity. */
  readonly repair?: Effort & { readonly write: boolean };
}

export interface StripeOutcome {
  /** Whether any byte of the data was wrong or missing. */
  readonly dataChanged: boolean;
  /** If the stripe is beyond repair, the data blocks that may be wrong. */
  readonly lostBlocks?: Uint16Array;
  readonly hint?: number[];
}

function blocksThatFail(stripe: Stripe, stored: Buffer): number[] {
  const actual = stripe.checksums();
  return Array.from({ length: stripe.layout.blocks }, (_, block) => block).filter(
    (block) => actual.readUInt32LE(4 * block) !== stored.readUInt32LE(4 * block),
  );
}

function protectStripe(stripe: Stripe, { layout, body, stripe: index }: StripeTask): StripeOutcome {
  stripe.fileCode.encode(stripe.at, stripe.stride, stripe.width);
  stripe.writeParity(body);
  writeBody(body, stripe.checksums(), checksumsAt(layout, index));
  return { dataChanged: false };
}

export default async function processStripe(task: StripeTask): Promise<StripeOutcome> {
  const { layout, stripe: index, data, body, repair } = task;
  // Protecting starts sooner without the decoders.
  const decoding = repair && (await import('./recovery/stripe-repair.js'));
  return fileCodeFor(layout).space.scope(() => {
    const stripe = new Stripe(layout, index);
    stripe.readData(data);
    if (!repair || !decoding) return protectStripe(stripe, task);
    stripe.readParity(body);
    const stored = Buffer.alloc(4 * layout.blocks);
    readBody(body, stored, checksumsAt(layout, index));
    const isData = (block: number): boolean => block < layout.dataBlocks;
    const bad = blocksThatFail(stripe, stored);
    const cutShort = stripe.missing[0] < layout.dataRows;
    if (!repair.careful && !bad.some(isData)) return { dataChanged: cutShort };

    const { ok, changed, hint } = decoding.repairStripe(stripe, bad, repair);
    if (!ok) return { dataChanged: true, lostBlocks: Uint16Array.from(blocksThatFail(stripe, stored).filter(isData)) };
    const rows = [...changed.subarray(0, layout.dataRows).keys()].filter((row) => changed[row]);
    if (repair.write) for (const row of rows) stripe.writeData(data, row);
    return { dataChanged: cutShort || rows.length > 0, hint };
  });
}
