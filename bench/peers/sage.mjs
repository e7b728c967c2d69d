// Beside SageMath's decoder for AG codes. Neither side's set-up includes loading its library.
import { AGCode, InformationSetDecoder, LinearCode, OnePointCode, UniqueDecoder } from 'hermitian-codes';
import { randomFrom, range } from '../../test/support/random.js';
import { inBench, installed, run } from '../commands.mjs';
import { decoding, figure, freshWords, over, printTable, Rounds, target, timeEach, withSpread } from '../support.mjs';

const ROUNDS = 5;
const WORDS_IN_ROUND = 6;

// The family, its code, the least ratio to SageMath, and any divisor as multiples of points, where null is at infinity.
const CODES = [
  ['Hermitian', { field: 16, curve: 'y^4 + y = x^5', m: 15 }, 300],
  ['Hermitian', { field: 25, curve: 'y^5 + y = x^6', m: 20 }, 300],
  ['norm-trace', { field: 8, curve: 'y^4 + y^2 + y = x^7', m: 18 }, 500],
  ['elliptic', { field: 121, curve: 'y^2 = x^3 + x', k: 36 }, 500],
  ['hyperelliptic', { field: 64, curve: 'y^2 + y = x^9', k: 32 }, 500],
  [
    'two-point',
    { field: 9, curve: 'y^3 + y = x^4', divisor: '18*inf - (0, 0)' },
    300,
    [
      [18, null],
      [-1, [0, 0]],
    ],
  ],
  ['Klein', { field: 8, curve: 'x^3*y + y^3 + x = 0', divisor: '9*(0, 0)', n: 21 }, 300, [[9, [0, 0]]]],
];

/** `sage` is the command, or a Python that has SageMath. */
export function sage({ sage: command }) {
  const prefix = /sage$/.test(command) ? ['-python'] : [];
  if (!installed('SageMath', command, ...prefix, '-c', 'import sage.all')) return;
  const rows = CODES.map(([family, options, least, terms]) => {
    const start = performance.now();
    const decoder = new UniqueDecoder(new (terms ? AGCode : OnePointCode)(options));
    const built = (performance.now() - start) / 1000;
    const { code } = decoder;
    const errors = (code.designedDistance - 1) >> 1;
    const draw = freshWords(code, errors);
    const wordsOf = (count) =>
      range(count).map(() => {
        const { received } = draw();
        return { received: [...received], codeword: [...decoder.decode(received).codeword] };
      });
    const input = JSON.stringify({
      options,
      terms: terms ?? [[code.m, null]],
      points: code.points(),
      theirs: range(ROUNDS).map(() => wordsOf(WORDS_IN_ROUND)),
      // Our first rounds warm the compiler up.
      inside: range(2 * ROUNDS).map(() => wordsOf(500)),
      ours: [process.execPath, inBench('peers/word-time.mjs'), JSON.stringify(options), String(errors)],
    });
    const reply = JSON.parse(run(command, [...prefix, inBench('peers/sage-decoder.py')], input).stdout);
    const [ours, inside, theirs] = [reply.ours, reply.inside, reply.theirs].map(
      (times) => times && new Rounds(times.slice(-ROUNDS)),
    );
    const name = `${family} [${code.n}, ${code.k}] over GF(${options.field})`;
    target(`SageMath / the library: ${name}`, over(theirs, ours), { least });
    if (inside && family === 'Hermitian')
      target(`SageMath / the library called from it: ${name}`, over(theirs, inside), { least: 100 });
    if (terms) target(`SageMath's set-up / the library's: ${name}`, reply.setup / built, { least: 100 });
    return [
      name,
      errors,
      ...[ours, inside, theirs].map(figure),
      withSpread(over(theirs, ours)),
      figure(built),
      figure(reply.setup),
    ];
  });
  printTable(
    'Beside SageMath, in milliseconds a word and seconds of set-up',
    ['code', 'errors', 'ours', 'ours, called from SageMath', "SageMath's", 'ratio', 'our set-up', "SageMath's"],
    rows,
  );
}

export function isd({ sage: command }) {
  const prefix = /sage$/.test(command) ? ['-python'] : [];
  if (!installed('SageMath', command, ...prefix, '-c', 'import sage.all')) return;
  const [random, errors] = [randomFrom(1), 7];
  const rows = range(64).map(() => random.symbols(128, 2));
  const decoder = new InformationSetDecoder(LinearCode.from({ field: 2, rows }), { radius: errors });
  const draw = freshWords(decoder.code, errors);
  const words = () =>
    range(40)
      .map(draw)
      .map(({ received }) => ({ received: [...received], codeword: [...decoder.decode(received).codeword] }));
  // The first round lets SageMath calibrate its search.
  const input = JSON.stringify({ rows, errors, rounds: range(ROUNDS + 1).map(words) });
  const theirs = new Rounds(
    JSON.parse(run(command, [...prefix, inBench('peers/sage-information-sets.py')], input).stdout).slice(1),
  );
  const [ours] = timeEach([decoding(decoder, errors)], { rounds: ROUNDS });
  target('SageMath / the library: information sets', over(theirs, ours), { least: 30 });
  printTable(
    'Milliseconds for 7 errors in a random binary [128, 64] code',
    ['ours', "SageMath's", 'ratio'],
    [[figure(ours), figure(theirs), withSpread(over(theirs, ours))]],
  );
}
