// Runs the steps of a src/field/program.ts.
import { addOrAddMultiple, addScaled } from './add-scaled';
import { butterfly, wideButterfly } from './butterfly';
import { BINARY, STEPS } from './layout';
import { copyRow } from './moves';

/** Flags on a factor: the source gains the target after the step, or before it. */
const THEN_BACK: i32 = 1 << 16;
const BACK_FIRST: i32 = 1 << 17;

/** Runs the stored steps (target, source, factor, cells) on `repeats` arrays whose cells are `width` symbols. A negative factor copies. */
export function run(steps: i32, base: usize, width: u32, repeats: i32, stride: usize): void {
  const end = STEPS + <usize>steps * 16;
  for (; repeats > 0; repeats--, base += stride) {
    for (let step = STEPS; step < end; step += 16) {
      const target = base + load<u32>(step) * width;
      const source = base + load<u32>(step, 4) * width;
      const factor = load<i32>(step, 8);
      const length = load<u32>(step, 12) * width;
      if (FAMILY === BINARY && factor >= THEN_BACK) {
        if (length & 15) {
          if (factor >= BACK_FIRST) addScaled(source, target, 1, length);
          addScaled(target, source, factor & 0xffff, length);
          if (factor < BACK_FIRST) addScaled(source, target, 1, length);
        } else if (PLANES === 1 && INPUTS === 2 && length >= 256 && (length & 63) === 0) {
          wideButterfly(target, source, factor & 0xffff, length, factor >= BACK_FIRST);
        } else butterfly(target, source, factor & 0xffff, length, factor >= BACK_FIRST);
      } else if (factor >= 0) addOrAddMultiple(target, source, factor, length);
      else copyRow(target, source, length);
    }
  }
}
