// Going over the stripes of a damaged file.

import { range } from '../../integers.js';
import { addRange } from '../disk/io.js';
import type { Draft } from '../disk/safe-files.js';
import { isSparse } from '../disk/safe-files.js';
import type { View } from '../disk/view.js';
import { copyView, hashView, plainView } from '../disk/view.js';
import type { ByteRange } from '../findings.js';
import type { Job } from '../options.js';
import { decodeStripes } from '../stripes.js';
import type { Files, StripeTask } from '../worker.js';
import type { Inspection } from './inspection.js';
import type { Loss } from './losses.js';
import { lostRanges } from './losses.js';

/** Where the corrections go. Without it they are only tried. */
export interface Destination {
  readonly draft: Draft;
  /** Whether to correct all that can be, also in a file that is beyond repair. */
  readonly partial: boolean;
}

/** A draft with what `view` has, in which its gaps count as unreadable. */
async function copyToDraft({ file, header }: Inspection, view: View, draft: Draft, job: Job): Promise<View> {
  const { size } = header.layout;
  await draft.resize(0);
  await draft.resize(size);
  const unreadable = await copyView(view, draft.source, isSparse(file), job.signal);
  return plainView({ ...draft.source, unreadable }, size);
}

/**
 * A stripe that fails is tried again with a hint: the rows of a stretch in the nearest stripe that showed one. Hints
 * are only handed on between rounds, so that the result does not depend on which thread finished first.
 */
async function decodeAllStripes(
  files: Files,
  effort: Omit<StripeTask['repair'], 'hint'>,
  job: Job,
): Promise<{ losses: Map<number, Loss>; changed: boolean }> {
  const losses = new Map<number, Loss>();
  const hints = new Map<number, number[]>();
  /** For each stripe, the one whose hint it was given last. */
  const helpers = new Map<number, number>();
  let changed = false;
  for (let pending = range(0, files.layout.stripes); pending.length > 0; ) {
    await decodeStripes(
      pending,
      effort.write ? 'repairing' : 'checking',
      // The later rounds are short, and a bar must not go back.
      helpers.size === 0 ? job : { ...job, onProgress: undefined },
      (stripe) => ({ ...files, stripe, repair: { ...effort, hint: hints.get(helpers.get(stripe) ?? -1) ?? [] } }),
      (outcome, stripe) => {
        changed ||= outcome.dataChanged;
        if (outcome.hint?.length) hints.set(stripe, outcome.hint);
        if (outcome.lost) losses.set(stripe, outcome.lost);
        else losses.delete(stripe);
        for (const [i, { source }] of [files.data, files.body].entries()) {
          for (const sectors of [...(outcome.unreadable?.[i] ?? [])]) addRange(source.unreadable ?? [], sectors);
        }
      },
    );
    const sources = [...hints.keys()].sort((a, b) => a - b);
    pending = [];
    for (const stripe of sources.length > 0 ? losses.keys() : []) {
      const nearest = sources.reduce((a, b) => (Math.abs(b - stripe) < Math.abs(a - stripe) ? b : a));
      if (helpers.get(stripe) !== nearest) pending.push(stripe);
      helpers.set(stripe, nearest);
    }
  }
  return { losses, changed };
}

async function decodeView(
  inspection: Inspection,
  view: View,
  job: Job,
  destination?: Destination,
): Promise<ByteRange[]> {
  const { header, body, fileDamaged } = inspection;
  const { layout } = header;
  const data = destination ? await copyToDraft(inspection, view, destination.draft, job) : view;
  const matches = async (whole: View): Promise<boolean> => (await hashView(whole, job.signal)).equals(header.fileHash);
  const isRight = async (changed: boolean): Promise<boolean> =>
    destination ? matches(plainView(destination.draft.source, layout.size)) : changed || matches(view);
  if (!fileDamaged && (await isRight(false))) return [];
  // Damage can leave a checksum as it was, so a second pass looks at every stripe.
  for (const careful of [false, true]) {
    const effort = { write: destination !== undefined, partial: destination?.partial ?? false, careful };
    const { losses, changed } = await decodeAllStripes({ layout, data, body }, effort, job);
    const ranges = lostRanges(layout, losses);
    if (ranges.length > 0) return ranges;
    if (await isRight(changed)) return [];
  }
  return [{ start: 0, end: layout.size }];
}

/** Returns the ranges that are lost: none after a success. The draft then has the best that was reached. */
export async function decodeFile(inspection: Inspection, job: Job, destination?: Destination): Promise<ByteRange[]> {
  const bytesIn = (ranges: ByteRange[]): number => ranges.reduce((sum, { start, end }) => sum + end - start, 0);
  const attempts = [];
  for await (const view of inspection.views()) {
    const lost = await decodeView(inspection, view, job, destination);
    if (lost.length === 0) return lost;
    attempts.push({ view, lost });
  }
  const best = attempts.reduce((a, b) => (bytesIn(a.lost) < bytesIn(b.lost) ? a : b));
  return destination?.partial && best !== attempts.at(-1)
    ? decodeView(inspection, best.view, job, destination)
    : best.lost;
}
