// Distances and weights beside GAP's package GUAVA, on one thread. Both sides get only a generator matrix, but for the codes on
// curves, whose bound is where our search starts.
import { AGCode, LinearCode } from 'hermitian-codes';
import { wordFormatter } from '../../dist/cli/words/notation.js';
import { structureOf } from '../../dist/linear/linear-code.js';
import { randomFrom, range } from '../../test/support/random.js';
import { installed, run } from '../commands.mjs';
import { figure, inTurns, over, printTable, target, withSpread } from '../support.mjs';

const suzuki = (m) => new AGCode({ field: 8, curve: 'y^8 + y = x^2*(x^8 + x)', divisor: `${m}*inf` });
const randomBinary = (random) => LinearCode.from({ field: 2, rows: range(50).map(() => random.symbols(128, 2)) });
const distanceOf = (code) => code.searchDistance().lower;

const CASES = [
  ["the distance of Suzuki's [64, 9]", 'MinimumDistance', 100, () => suzuki(21), distanceOf],
  ["the weights of Suzuki's [64, 8]", 'WeightDistribution', 100, () => suzuki(20), (code) => code.weightDistribution()],
  ['the distance of a random binary [128, 50]', 'MinimumWeight', 3, () => randomBinary(randomFrom(1)), distanceOf],
];

/** The time is that on the clock, since `MinimumWeight` is another process. */
function inGap(code, method) {
  const format = wordFormatter(structureOf(code).alphabet.field, 'gap');
  const rows = code.generatorMatrix().map((row) => format(row));
  const script = `LoadPackage("guava");; C := GeneratorMatCode([${rows}], GF(${code.field.size}));;
    start := NanosecondsSinceEpoch();; answer := ${method}(C);;
    Print("\\nRESULT ", [NanosecondsSinceEpoch() - start, answer], "\\n");`;
  const [nanoseconds, answer] = JSON.parse(run('gap', ['-q'], script).stdout.split('RESULT')[1]);
  return { seconds: nanoseconds / 1e9, answer };
}

export function guava() {
  if (!installed('GUAVA', 'gap', '-q', '-c', 'QuitGap(LoadPackage("guava") = true);')) return;
  const rows = CASES.map(([name, method, least, build, compute]) => {
    const answers = new Set();
    const [ours, theirs] = inTurns(3, [
      () => {
        const code = build();
        const start = performance.now();
        answers.add(String(compute(code)));
        return (performance.now() - start) / 1000;
      },
      () => {
        const { seconds, answer } = inGap(build(), method);
        answers.add(String(answer));
        return seconds;
      },
    ]);
    if (answers.size > 1) throw new Error(`${name} differs: ${[...answers].join(' against ')}`);
    target(`time of ${method} / ours: ${name}`, over(theirs, ours), { least });
    return [name, figure(ours), `${figure(theirs)}, \`${method}\``, withSpread(over(theirs, ours))];
  });
  printTable('Seconds beside GUAVA', ['', 'ours', 'GUAVA', 'ratio'], rows);
}
