// The entry point of a simulation's worker threads. Each serves one simulation.

import type { Batch } from './bench.js';
import { Bench } from './bench.js';
import type { AnySettings, Failure } from './experiment.js';

let bench: Bench | undefined;

export default function runBatch({ settings, batch }: { settings: AnySettings; batch: Batch }): [Failure[], number] {
  bench ??= new Bench(settings);
  const start = performance.now();
  return [bench.run(batch), performance.now() - start];
}
