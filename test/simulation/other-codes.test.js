import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ChaseDecoder, HermitianCode, UniqueDecoder } from '../../dist/index.js';
import { checkResult, replay, simulate } from '../../dist/simulation/node.js';
import { resultsToSvg } from '../../dist/simulation/svg.js';
import { ROOT } from '../support/command.js';
import { range } from '../support/random.js';

const counts = ({ version, code, points }) => [
  version,
  code,
  points.map(({ successes, wrong, bitErrors, failed }) => [successes, wrong, bitErrors, failed]),
];

test.each(['divisor', 'bch'])('the frozen result of version 3 for a %s code is read, repeated and plotted', (name) => {
  const stored = JSON.parse(readFileSync(join(ROOT, `test/data/frozen/simulation-v3-${name}.json`), 'utf8'));
  const { code, decoder, seed, trials, points } = stored;
  const again = simulate({ code, decoder, seed, trials, ebn0: points.map(({ ebn0 }) => ebn0) });
  expect([counts(checkResult(stored)), counts(again)]).toEqual([counts(stored), counts(stored)]);
  expect(resultsToSvg([stored, again])).toContain(
    name === 'bch' ? 'Reed–Solomon subcode [63, 45] over GF(2)' : 'dual of',
  );
});

test('only a code that the earlier versions cannot describe has version 3', () => {
  const versionOf = (code) => simulate({ code, errors: 1, trials: 1 }).version;
  expect(
    [{ modulus: 19 }, { modulus: 25 }, { subfield: 2 }].map((extra) => versionOf({ q: 4, m: 48, ...extra })),
  ).toEqual([1, 3, 3]);
});

test('a binary subcode sends one bit a symbol', () => {
  const result = simulate({ code: { q: 4, m: 48, subfield: 2 }, ebn0: 3, trials: 50 });
  const [{ bitErrors, bitErrorRate }] = result.points;
  expect([replay(result, 0, 0).llrs.length, bitErrors > 0, bitErrorRate]).toEqual([64, true, bitErrors / 50 / 64]);
});

test.each([
  [{ name: 'unique' }, (code, { received }) => new UniqueDecoder(code).decode(received)],
  [{ name: 'chase', positions: 5 }, (code, { llrs }) => new ChaseDecoder(code, { positions: 5 }).decode({ llrs })],
])('the failures with %j are those of whole decodes of the replayed words', (decoder, decode) => {
  const code = new HermitianCode({ q: 2, m: 4 });
  const result = simulate({ code: { q: 2, m: 4 }, decoder, ebn0: 0, trials: 300, maxFailures: 300 });
  const failing = range(300).filter((trial) => {
    const words = replay(result, 0, trial);
    return String(decode(code, words).message) !== String(words.message);
  });
  expect([failing.length > 20, result.points[0].failed.map(({ trial }) => trial)]).toEqual([true, failing]);
});

test('a stored result keeps the pivot that it ran with, and a new one records the best', () => {
  const read = (name) => JSON.parse(readFileSync(join(ROOT, `test/data/frozen/simulation-${name}.json`), 'utf8'));
  const [old, recent] = [read('v3-first-pivot'), read('v4-pivot')];
  const options = { code: old.code, errors: 1, trials: old.trials };
  expect([checkResult(old).code.pivot, old.points[0].successes]).toEqual(['inf', 0]);
  expect(counts(simulate(options, { resume: old }))).toEqual(counts(checkResult(old)));
  expect([counts(simulate(options)), counts(checkResult(recent))]).toEqual([counts(recent), counts(recent)]);
  expect([recent.version, recent.code.pivot, recent.points[0].successes]).toEqual([4, '(0, 0)', 20]);
});
