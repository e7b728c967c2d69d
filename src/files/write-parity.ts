import { fdatasync } from 'node:fs';
import { promisify } from 'node:util';
import { cannot } from '../io-errors.js';
import type { Source } from './disk/io.js';
import { hashView, plainView } from './disk/view.js';
import { bodyView, readSamples, writeHeaders } from './format/container.js';
import type { Layout } from './format/layout.js';
import type { Job } from './options.js';
import { forEachStripe } from './stripes.js';

const FLUSHED_EARLY_FROM = 2 ** 26;
const flush = promisify(fdatasync);

/** Writes the whole parity file of `source` into `parity`. The data is hashed meanwhile, unless its hash is known. */
export async function writeParity(
  source: Source,
  parity: Source,
  layout: Layout,
  job: Job,
  knownHash?: Buffer,
): Promise<void> {
  const data = plainView({ descriptor: source.descriptor, path: source.path }, layout.size);
  const body = bodyView(parity, layout);
  const failed = new AbortController();
  const stop = (error: unknown): never => {
    failed.abort(error);
    throw error;
  };
  const abort = (): void => failed.abort(job.signal?.reason);
  job.signal?.throwIfAborted();
  job.signal?.addEventListener('abort', abort);
  const [, hashed] = await Promise.allSettled([
    forEachStripe(layout, 'protecting', { ...job, signal: failed.signal }, (stripe) => ({
      layout,
      stripe,
      data,
      body,
    })).catch(stop),
    knownHash ?? hashView(data, failed.signal).catch(stop),
  ]);
  job.signal?.removeEventListener('abort', abort);
  if (failed.signal.aborted || hashed.status === 'rejected') throw failed.signal.reason;
  // The disk can take the body while it is hashed, which leaves little for the sync at the end.
  const flushed =
    layout.size < FLUSHED_EARLY_FROM
      ? undefined
      : flush(parity.descriptor).catch((error) => cannot(`sync ${parity.path}`, error));
  const hashing = hashView(body, job.signal);
  await Promise.allSettled([flushed, hashing]);
  await flushed;
  const bodyHash = await hashing;
  writeHeaders(parity, {
    layout,
    fileHash: hashed.value,
    bodyHash,
    samples: Buffer.from(readSamples(data, layout.size)),
  });
}
