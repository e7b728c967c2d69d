// What verifying and repairing share: opening a pair of files, comparing their hashes, and going over the stripes.

import { hashRanges } from '../disk/io.js';
import { type OpenFile, withFile } from '../disk/safe-files.js';
import type { ByteRange } from '../findings.js';
import {
  type Body,
  bodyRanges,
  type Header,
  headersIntact,
  openContainer,
  paritySize,
  readSamples,
} from '../format/container.js';
import { type Layout, rowsOfBlock, stripeColumns } from '../format/layout.js';
import { fileCodeFor } from '../format/stripe.js';
import type { Job } from '../options.js';
import { forEachStripe } from '../stripes.js';

export interface Inspection {
  readonly file: OpenFile;
  readonly parity: OpenFile;
  readonly header: Header;
  readonly body: Body;
  readonly fileDamaged: boolean;
  readonly parityDamaged: boolean;
}

const MAX_RANGES = 10_000;

function checkBelongTogether(file: OpenFile, parity: OpenFile, { layout, samples }: Header): void {
  if (file.size !== layout.size && parity.size < paritySize(layout) / 2) {
    throw new Error(
      `${parity.path} does not fit: its header speaks of ${layout.size} bytes with ${paritySize(layout)} of parity, ` +
        `but the files have ${file.size} and ${parity.size}`,
    );
  }
  // A file so small that it can be repaired with every byte wrong is given the benefit of the doubt.
  if (file.size <= layout.size && 2 * layout.size < fileCodeFor(layout).code.minimumDistance) return;
  const found = readSamples(file.handle.fd, layout.size);
  if (4 * found.filter((byte, i) => byte === samples[i]).length < found.length) {
    throw new Error(
      `${parity.path} is for another file than ${file.path}, or that was rewritten or shifted throughout`,
    );
  }
}

export async function withInspection<T>(
  path: string,
  job: Job,
  use: (inspection: Inspection) => Promise<T>,
): Promise<T> {
  return withFile(path, (file) =>
    withFile(job.parity, async (parity) => {
      const { header, body } = openContainer(parity.handle.fd, parity.size, parity.path);
      const { layout } = header;
      checkBelongTogether(file, parity, header);
      let hashed = 0;
      const hashes = async (source: OpenFile, ranges: [number, number][], expected: Buffer): Promise<boolean> => {
        const actual = await hashRanges(source.handle, ranges, job.signal, (count) => {
          hashed += count;
          job.onProgress?.('checking', hashed / (layout.size + layout.bodySize));
        });
        return actual.equals(expected);
      };
      const fileIntact = file.size === layout.size && (await hashes(file, [[0, layout.size]], header.fileHash));
      const parityIntact =
        parity.size === paritySize(layout) &&
        headersIntact(parity.handle.fd, header) &&
        (await hashes(parity, bodyRanges(body), header.bodyHash));
      return use({ file, parity, header, body, fileDamaged: !fileIntact, parityDamaged: !parityIntact });
    }),
  );
}

/** Joins ranges across ever wider gaps until they are few enough to report. */
function lostRanges(layout: Layout, lost: Map<number, Uint16Array>): ByteRange[] {
  const stripes = [...lost].sort((a, b) => a[0] - b[0]);
  for (let gap = 0; ; gap = 4 * gap + layout.stripeWidth) {
    const ranges: ByteRange[] = [];
    const cursors = stripes.map(() => 0);
    for (let block = 0; block < layout.dataBlocks && ranges.length <= MAX_RANGES; block++) {
      const hit = stripes.filter(([, blocks], i) => blocks[cursors[i]] === block && ++cursors[i]);
      for (let [row, end] = rowsOfBlock(layout, block); row < end; row++) {
        for (const [stripe] of hit) {
          const [column, width] = stripeColumns(layout, stripe);
          const start = row * layout.columns + column;
          if (start >= layout.size) continue;
          const last = ranges.at(-1);
          if (last && start - last.end <= gap) last.end = Math.min(layout.size, start + width);
          else ranges.push({ start, end: Math.min(layout.size, start + width) });
        }
      }
    }
    if (ranges.length <= MAX_RANGES) return ranges;
  }
}

/**
 * Decodes the data in the open file `data`, and with `write` corrects it there. `isRight` says whether that has done
 * it. Returns the ranges that are lost: none after a success.
 */
export async function decodeFile(
  { header: { layout }, body }: Inspection,
  data: number,
  write: boolean,
  job: Job,
  isRight: (changed: boolean) => Promise<boolean>,
): Promise<ByteRange[]> {
  // Damage can leave a checksum as it was, so a second pass looks at every stripe.
  for (const careful of [false, true]) {
    const lost = new Map<number, Uint16Array>();
    let hint: number[] = [];
    let changed = false;
    await forEachStripe(
      layout,
      write ? 'repairing' : 'checking',
      job,
      (stripe) => ({ layout, stripe, data, body, repair: { write, careful, hint, hopeless: lost.size > 0 } }),
      (outcome, stripe) => {
        changed ||= outcome.dataChanged;
        hint = outcome.hint ?? hint;
        if (outcome.lostBlocks) lost.set(stripe, outcome.lostBlocks);
      },
    );
    const ranges = lostRanges(layout, lost);
    if (ranges.length > 0) return ranges;
    if (await isRight(changed)) return [];
  }
  return [{ start: 0, end: layout.size }];
}
