// Repairs one stripe, by the cheapest means that works.
//
// Checksums show which rows to erase, unless scattered damage has spoilt them all. A lost stretch then has to be
// found another way, since it costs twice as much as errors: windows of rows are erased in turn until one column
// decodes, and that column shows where the stretch lies in all the others.
import { range } from '../../integers.js';

import { ascending } from '../../lists.js';
import { CODEWORD, rowsOfBlock } from '../format/layout.js';
import type { Stripe } from '../format/stripe.js';
import { ColumnDecoder } from './column-decoder.js';
import { solveErasedRows } from './erased-rows.js';
import { Syndromes } from './syndromes.js';

/** A run of at least this many wrong rows, with no gap longer than two, is taken for a stretch. */
const MIN_STRETCH = 12;
/** The sizes of the windows, as shares of what the code can erase. */
const WINDOWS = [0.65, 0.85, 0.45, 0.97];
/** The numbers of failed columns after which windows are no longer tried, and after which the stripe is given up. */
const SEARCHES = 2;
const MAX_FAILURES = 8;
/** If all that can be restored is wanted, a stripe is given up only after this many failed columns in a row. */
const MAX_PARTIAL_FAILURES = 256;

export interface Effort {
  /** Rows that lay in a stretch in another stripe. */
  readonly hint: number[];
  /** Whether to go on past columns that do not decode. */
  readonly partial: boolean;
  /** Whether to take nothing on trust, because a pass that did has missed the file's hash. */
  readonly careful: boolean;
}

export interface StripeRepair {
  /** The columns that failed, or were not tried. */
  readonly lostColumns: number[];
  /** Non-zero for each row that was changed. */
  readonly changed: Uint8Array;
  readonly hint: number[];
}

const union = (a: number[], b: number[]): number[] => [...new Set([...a, ...b])];

function stretchesIn(wrongRows: number[]): number[] {
  const rows: number[] = [];
  for (let first = 0, end = 1; first < wrongRows.length; first = end++) {
    while (wrongRows[end] - wrongRows[end - 1] <= 3) end++;
    if (end - first >= MIN_STRETCH) rows.push(...range(wrongRows[first], wrongRows[end - 1] + 1));
  }
  return rows;
}

function* windows({ fileCode }: Stripe, missing: number[], suspects: Set<number>): Iterable<number[]> {
  const room = fileCode.code.minimumDistance - 1 - missing.length;
  for (const share of room < MIN_STRETCH ? [] : WINDOWS) {
    const size = Math.floor(share * room);
    const step = Math.ceil(room / 9);
    for (let first = 0; first < CODEWORD - size + step; first += step) {
      const start = Math.min(first, CODEWORD - size);
      if (suspects.has(start + (size >> 1))) yield union(missing, range(start, start + size));
    }
  }
}

/** `badBlocks` are those whose checksums fail. */
export function repairStripe(stripe: Stripe, badBlocks: number[], effort: Effort): StripeRepair {
  const { layout } = stripe;
  const incomplete = [...stripe.gaps.keys()];
  const syndromes = new Syndromes(stripe);
  const columns = new ColumnDecoder(stripe, syndromes, effort.careful);
  const suspects = union(
    incomplete,
    badBlocks.flatMap((block) => range(...rowsOfBlock(layout, block))),
  );
  let { hint } = effort;
  let pending = solveErasedRows(stripe, syndromes, suspects, columns.changed);
  let failed: number[] = [];
  let inARow = 0;
  let solvedWithHint = false;
  for (let column = pending.pop(); column !== undefined; column = pending.pop()) {
    const missing = stripe.missingAt(column);
    const hinted = hint.length > 0 ? [union(missing, hint)] : [];
    let found = columns.decode(column, [...hinted, missing, ...(suspects.length > missing.length ? [suspects] : [])]);
    if (!found && failed.length < SEARCHES) found = columns.decode(column, windows(stripe, missing, new Set(suspects)));
    if (!found) {
      failed.push(column);
      if (effort.partial ? ++inARow >= MAX_PARTIAL_FAILURES : failed.length >= MAX_FAILURES) break;
      continue;
    }
    inARow = 0;
    // A stretch is worth erasing only where the damage takes a good part of the radius.
    if (found.erased === missing && 3 * found.wrongRows.length + missing.length < stripe.fileCode.code.minimumDistance)
      continue;
    if (found.erased !== hinted[0]) {
      hint = stretchesIn(ascending(found.wrongRows, CODEWORD));
      if (hint.length > 0) pending.push(...failed.splice(0));
    }
    if (hint.length > 0 && !solvedWithHint) {
      solvedWithHint = true;
      pending = solveErasedRows(stripe, syndromes, union(incomplete, hint), columns.changed);
      failed = [];
    }
  }
  return { lostColumns: [...pending, ...failed], changed: columns.changed, hint };
}
