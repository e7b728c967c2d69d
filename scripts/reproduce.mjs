// Measures the paper's success table, tests its guess at the radius of Guruswami–Sudan, and compares hard and soft
// decisions. Prints Markdown.
//   npm run reproduce [-- table guess soft binary ordered picture --trials 100000 --plot FILE.svg]
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { GuruswamiSudanDecoder, HermitianCode, PowerDecoder, ReedSolomonCode } from 'hermitian-codes';
import { simulateInThreads } from 'hermitian-codes/simulation';
import { resultsToSvg } from '../dist/simulation/svg.js';

const { values, positionals } = parseArgs({
  options: {
    trials: { type: 'string', default: '100000' },
    plot: { type: 'string', default: 'build/reed-solomon.svg' },
  },
  allowPositionals: true,
});
const trials = Number(values.trials);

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

const HALF = { q: 4, k: 32 };
const UNIQUE = { name: 'unique' };
const NOISY = [
  ['[64, 32]', HALF, 'hard', UNIQUE, [5, 5.5]],
  ['[64, 32]', HALF, 'Chase 8', { name: 'chase', positions: 8 }, [5, 5.5]],
  ['[64, 32]', HALF, 'Chase 12', { name: 'chase', positions: 12 }, [5.5]],
  ['[64, 32]', HALF, 'Kötter–Vardy 4', { name: 'kv', ell: 4 }, [5, 5.5]],
  ['[64, 32]', HALF, 'Kötter–Vardy 8', { name: 'kv', ell: 8 }, [5, 5.5]],
  ['[512, 409]', { q: 8, k: 409 }, 'hard', UNIQUE, [5]],
  ['[512, 409]', { q: 8, k: 409 }, 'Kötter–Vardy 4', { name: 'kv', ell: 4 }, [5]],
  ['RS(255,223)', { field: 256, curve: 'line', n: 255, k: 223 }, 'hard', UNIQUE, [5, 6]],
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

async function table() {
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
}

async function guess() {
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
      const tau = radius.guaranteed + Math.floor(code.genus / s);
      const measured = await percentages({ q, m }, { name: 'gs', s, ell }, [tau - 1, tau, tau + 1, tau + 2], fewer);
      row(`${q}, ${m}`, `${s}, ${ell}`, radius.guaranteed, Number((code.genus / s).toFixed(2)), tau, ...measured);
    }
  }
}

async function soft() {
  heading(
    'Frame error rates with BPSK, and the failures that they count.',
    'code',
    'decoder',
    'Eb/N0',
    'rate',
    'failures / words',
  );
  for (const [name, code, label, decoder, ebn0] of NOISY) {
    const { points } = await simulateInThreads({ code, decoder, ebn0, trials, maxFailures: 200 });
    for (const point of points) {
      row(
        name,
        label,
        `${point.ebn0} dB`,
        point.failureRate.toExponential(1),
        `${point.trials - point.successes} / ${point.trials}`,
      );
    }
  }
}

async function binary() {
  const ebn0 = [4, 5, 6];
  heading('Frame error rates of binary subcodes with BPSK.', 'code', 'decoder', ...ebn0.map((level) => `${level} dB`));
  const parents = [
    ['Hermitian', new HermitianCode({ q: 8, m: 475 }), { q: 8, m: 475 }],
    ['BCH', new ReedSolomonCode({ field: 512, n: 511, k: 455 }), { reedSolomon: true, field: 512, n: 511, k: 455 }],
  ];
  for (const [family, parent, options] of parents) {
    const { n, k, minimumDistance } = parent.subfieldSubcode(2);
    for (const [label, decoder] of [
      ['hard', UNIQUE],
      ['Chase 4', { name: 'chase', positions: 4 }],
    ]) {
      const { points } = await simulateInThreads({
        code: { ...options, subfield: 2 },
        decoder,
        ebn0,
        trials: Math.ceil(trials / 10),
        maxFailures: 200,
      });
      row(
        `${family} [${n}, ${k}, ≥ ${minimumDistance}]`,
        label,
        ...points.map((point) => `${point.trials - point.successes} / ${point.trials}`),
      );
    }
  }
}

async function ordered() {
  const words = Math.ceil(trials / 50);
  const decoders = [
    UNIQUE,
    { name: 'chase', positions: 8 },
    { name: 'kv', ell: 4 },
    ...[1, 2, 3].map((order) => ({ name: 'osd', order })),
  ];
  heading(
    `Failures in ${words} words with BPSK.`,
    'code',
    'Eb/N0',
    'hard',
    'Chase 8',
    'Kötter–Vardy 4',
    'order 1',
    'order 2',
    'order 3',
  );
  for (const [name, code, ebn0] of [
    ['Hermitian [64, 32] over GF(16)', HALF, 4],
    ['the binary subcode [64, 23] of m = 52', { q: 4, m: 52, subfield: 2 }, 3],
    ['BCH [255, 99]', { bch: true, n: 255, k: 99 }, 3],
  ]) {
    const failures = [];
    for (const decoder of decoders)
      failures.push(words - (await simulateInThreads({ code, decoder, ebn0, trials: words })).points[0].successes);
    row(name, `${ebn0} dB`, ...failures);
  }
}

async function picture() {
  const results = [];
  for (const code of [HALF, { field: 16, curve: 'line', k: 8 }]) {
    for (const decoder of [UNIQUE, { name: 'kv', ell: 4 }]) {
      const last = 'q' in code ? (decoder === UNIQUE ? 6.5 : 5.5) : decoder === UNIQUE ? 8 : 7;
      const ebn0 = Array.from({ length: 2 * (last - 3) + 1 }, (_, i) => 3 + i / 2);
      results.push(await simulateInThreads({ code, decoder, ebn0, trials: 2 * trials, maxFailures: 200 }));
    }
  }
  mkdirSync(dirname(values.plot), { recursive: true });
  writeFileSync(values.plot, resultsToSvg(results));
  console.log(`\nHermitian against Reed–Solomon: ${values.plot}`);
}

const sections = { table, guess, soft, binary, ordered, picture };
const unknown = positionals.find((name) => !Object.hasOwn(sections, name));
if (unknown) throw new Error(`there is no section ${unknown}; the sections are ${Object.keys(sections).join(', ')}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(sections)) await sections[name]();
