// Where everything lies, given the size of the file and the number of parity rows. docs/parity-format.md has it all.
//
// The file is cut into k rows, and each column of bytes is a message. Its parity symbols form further rows.
// Columns are handled a stripe at a time, and a few rows of a stripe form a block with one checksum.

export const CODEWORD = 4096;
export const DEFAULT_PARITY_ROWS = 514;
/** These are 4% and 100% of the data rows. */
export const MIN_PARITY_ROWS = 158;
export const MAX_PARITY_ROWS = 2048;
export const MAX_FILE_SIZE = 2 ** 44;

/** Wide stripes need fewer reads, and a smaller file still has several for the threads to share. */
const MAX_STRIPE_WIDTH = 8192;
const MIN_STRIPE_WIDTH = 1024;
const FEW_STRIPES = 8;
const BLOCK_BYTES = 1024;
const MAX_BLOCK_ROWS = 64;

export interface Layout {
  readonly size: number;
  readonly dataRows: number;
  readonly parityRows: number;
  readonly columns: number;
  readonly stripes: number;
  readonly stripeWidth: number;
  readonly blockRows: number;
  /** The number of blocks in a stripe: first those of its data, then those of its parity. */
  readonly blocks: number;
  readonly dataBlocks: number;
  /** The parity rows and then the checksums. */
  readonly bodySize: number;
}

export function layoutFor(size: number, parityRows: number): Layout {
  const dataRows = CODEWORD - parityRows;
  const columns = Math.ceil(size / dataRows);
  const wanted = Math.max(
    1,
    Math.min(FEW_STRIPES, Math.floor(columns / MIN_STRIPE_WIDTH)),
    Math.ceil(columns / MAX_STRIPE_WIDTH),
  );
  const stripeWidth = Math.ceil(columns / wanted);
  const stripes = columns === 0 ? 0 : Math.ceil(columns / stripeWidth);
  const blockRows = Math.min(MAX_BLOCK_ROWS, Math.ceil(BLOCK_BYTES / stripeWidth));
  const dataBlocks = Math.ceil(dataRows / blockRows);
  const blocks = dataBlocks + Math.ceil(parityRows / blockRows);
  const bodySize = parityRows * columns + 4 * blocks * stripes;
  return { size, dataRows, parityRows, columns, stripes, stripeWidth, blockRows, blocks, dataBlocks, bodySize };
}

/** The first column of a stripe, and its width. */
export function stripeColumns({ columns, stripeWidth }: Layout, stripe: number): [number, number] {
  return [stripe * stripeWidth, Math.min(stripeWidth, columns - stripe * stripeWidth)];
}

/** The first row of a block and the row after its last. Parity rows are numbered after the data rows. */
export function rowsOfBlock({ dataRows, dataBlocks, blockRows }: Layout, block: number): [number, number] {
  if (block < dataBlocks) return [block * blockRows, Math.min(dataRows, (block + 1) * blockRows)];
  const first = dataRows + (block - dataBlocks) * blockRows;
  return [first, Math.min(CODEWORD, first + blockRows)];
}

/** Where the checksums of a stripe start in the body. */
export function checksumsAt({ parityRows, columns, blocks }: Layout, stripe: number): number {
  return parityRows * columns + 4 * blocks * stripe;
}
