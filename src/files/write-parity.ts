import { fdatasync } from 'node:fs';
import { promisify } from 'node:util';
import { cannot } from '../io-errors.js';
import type { Source } from './disk/io.js';
import { hashView, plainView } from './disk/view.js';
import { bodyView, readSamples, writeHeaders } from './format/container.js';
import type { Layout } from './format/layout.js';
import type { Job } from './options.js';
import { encodeStripes } from './stripes.js';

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
  const abort = (): void => failed.abort(job.signal?.reason);
  job.signal?.throwIfAborted();
  job.signal?.addEventListener('abort', abort);
  const fileHash = knownHash ? Promise.resolve(knownHash) : hashView(data, failed.signal);
  const shares = encodeStripes({ layout, data, body }, { ...job, signal: failed.signal }, fileHash);
  await Promise.all(shares.map((share) => share.catch((error) => failed.abort(error))));
  job.signal?.removeEventListener('abort', abort);
  failed.signal.throwIfAborted();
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
    fileHash: await fileHash,
    bodyHash,
    samples: Buffer.from(readSamples(data, layout.size)),
  });
}
