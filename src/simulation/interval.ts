// The beta quantile is jStat's, which has no dependency, where stdlib's installs over 200 packages.
import jStat from 'jstat';
import { checkInteger } from '../arguments.js';

/**
 * The exact (Clopper–Pearson) two-sided 95% confidence interval for the rate of an event.
 *
 * @example
 * ```js
 * import { confidenceInterval } from 'hermitian-codes/simulation';
 *
 * confidenceInterval(0, 1000).map((end) => end.toFixed(4)); // → ['0.0000', '0.0037']
 * ```
 */
export function confidenceInterval(events: number, trials: number): [number, number] {
  checkInteger('events', events, 0, checkInteger('trials', trials, 0));
  return [
    events === 0 ? 0 : jStat.beta.inv(0.025, events, trials - events + 1),
    events === trials ? 1 : jStat.beta.inv(0.975, events + 1, trials - events),
  ];
}
