// Where the bytes lie that could not be restored: in the columns that did not decode, in the blocks that still fail.

import { addRange } from '../disk/io.js';
import type { ByteRange } from '../findings.js';
import type { Layout } from '../format/layout.js';
import { rowsOfBlock, stripeColumns } from '../format/layout.js';

const MAX_RANGES = 10_000;
const MAX_COLUMN_RUNS = 32;

/** Of one stripe. */
export interface Loss {
  readonly blocks: Uint16Array;
  readonly columns: ByteRange[];
}

export function lossOf(blocks: number[], lostColumns: number[]): Loss {
  const runs: ByteRange[] = [];
  for (const column of lostColumns) addRange(runs, { start: column, end: column + 1 });
  const columns = runs.length > MAX_COLUMN_RUNS ? [{ start: runs[0].start, end: runs[runs.length - 1].end }] : runs;
  return { blocks: Uint16Array.from(blocks), columns };
}

/** Joins ranges across ever wider gaps until they are few enough to report. */
export function lostRanges(layout: Layout, losses: Map<number, Loss>): ByteRange[] {
  const stripes = [...losses].sort((a, b) => a[0] - b[0]);
  for (let gap = 0; ; gap = 4 * gap + 16) {
    const ranges: ByteRange[] = [];
    const cursors = stripes.map(() => 0);
    const add = (start: number, end: number): void => {
      const last = ranges.at(-1);
      if (last && start - last.end <= gap) last.end = end;
      else ranges.push({ start, end });
    };
    for (let block = 0; block < layout.dataBlocks && ranges.length <= MAX_RANGES; block++) {
      const hit = stripes.filter(([, { blocks }], i) => blocks[cursors[i]] === block && ++cursors[i]);
      for (let [row, last] = rowsOfBlock(layout, block); row < last; row++) {
        for (const [stripe, { columns }] of hit) {
          const origin = row * layout.columns + stripeColumns(layout, stripe)[0];
          for (const { start, end } of columns)
            if (origin + start < layout.size) add(origin + start, Math.min(layout.size, origin + end));
        }
      }
    }
    if (ranges.length <= MAX_RANGES) return ranges;
  }
}
