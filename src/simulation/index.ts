export type { DecoderChoice } from '../decoders/table.js';
export type { CodeDescription } from '../families/description.js';
export type { Trial } from './bench.js';
export type { Burst, Channel, ChannelOptions, Modulation } from './channel.js';
export { type FailureRate, type FailureRateOptions, failureRate } from './exact.js';
export type {
  AnyCodeOptions,
  CodeSettings,
  Failure,
  FailureKind,
  Settings,
  Shard,
  SimulationOptions,
} from './experiment.js';
export { confidenceInterval } from './interval.js';
export { type Point, type SimulationResult, type Tally, toCsv } from './result.js';
export { type RunOptions, replay, simulate } from './run.js';
export { checkResult, merge } from './stored.js';
