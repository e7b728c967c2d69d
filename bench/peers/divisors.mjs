// Codes from divisors beside SageMath. Neither side's set-up includes loading its library.
import { AGCode, UniqueDecoder } from 'hermitian-codes';
import { inBench, installed, run } from '../commands.mjs';
import { decodableWords, decoding, figure, printTable, target, timeEach } from '../support.mjs';

const CODES = [
  [
    'two-point',
    { field: 9, curve: 'y^3 + y - x^4', divisor: '18*inf - (0, 0)' },
    [
      [18, null],
      [-1, [0, 0]],
    ],
  ],
  ['Klein', { field: 8, curve: 'x^3*y + y^3 + x', divisor: '9*(0, 0)', n: 21 }, [[9, [0, 0]]]],
];

export function divisors({ sage: command }) {
  const prefix = /sage$/.test(command) ? ['-python'] : [];
  if (!installed('SageMath', command, ...prefix, '-c', 'import sage.all')) return;
  const rows = CODES.map(([family, options, terms]) => {
    const start = performance.now();
    const decoder = new UniqueDecoder(new AGCode(options));
    const built = (performance.now() - start) / 1000;
    const { code } = decoder;
    const errors = (code.designedDistance - 1) >> 1;
    const words = decodableWords(decoder, errors);
    const given = words.map(({ message, received }) => ({
      received: [...received],
      codeword: [...code.encode(message)],
    }));
    const input = JSON.stringify({ ...options, terms, points: code.points(), words: given });
    const { setup, theirs } = JSON.parse(run(command, [...prefix, inBench('peers/sage-divisor.py')], input).stdout);
    const [ours] = timeEach([decoding(decoder, words)]);
    const name = `${family} [${code.n}, ${code.k}] over GF(${options.field})`;
    target(`SageMath / the library: ${name}`, theirs / ours, { least: 300 });
    target(`SageMath's set-up / the library's: ${name}`, setup / built, { least: 100 });
    return [name, errors, ...[ours, theirs, built, setup].map(figure)];
  });
  printTable(
    'Codes from divisors beside SageMath',
    ['code', 'errors', 'ms a word', "SageMath's", 'set-up in s', "SageMath's"],
    rows,
  );
}
