import type { FileHandle } from 'node:fs/promises';
import { hashRanges } from './disk/io.js';
import { bodyRanges, readSamples, writeHeaders } from './format/container.js';
import type { Layout } from './format/layout.js';
import type { Job } from './options.js';
import { forEachStripe } from './stripes.js';

/** Writes the whole parity file of `data` into `parity`. The data is hashed meanwhile, unless its hash is known. */
export async function writeParity(
  data: FileHandle,
  parity: FileHandle,
  layout: Layout,
  job: Job,
  knownHash?: Buffer,
): Promise<void> {
  const body = { descriptor: parity.fd, size: layout.bodySize, cut: 0 };
  const failed = new AbortController();
  const hashing = knownHash ?? hashRanges(data, [[0, layout.size]], failed.signal);
  const [hashed, encoded] = await Promise.allSettled([
    hashing,
    forEachStripe(layout, 'protecting', job, (stripe) => ({ layout, stripe, data: data.fd, body })).catch((error) => {
      failed.abort();
      throw error;
    }),
  ]);
  if (encoded.status === 'rejected') throw encoded.reason;
  if (hashed.status === 'rejected') throw hashed.reason;
  const bodyHash = await hashRanges(parity, bodyRanges(body), job.signal);
  writeHeaders(parity.fd, { layout, fileHash: hashed.value, bodyHash, samples: readSamples(data.fd, layout.size) });
}
