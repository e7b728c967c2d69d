// Measures the paper's success table, and tests its guess at the radius of Guruswami–Sudan. Prints Markdown.
//   npm run reproduce [-- --trials 100000]
import { parseArgs } from 'node:util';
import { GuruswamiSudanDecoder, HermitianCode, PowerDecoder } from 'hermitian-codes';
import { simulateInThreads } from 'hermitian-codes/simulation';

const trials = Number(parseArgs({ options: { trials: { type: 'string', default: '100000' } } }).values.trials);

// q, m, s (0 for Power decoding), ℓ, and the percentages that Nielsen and Beelen publish for τ − 2 to τ + 1 errors.
const PUBLISHED = [
  [4, 15, 1, 1, [100, 100, 100, 6.1]],
  [4, 15, 0, 1, [100, 100, 100, 6.2]],
  [4, 15, 1, 2, [100, 100, 93.9, 6.5]],
  [4, 15, 0, 2, [100, 100, 94.9, 6.2]],
  [4, 15, 2, 4, [100, 100, 99.3, 6.5]],
  [5, 20, 1, 2, [100, 99.8, 96.4, 4.5]],
  [5, 20, 0, 2, [100, 100, 100, 7.2]],
  [5, 20, 1, 3, [100, 100, 96.1, 5.1]],
  [5, 20, 0, 3, [100, 100, 100, 8.5]],
];
// The codes, as q and m, on which the guess is tested. Each s gets the least ℓ with the largest τ_GS.
const GUESSES = [
  [3, 7],
  [4, 15],
  [5, 20],
];

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function heading(title, ...cells) {
  console.log(`\n${title}\n`);
  row(...cells);
  row(...cells.map(() => '---'));
}

async function percentages(code, decoder, errors, words) {
  const { points } = await simulateInThreads({ code, decoder, errors, trials: words });
  return points.map(({ successes }) => ((100 * successes) / words).toFixed(words >= 100_000 ? 3 : 2));
}

heading(
  `Success in percent of ${trials} words a cell, with the published value in brackets.`,
  'q, m',
  'decoder',
  'τ',
  'τ − 2',
  'τ − 1',
  'τ',
  'τ + 1',
);
for (const [q, m, s, ell, published] of PUBLISHED) {
  const code = new HermitianCode({ q, m });
  const tau = (s ? new GuruswamiSudanDecoder(code, { s, ell }) : new PowerDecoder(code, { ell })).radius.expected;
  const decoder = s ? { name: 'gs', s, ell } : { name: 'power', ell };
  const measured = await percentages({ q, m }, decoder, [tau - 2, tau - 1, tau, tau + 1], trials);
  row(
    `${q}, ${m}`,
    s ? `GS (${s}, ${ell})` : `Power ${ell}`,
    tau,
    ...measured.map((value, i) => `${value} (${published[i]})`),
  );
}

const fewer = Math.ceil(trials / 10);
heading(
  `Success in percent of ${fewer} words a cell, around τ = τ_GS + ⌊g/s⌋.`,
  'q, m',
  's, ℓ',
  'τ_GS',
  'g/s',
  'τ',
  'τ − 1',
  'τ',
  'τ + 1',
  'τ + 2',
);
for (const [q, m] of GUESSES) {
  const code = new HermitianCode({ q, m });
  for (let s = 1; s <= 4; s++) {
    const { ell, radius } = Array.from(
      { length: 16 },
      (_, i) => new GuruswamiSudanDecoder(code, { s, ell: s + i }),
    ).reduce((a, b) => (b.radius.guaranteed > a.radius.guaranteed ? b : a));
    const tau = radius.expected;
    const measured = await percentages({ q, m }, { name: 'gs', s, ell }, [tau - 1, tau, tau + 1, tau + 2], fewer);
    row(`${q}, ${m}`, `${s}, ${ell}`, radius.guaranteed, Number((code.genus / s).toFixed(2)), tau, ...measured);
  }
}
