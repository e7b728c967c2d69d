// The exports of every kernel module; src/field/kernels.ts declares them to the host.
export { addColumns } from './action';
export { addScaled } from './add-scaled';
export { convolve, divideTerms, eliminate, lightestRow } from './batches';
export { eliminatePanel, gatherRows, substituteBack } from './dependency';
export {
  CHOSEN,
  DIGIT_WEIGHTS,
  FOUND,
  HEADS,
  LOGS,
  MAX_ROWS,
  MAX_STEPS,
  POWERS,
  PRODUCTS,
  SCHEME,
  SCRATCH,
  SOURCES,
  STEPS,
  SUCCESSORS,
  setPlaneDistance,
  TARGETS,
  WEIGHTS,
} from './layout';
export { divideByRows, setDivisor } from './long-division';
export { clear, copy, copyBlocks, leadingZeros, listIndices, shift, trimmedLength, weightOf } from './moves';
export { imposeSingly, shiftPivots } from './order-steps';
export { dot, multiplyEach } from './pairwise';
export { listHeads } from './panel';
export { choosePivots, countTargets } from './pivots';
export { imposeAtPoints, raiseRow, setPointTable } from './point-steps';
export { combineRows, listRows } from './products';
export { run } from './program';
export { listRoots } from './roots';
export { shuffle } from './shuffle';
export { setScheme } from './sliced-product';
export { valueAt } from './symbol';
export { prepare } from './tables';
export { transpose } from './transpose';
export { addRows, addRowsByBuckets } from './vector-product';
export { gather, stage, unstage } from './words';
