import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { hermitian } from '../support/command.js';

const gap = (script) =>
  execFileSync('gap', ['-q'], {
    input: `LoadPackage("guava");; SetPrintFormattingStatus("*stdout*", false);; ${script}`,
    encoding: 'utf8',
  });

test.each([
  ['ReedSolomonCode(15, 5)', '--reed-solomon --n 15 --k 11', 2],
  ['ReedSolomonCode(8, 5)', '--reed-solomon --n 8 --k 4', 2],
  ['ReedSolomonCode(63, 9)', '--reed-solomon --n 63 --k 55', 4],
  ['BCHCode(15, 5, GF(2))', '--bch --n 15 --k 7', 2],
  ['BCHCode(23, 5, GF(2))', '--bch --n 23 --k 12', 2],
  ['BCHCode(63, 7, GF(2))', '--bch --n 63 --t 3', 3],
  ['BCHCode(26, 5, GF(3))', '--bch --n 26 --t 2 --field 3', 2],
  ['BCHCode(15, 5, GF(4))', '--bch --n 15 --t 2 --field 4', 2],
])("words go both ways with GUAVA's %s", (theirs, ours, errors) => {
  const flags = `${ours} --convention gap --notation gap`;
  const words = gap(`C := ${theirs};; for i in [1..5] do Print(List(VectorCodeword(Random(C)), x -> x), "\\n"); od;`);
  const received = hermitian(`corrupt ${flags} --errors ${errors} --seed 1`, { input: words }).stdout;
  expect(hermitian(`decode ${flags} --output codeword`, { input: received }).stdout).toBe(words);
  const { k } = JSON.parse(hermitian(`info ${ours} --convention gap --json`).stdout);
  const codeword = hermitian(`encode ${flags}`, {
    input: Array.from({ length: k }, (_, i) => Number(i % 3 === 0)).join(' '),
  }).stdout;
  expect(gap(`C := ${theirs};; Print([Dimension(C), Codeword(${codeword}, C) in C]);`)).toBe(`[ ${k}, true ]`);
});
