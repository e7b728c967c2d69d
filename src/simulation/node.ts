/**
 * Reproducible simulations of a decoder on a noisy channel. All but `simulateInThreads` also runs in browsers.
 *
 * @module hermitian-codes/simulation
 */

import { checkOptions } from '../arguments.js';
import type { CodeDescription } from '../families/description.js';
import type { CodeOptions } from '../families/hermitian-code.js';
import { checkThreads, withWorkers } from '../threads.js';
import { JOB } from './bench.js';
import type { SimulationOptions } from './experiment.js';
import type { SimulationResult } from './result.js';
import { Run, type RunOptions } from './run.js';

export * from './index.js';

/**
 * Like `simulate`, and with the same counts, but on worker threads: by default one for each core. Node.js only.
 *
 * @example
 * ```js
 * import { simulateInThreads } from 'hermitian-codes/simulation';
 *
 * const result = await simulateInThreads({ code: { q: 4, m: 15 }, errors: 24, trials: 500 }, { threads: 2 });
 * result.points[0].successes; // → 500
 * ```
 */
export async function simulateInThreads<C extends CodeDescription = CodeOptions>(
  simulation: SimulationOptions<C>,
  options: RunOptions<C> & { threads?: number } = {},
): Promise<SimulationResult<C>> {
  checkOptions('the options of a run', options, ['resume', 'onProgress', 'signal', 'threads']);
  const run = new Run(simulation, options);
  const { channels: _, ...settings } = run.experiment;
  try {
    await withWorkers(JOB, settings, checkThreads(options.threads), options.signal, async (send) => {
      for (let task = run.take(); task; task = run.take()) task.done(...(await send(task.batch)));
    });
  } catch (error) {
    if (!options.signal?.aborted || error !== options.signal.reason) throw error;
  }
  return run.result();
}
