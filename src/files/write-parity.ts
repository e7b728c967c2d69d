import { createHash } from 'node:crypto';
import { fdatasync } from 'node:fs';
import { promisify } from 'node:util';
import { cannot } from '../io-errors.js';
import type { Source } from './disk/io.js';
import { hashView, plainView, scan } from './disk/view.js';
import { bodyView, readSamples, writeHeaders } from './format/container.js';
import { Fingerprint } from './format/fingerprint.js';
import type { Layout } from './format/layout.js';
import type { Job } from './options.js';
import { encodeStripes } from './stripes.js';
import type { EncodingTask } from './worker.js';

const FLUSHED_EARLY_FROM = 2 ** 26;
const flush = promisify(fdatasync);

async function encodeBody(
  files: Omit<EncodingTask, 'taken'>,
  job: Job,
  free: (signal: AbortSignal) => Promise<unknown>,
): Promise<void> {
  const failed = new AbortController();
  const { signal } = failed;
  const abort = (): void => failed.abort(job.signal?.reason);
  job.signal?.throwIfAborted();
  job.signal?.addEventListener('abort', abort);
  const shares = encodeStripes(files, { ...job, signal }, free(signal));
  await Promise.all(shares.map((share) => share.catch((error) => failed.abort(error))));
  job.signal?.removeEventListener('abort', abort);
  signal.throwIfAborted();
}

/** Writes the whole parity file of `source` into `parity`. Throws if the data changes meanwhile, or has not the `knownHash`. */
export async function writeParity(
  source: Source,
  parity: Source,
  layout: Layout,
  job: Job,
  knownHash?: Buffer,
): Promise<void> {
  const { size, bodySize } = layout;
  const data = plainView({ descriptor: source.descriptor, path: source.path }, size);
  const body = bodyView(parity, layout);
  const hash = createHash('sha256');
  const inOrder = new Fingerprint(layout);
  const fingerprint = new Int32Array(new SharedArrayBuffer(4));
  const hashData = async (from: number, to: number, signal: AbortSignal | undefined): Promise<void> => {
    const pieces = [{ start: 0, end: to - from, shift: from }];
    await scan({ source: data.source, pieces }, signal, (chunk) => {
      hash.update(chunk);
      inOrder.update(chunk);
    });
  };
  // The body and the end of the data are hashed while the disk takes the body, which leaves little for the last sync.
  const flushEarly = size >= FLUSHED_EARLY_FROM;
  const end = flushEarly ? Math.max(0, size - 2 * bodySize) : size;
  await encodeBody({ layout, data, body, fingerprint }, job, (signal) => hashData(0, end, signal));
  const flushed = flushEarly && flush(parity.descriptor).catch((error) => cannot(`sync ${parity.path}`, error));
  const bodyHash = hashData(end, size, job.signal).then(() => hashView(body, job.signal));
  await Promise.allSettled([flushed, bodyHash]);
  await flushed;
  await bodyHash;
  const fileHash = hash.digest();
  if (inOrder.finish() !== fingerprint[0] || (knownHash && !fileHash.equals(knownHash)))
    throw new Error(`${source.path} changed while it was being read; nothing was written`);
  writeHeaders(parity, {
    layout,
    bodyHash: await bodyHash,
    fileHash,
    samples: Buffer.from(readSamples(data, size)),
  });
}
