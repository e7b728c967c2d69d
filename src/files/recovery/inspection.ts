// What verifying and repairing start with: opening a pair of files, and comparing their hashes.

import { findJournal } from '../disk/journal.js';
import { targetOf } from '../disk/paths.js';
import type { OpenFile } from '../disk/safe-files.js';
import { withFile } from '../disk/safe-files.js';
import type { View } from '../disk/view.js';
import { hashView, plainView } from '../disk/view.js';
import type { ByteRange, Findings } from '../findings.js';
import type { Header } from '../format/container.js';
import { headersIntact, openContainer, paritySize, readSamples } from '../format/container.js';
import type { Job } from '../options.js';
import { findShifts } from './shifts.js';

export interface Inspection {
  readonly file: OpenFile;
  readonly parity: OpenFile;
  readonly header: Header;
  readonly body: View;
  readonly fileDamaged: boolean;
  readonly parityDamaged: boolean;
  /** The path of the restored contents of a damaged file, if an interrupted repair left them. */
  readonly journal: string | undefined;
  /** The ways to read the file that are worth trying, the likeliest first. */
  views(): AsyncIterable<View>;
}

function shareOfSamples(view: View, { layout, samples }: Header): number {
  const found = readSamples(view, layout.size);
  const present = found.filter((byte) => byte >= 0).length;
  return present === 0 ? 1 : found.filter((byte, i) => byte === samples[i]).length / present;
}

/** Refuses a damaged file if the parity file is for another. */
async function viewsOf(
  file: OpenFile,
  parity: OpenFile,
  header: Header,
  body: View,
  job: Job,
): Promise<Inspection['views']> {
  const { layout } = header;
  const plain = plainView(file.source, layout.size);
  const search = (): Promise<View | undefined> => findShifts(layout, body, file, job.signal);
  const share = shareOfSamples(plain, header);
  if (file.size === layout.size && share >= 0.75) {
    return async function* () {
      yield plain;
      // Insertions and deletions can cancel out.
      const shifted = await search();
      if (shifted) yield shifted;
    };
  }
  const shifted = await search();
  // A file so small that it can be repaired with every byte wrong is given the benefit of the doubt, unless it
  // has grown much.
  const { minimumDistance } = (await import('../thread.js')).parametersOf(layout);
  const tiny = 2 * layout.size < minimumDistance && file.size <= layout.size + (layout.size >> 2) + 1;
  if (!tiny && Math.max(share, shifted ? shareOfSamples(shifted, header) : 0) < 0.25) {
    throw new Error(`${parity.path} is for another file than ${file.path}, or that was rewritten throughout`);
  }
  return async function* () {
    if (shifted) yield shifted;
    if (!shifted || share >= 0.5) yield plain;
  };
}

export async function withInspection<T>(
  path: string,
  job: Job,
  use: (inspection: Inspection) => Promise<T>,
): Promise<T> {
  return withFile(path, true, (file) =>
    withFile(job.parity, true, async (parity) => {
      const { header, body } = openContainer(parity.source, parity.size);
      const { layout } = header;
      const found = await findJournal(await targetOf(path), header.fileHash, job.signal);
      if (!found && file.size !== layout.size && parity.size < paritySize(layout) / 2) {
        throw new Error(
          `${parity.path} does not fit: its header speaks of ${layout.size} bytes with ${paritySize(layout)} of parity, ` +
            `but the files have ${file.size} and ${parity.size}`,
        );
      }
      let hashed = 0;
      // Both are read whole in any case, which finds all that is unreadable.
      const differs = async (view: View, expected: Buffer): Promise<boolean> => {
        const actual = await hashView(view, job.signal, (count) => {
          hashed += count;
          job.onProgress?.('checking', hashed / (file.size + layout.bodySize));
        });
        return !actual.equals(expected);
      };
      const fileDamaged =
        (await differs(plainView(file.source, file.size), header.fileHash)) || file.size !== layout.size;
      const complete = parity.size >= paritySize(layout) / 2;
      const parityDamaged =
        !complete ||
        [
          await differs(body, header.bodyHash),
          !headersIntact(parity.source, header),
          parity.size !== paritySize(layout),
        ].includes(true);
      const journal = fileDamaged ? found : undefined;
      const views =
        fileDamaged && !journal
          ? await viewsOf(file, parity, header, body, job)
          : async function* () {
              yield plainView(file.source, layout.size);
            };
      return use({ file, parity, header, body, fileDamaged, parityDamaged, journal, views });
    }),
  );
}

export function findingsOf({ file, parity, fileDamaged, parityDamaged }: Inspection, lost: ByteRange[]): Findings {
  const within = ({ source, size }: OpenFile): ByteRange[] =>
    (source.unreadable ?? [])
      .filter(({ start }) => start < size)
      .map(({ start, end }) => ({ start, end: Math.min(end, size) }));
  return {
    file: file.path,
    parity: parity.path,
    fileDamaged,
    parityDamaged,
    lost,
    unreadable: { file: within(file), parity: within(parity) },
  };
}
