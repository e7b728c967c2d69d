import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { failureRate, simulate } from '../../dist/simulation/index.js';
import { hermitian, scratch } from '../support/command.js';

const CODES = [
  ['reed-solomon n=255 k=239', { reedSolomon: true, n: 255, k: 239 }],
  ['q=16 k=3839', { q: 16, k: 3839 }],
];
const compare = (flags, codes = CODES.map(([text]) => text)) =>
  hermitian(['compare', ...codes.flatMap((text) => ['--code', text]), ...flags.split(' ').filter(Boolean)]);

test.each([
  ['', (ebn0) => ({ ebn0 })],
  ['--modulation qam16 --target 1e-200', (ebn0) => ({ ebn0, modulation: 'qam16' })],
  ['--probability --erasures 4', (probability) => ({ probability, erasures: 4 })],
  ['--bit-probability', (bitProbability) => ({ bitProbability })],
  [
    '--burst-length 9 --probability 1e-4 --interleave 8',
    (probability) => ({ probability: 1e-4, burst: { probability, length: 9 }, interleave: 8 }),
  ],
  [
    '--burst-length 2 --burst-probability 1e-6 --target 1e-5',
    (probability) => ({ probability, burst: { probability: 1e-6, length: 2 } }),
  ],
])('compare %s finds the channels at which the rates are the target', (flags, channelAt) => {
  const { target, quantity, codes } = JSON.parse(compare(`${flags} --json`).stdout);
  for (const [i, { threshold, gain, sameData, k }] of codes.entries()) {
    const rateAt = (value) => failureRate({ code: CODES[i][1], ...channelAt(value) }).rate;
    expect(rateAt(threshold) / target).toBeCloseTo(1, 2);
    expect(rateAt(sameData.threshold) / (k / 239) / target).toBeCloseTo(1, 2);
    expect(
      quantity === 'ebn0' ? threshold + gain - codes[0].threshold : (gain * codes[0].threshold) / threshold - 1,
    ).toBeCloseTo(0, 4);
  }
});

test('its CSV has a row for each code, and its plot an uncoded curve and a dashed bound', () => {
  const plot = join(scratch(), 'codes.svg');
  const { stdout } = compare(`--csv --plot ${plot}`, [
    'q=4 k=10',
    'field=16 curve="-y^2 - y = x^5" k=10 decoder=gs s=2',
  ]);
  expect(stdout.split('\n').slice(0, 3)).toEqual([
    'code,n,k,field,rate,errors,exact,ebn0,gain,sameData,sameDataGain',
    expect.stringMatching(/^"Hermitian \[64, 10\] over GF\(16\)",64,10,16,0.15625,24,true,[\d.]+,0,/),
    expect.stringMatching(/^"'-y\^2.*Guruswami.*,false,/),
  ]);
  expect(readFileSync(plot, 'utf8')).toMatch(/stroke-dasharray="7 4".*an upper bound.*uncoded/s);
});

test.each([
  [
    '--burst-length 20 --burst-probability 1e-4',
    2,
    'no symbol error probability reaches the target 1e-12 with Reed–Solomon',
  ],
  ['--probability --erasures 20', 0, 'no symbol error probability reaches the target 1e-12 with Reed–Solomon'],
  ['--target 0', 2, 'the target must be a rate'],
  ['--modulation qam64', 2, 'fills no whole number of levels'],
  ['--burst-length 0.5', 2, 'at least one symbol'],
  ['--code kk=3', 2, '--code "kk=3": unknown option'],
])('compare %s has its own message', (flags, status, message) => {
  expect(compare(flags)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('plots have the exact curve or its bound, or else the bit error rates', () => {
  const [result, picture] = ['result.json', 'rates.svg'].map((name) => join(scratch(), name));
  const drawn = (line) => (hermitian(line).status === 0 ? readFileSync(picture, 'utf8') : '');
  const flags = `simulate --q 4 --k 32 --trials 300 --plot ${picture}`;
  expect(drawn(`${flags} --probability 0..0.1:0.05 --burst-probability 0.02 --burst-length 5`)).toContain(
    'the exact rate',
  );
  expect(drawn(`${flags} --bit-probability 0.03,0.05 --decoder power`)).toMatch(/upper bound.*stroke-dasharray="7 4"/s);
  writeFileSync(result, JSON.stringify(simulate({ code: { q: 4, k: 32 }, ebn0: [3, 4], trials: 300 })));
  expect(drawn(`plot ${result} --bit-errors --output ${picture}`)).toContain('Bit error rate');
  expect(hermitian(`${flags} --errors 3 --bit-errors`).stderr).toContain('--bit-errors needs');
});

test.each([
  ['--q 16 --n 255 --k 239', 8],
  ['--q 4 --n 16 --k 6', 5],
  ['--q 16 --k 3839', undefined],
  ['--reed-solomon --n 255 --k 239', undefined],
])('info %s says whether Reed–Solomon corrects more', (flags, errors) => {
  expect(/Reed–Solomon code over .* corrects more: (\d+)/.exec(hermitian(`info ${flags}`).stdout)?.[1]).toBe(
    errors?.toString(),
  );
});

const compared = (codes, flags) =>
  JSON.parse(hermitian(['compare', ...codes.flatMap((code) => ['--code', code]), ...flags.split(' '), '--json']).stdout)
    .codes;

test('the same data is right where a long frame holds thousands of short ones', () => {
  const codes = ['bch n=15 k=7', 'q=16 k=3839'];
  const { threshold, gain } = compared(codes, '--bit-probability --target 0.01')[1].sameData;
  expect([threshold.toExponential(2), gain.toPrecision(3)]).toEqual(['5.45e-3', '0.178']);
  // Bursts that never start leave the symmetric channel, also where the chance of success is below any double.
  for (const target of [0.01, 0.3]) {
    const [plain, bursty] = ['', ' --burst-probability 0 --burst-length 3'].map(
      (bursts) => compared(codes, `--probability --target ${target}${bursts}`)[1].sameData.threshold,
    );
    expect(bursty / plain).toBeCloseTo(1, 4);
  }
});

test('each code may have its own interleaving, and shows its delay', () => {
  const bursts = '--burst-length 20 --target 1e-6';
  const rows = compared(['reed-solomon n=255 k=239 interleave=16', 'q=16 k=3839'], bursts);
  const [alone] = compared(['reed-solomon n=255 k=239'], `${bursts} --interleave 16`);
  expect([rows.map(({ delay }) => delay), rows[0].threshold]).toEqual([[4080, 4096], alone.threshold]);
  expect(rows[1].sameData.gain).toBeLessThan(1);
  expect(hermitian(['compare', '--code', 'q=4 k=30 interleave=2']).stderr).toContain('interleave needs burst');
});
