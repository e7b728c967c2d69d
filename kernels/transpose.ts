// Transposition of arrays of symbols, in tiles of 16 × 16.
import { highHalves as high, lowHalves as low } from './interleave';
import { plane, TILE } from './layout';
import { copyBlocks } from './moves';

/** Two perfect shuffles of sixteen rows. Four of them transpose a tile. */
// @inline
function shuffleTwice(target: usize, targetStride: usize, source: usize, sourceStride: usize): void {
  for (let i = 0; i < 4; i++, source += sourceStride, target += 4 * targetStride) {
    const a = v128.load(source);
    const b = v128.load(source + 4 * sourceStride);
    const c = v128.load(source + 8 * sourceStride);
    const d = v128.load(source + 12 * sourceStride);
    v128.store(target, low(low(a, c), low(b, d)));
    v128.store(target + targetStride, high(low(a, c), low(b, d)));
    v128.store(target + 2 * targetStride, low(high(a, c), high(b, d)));
    v128.store(target + 3 * targetStride, high(high(a, c), high(b, d)));
  }
}

/** target[j][i] = source[i][j] for i < rows and j < columns. The arrays do not overlap. */
export function transpose(
  target: usize,
  targetStride: usize,
  source: usize,
  sourceStride: usize,
  rows: i32,
  columns: i32,
): void {
  if (rows === 1 || columns === 1) {
    copyBlocks(target, rows === 1 ? targetStride : 1, source, rows === 1 ? 1 : sourceStride, 1, rows * columns);
    return;
  }
  for (let k = 0; k < PLANES; k++, target += plane, source += plane) {
    for (let top = 0; top < rows; top += 16) {
      // The last tile overlaps the one before it, so only an array that is narrower than a tile has partial ones.
      const i = min(top, max(0, rows - 16));
      for (let left = 0; left < columns; left += 16) {
        const j = min(left, max(0, columns - 16));
        const from = source + sourceStride * i + j;
        const to = target + targetStride * j + i;
        if (i + 16 <= rows && j + 16 <= columns) {
          shuffleTwice(TILE, 16, from, sourceStride);
          shuffleTwice(to, targetStride, TILE, 16);
          continue;
        }
        for (let row = min(16, rows - i) - 1; row >= 0; row--) {
          for (let column = min(16, columns - j) - 1; column >= 0; column--) {
            store<u8>(to + targetStride * column + row, load<u8>(from + sourceStride * row + column));
          }
        }
      }
    }
  }
}
