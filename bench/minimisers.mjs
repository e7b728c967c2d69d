// Time by code, decoder and minimiser, and how it grows with the length.
import { writeFileSync } from 'node:fs';
import * as Plot from '@observablehq/plot';
import { GuruswamiSudanDecoder, HermitianCode, PowerDecoder } from 'hermitian-codes';
import { plotToSvg } from '../dist/simulation/svg.js';
import { decoding, exponent, figure, over, printTable, target, timeEach, worstOf } from './support.mjs';

const MINIMISERS = ['auto', 'mulders-storjohann', 'alekhnovich', 'order-basis', 'demand-driven'];

// q, m, s (0 for Power decoding), ℓ, errors.
const CASES = [
  [4, 15, 0, 1, 24],
  [5, 20, 0, 3, 63],
  [7, 55, 0, 1, 143],
  [7, 55, 0, 2, 173],
  [7, 55, 1, 2, 173],
  [7, 55, 2, 4, 185],
  [13, 1176, 0, 1, 510],
  [16, 3701, 0, 1, 197],
  [16, 2167, 0, 1, 964],
  [16, 2167, 0, 1, 20],
  [16, 400, 0, 3, 2460],
  [16, 400, 2, 4, 2460],
  [16, 3400, 2, 2, 250],
  [27, 10192, 0, 1, 4745],
];

/** The time for each minimiser, or nothing for those that do not apply. */
function timeMinimisers([q, m, s, ell, errors], names = MINIMISERS) {
  const code = new HermitianCode({ q, m });
  const chosen = names.filter((name) => !s || name !== 'demand-driven');
  const decoders = chosen.map((minimiser) =>
    s ? new GuruswamiSudanDecoder(code, { s, ell, minimiser }) : new PowerDecoder(code, { ell, minimiser }),
  );
  const times = timeEach(
    decoders.map((decoder) => decoding(decoder, errors)),
    { rounds: code.n > 5000 ? 3 : 7, milliseconds: 80 },
  );
  return MINIMISERS.map((name) => times[chosen.indexOf(name)]);
}

const autoOverBest = ([auto, ...named]) => worstOf(named.filter(Boolean).map((time) => over(auto, time)));

export function table() {
  const times = CASES.map((parameters) => timeMinimisers(parameters));
  printTable(
    'Milliseconds a word',
    ['code', 'decoder', 'errors', ...MINIMISERS],
    CASES.map(([q, m, s, ell, errors], i) => {
      const { n, k } = new HermitianCode({ q, m });
      return [`[${n}, ${k}], q = ${q}`, s ? `GS (${s}, ${ell})` : `Power ${ell}`, errors, ...times[i].map(figure)];
    }),
  );
  target('auto / the best named minimiser, at worst', worstOf(times.map(autoOverBest)), { most: 1.2 });
}

const slope = (a, b) => Math.log(b.ms / a.ms) / Math.log(b.n / a.n);

/** The least-squares slope of log time against log n. */
function fittedExponent(points) {
  const mean = (value) => points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const [x, y] = [mean(({ n }) => Math.log(n)), mean(({ ms }) => Math.log(ms))];
  return mean(({ n, ms }) => (Math.log(n) - x) * (Math.log(ms) - y)) / mean(({ n }) => (Math.log(n) - x) ** 2);
}

/** Where, on the straight lines between the points, a divide and conquer last overtakes an iteration. */
function crossovers(curves) {
  return [
    [2, 1],
    [2, 4],
    [3, 1],
    [3, 4],
  ]
    .flatMap(([fast, slow]) => {
      const [a, b] = [curves[fast], curves[slow]];
      const i = b.findLastIndex(({ ms }, at) => ms <= a[at].ms);
      if (i < 0 || i === b.length - 1) return [];
      const n = a[i].n * (a[i].ms / b[i].ms) ** (1 / (slope(b[i], b[i + 1]) - slope(a[i], a[i + 1])));
      return [
        {
          n,
          ms: a[i].ms * (n / a[i].n) ** slope(a[i], a[i + 1]),
          label: `${MINIMISERS[fast]} passes ${MINIMISERS[slow]} at n ≈ ${figure(Number(n.toPrecision(2)))}`,
        },
      ];
    })
    .sort((a, b) => a.n - b.n);
}

function draw(curves, crossings, document) {
  const colours = ['#1c2330', '#b3471d', '#1d7a4f', '#1f5fbf', '#7a3db8'];
  const symbols = ['circle', 'square', 'triangle', 'diamond', 'cross'];
  const lengths = curves[0].map(({ n }) => n);
  const legend = (i, dx) => ({ frameAnchor: 'top-left', dx, dy: 14 + 18 * i });
  return Plot.plot({
    document,
    width: 760,
    height: 500,
    marginLeft: 60,
    marginBottom: 44,
    marginRight: 36,
    marginTop: 34,
    style: { fontSize: '12px', color: '#1c2330', background: 'white' },
    x: { type: 'log', inset: 12 },
    y: {
      type: 'log',
      label: 'milliseconds a word',
      labelArrow: 'none',
      ticks: [0.01, 0.1, 1, 10, 100, 1000, 10_000],
      tickFormat: (value) => value.toLocaleString('en'),
      grid: true,
      inset: 12,
    },
    marks: [
      Plot.gridX(lengths),
      Plot.axisX(lengths, {
        text: (n) => n.toLocaleString('en'),
        label: 'length n (rate 1/2, Power decoding with ℓ = 1, full error load)',
        labelAnchor: 'center',
        labelArrow: 'none',
      }),
      ...curves.flatMap((points, i) => [
        Plot.line(points, { x: 'n', y: 'ms', stroke: colours[i], strokeWidth: i === 0 ? 2.5 : 1.5 }),
        Plot.dot(points, { x: 'n', y: 'ms', fill: colours[i], symbol: symbols[i] }),
        Plot.dot([0], { ...legend(i, 24), fill: colours[i], symbol: symbols[i], r: 4 }),
        Plot.text([MINIMISERS[i]], { ...legend(i, 36), lineAnchor: 'middle', fill: colours[i] }),
      ]),
      Plot.dot(crossings, { x: 'n', y: 'ms', r: 8, fill: 'white', stroke: '#1c2330' }),
      Plot.text(crossings, { x: 'n', y: 'ms', text: (_, i) => 'ABCD'[i], fontSize: 10 }),
      ...crossings.map(({ label }, i) =>
        Plot.text([`${'ABCD'[i]}: ${label}`], {
          frameAnchor: 'bottom-right',
          dx: -10,
          dy: -18 * (crossings.length - i),
        }),
      ),
    ],
  });
}

/** The two lengths in turns, with so many words of the shorter that the turns last about as long. */
function lastExponent() {
  const [short, long] = [32, 64].map((q) => {
    const decoder = new PowerDecoder(new HermitianCode({ q, k: q ** 3 / 2 }), { ell: 1 });
    return decoding(decoder, (decoder.code.designedDistance - 1) >> 1);
  });
  const times = timeEach([short, long], { rounds: 5, milliseconds: 2000 });
  return exponent(times[1], times[0], 8);
}

export function scaling({ plot }) {
  const fields = [2, 4, 8, 16, 32, 64];
  const times = fields.map((q) => {
    const { m, n } = new HermitianCode({ q, k: q ** 3 / 2 });
    // At q = 64 the iterations would take many minutes a word, and Alekhnovich's more memory than is allowed.
    return timeMinimisers([q, m, 0, 1, (n - m - 1) >> 1], q < 64 ? MINIMISERS : ['auto', 'order-basis']);
  });
  const curves = MINIMISERS.map((_, i) =>
    fields.map((q, row) => ({ n: q ** 3, ms: Number(times[row][i]) })).filter(({ ms }) => ms),
  );
  printTable(
    'Milliseconds a word at rate 1/2',
    ['q', 'n', ...MINIMISERS],
    [
      ...fields.map((q, row) => [q, q ** 3, ...times[row].map(figure)]),
      ['exponent', 'fitted from q = 8', ...curves.map((points) => fittedExponent(points.slice(2)).toFixed(2))],
      ['exponent', 'of the last step', ...curves.map((points) => slope(...points.slice(-2)).toFixed(2))],
    ],
  );
  const crossings = crossovers(curves);
  console.log(`\n${crossings.map(({ label }) => `- ${label}`).join('\n')}`);
  if (plot)
    writeFileSync(
      plot,
      plotToSvg((document) => draw(curves, crossings, document)),
    );
  target('exponent of auto from q = 32 to q = 64', lastExponent(), { most: 1.67 });
  target('Mulders–Storjohann / auto at q = 32', over(times[4][1], times[4][0]), { least: 4 });
  target('auto / the best named minimiser at rate 1/2, at worst', worstOf(times.map(autoOverBest)), { most: 1.2 });
}
