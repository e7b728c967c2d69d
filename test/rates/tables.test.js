// Rates beside those of plain models, and of AFF3CT.
import { expect, test } from 'vitest';
import { simulateInThreads } from '../../dist/simulation/node.js';

/** In standard deviations of the difference of two samples, at their pooled rate. */
function excess({ failureRate, trials }, rate, words) {
  const pooled = (failureRate * trials + rate * words) / (trials + words);
  return pooled === 0 ? 0 : (failureRate - rate) / Math.sqrt(pooled * (1 - pooled) * (1 / trials + 1 / words));
}

test.each([
  [4, 15, 1, 2, 4, 29, [0, 1000], [992, 1000]],
  [5, 55, 1, 2, 3, 36, [0, 100], [34, 40]],
  [4, 15, 2, 1, 1, 32, [14, 300], [273, 300]],
  [4, 15, 2, 2, 3, 35, [0, 200], [89, 100]],
  [7, 270, 2, 1, 1, 48, [3, 100]],
])('q = %i, m = %i, depth %i, s = %i, ell = %i, from %i errors on', async (q, m, depth, s, ell, tau, ...cells) => {
  const decoder = depth === 1 ? { name: 'power', s, ell } : { name: 'interleaved', depth, s, ell };
  const { points } = await simulateInThreads({
    code: { q, m },
    decoder,
    errors: cells.map((_, i) => tau + i),
    trials: 400,
  });
  for (const [i, [failures, words]] of cells.entries())
    expect(Math.abs(excess(points[i], failures / words, words))).toBeLessThan(3.5);
});

test.each([
  [{ q: 4, k: 32 }, { name: 'unique' }, 5, 6.4e-2, 10_000],
  [{ q: 4, k: 32 }, { name: 'chase', positions: 8 }, 5, 4.4e-3, 10_000],
  [{ q: 4, k: 32 }, { name: 'kv', ell: 4 }, 5, 3.5e-3, 10_000],
  [{ q: 4, k: 32 }, { name: 'osd', order: 2 }, 4, 0.325, 400],
  [{ bch: true, n: 255, k: 99 }, { name: 'osd', order: 2 }, 3, 0.04, 1000],
  [{ q: 8, k: 409 }, { name: 'unique' }, 5, 0.43, 1000],
  [{ q: 8, k: 409 }, { name: 'kv', ell: 4 }, 5, 0.1, 500],
])('%o, %o at %d dB', async (code, decoder, ebn0, rate, trials) => {
  const [point] = (await simulateInThreads({ code, decoder, ebn0, trials })).points;
  expect(Math.abs(excess(point, rate, 20_000))).toBeLessThan(3.5);
  if (code.q === 8 && decoder.name === 'kv') expect(point.failureRate).toBeLessThanOrEqual(0.15);
});

test('RS(255, 223) fails as often as the binomial law says, which AFF3CT’s reference is near to', async () => {
  const { points } = await simulateInThreads({
    code: { field: 256, curve: 'line', n: 255, k: 223 },
    ebn0: [5, 6],
    trials: 20_000,
  });
  for (const [i, reference] of [0.685, 4.95e-3].entries()) {
    // The tail of the normal law by the midpoint rule, and then the chance of more than 16 wrong bytes.
    let bit = 0;
    for (let x = Math.sqrt(((2 * 223) / 255) * 10 ** (points[i].ebn0 / 10)) + 5e-4; x < 9; x += 1e-3)
      bit += (1e-3 * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
    const byte = 1 - (1 - bit) ** 8;
    let rate = 1;
    for (
      let errors = 0, term = (1 - byte) ** 255;
      errors <= 16;
      term *= ((255 - errors) * byte) / (++errors * (1 - byte))
    )
      rate -= term;
    expect(Math.abs(excess(points[i], rate, 1e12))).toBeLessThan(3.5);
    expect(Math.abs(rate / reference - 1)).toBeLessThan(0.05);
  }
});
