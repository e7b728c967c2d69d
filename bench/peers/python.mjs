// Beside SageMath, galois and reedsolo; and what it costs to call the library from Python.
import { HermitianCode, OnePointCode, UniqueDecoder } from 'hermitian-codes';
import { randomFrom, range, transmit } from '../../test/support/random.js';
import { inBench, installed, run } from '../commands.mjs';
import { decodableWords, decoding, figure, inTurns, printTable, target, timeEach } from '../support.mjs';

// The family, its code, and the least ratio to SageMath.
const CURVES = [
  ['Hermitian', { field: 16, curve: 'y^4 + y = x^5', m: 15 }, 300],
  ['Hermitian', { field: 25, curve: 'y^5 + y = x^6', m: 20 }, 300],
  ['norm-trace', { field: 8, curve: 'y^4 + y^2 + y = x^7', m: 18 }, 500],
  ['elliptic', { field: 121, curve: 'y^2 = x^3 + x', k: 36 }, 500],
  ['hyperelliptic', { field: 64, curve: 'y^2 + y = x^9', k: 32 }, 500],
];

/** `sage` is the command, or a Python that has SageMath. */
export function sage({ sage: command }) {
  const prefix = /sage$/.test(command) ? ['-python'] : [];
  if (!installed('SageMath', command, ...prefix, '-c', 'import sage.all')) return;
  const rows = CURVES.map(([family, options, least]) => {
    const code = new OnePointCode(options);
    const decoder = new UniqueDecoder(code);
    const errors = (code.designedDistance - 1) >> 1;
    const words = decodableWords(decoder, errors);
    const given = words.map(({ message, received }) => ({
      received: [...received],
      codeword: [...code.encode(message)],
    }));
    const input = JSON.stringify({ options, m: code.m, points: code.points(), words: given });
    const { setup, theirs, inside } = JSON.parse(
      run(command, [...prefix, inBench('peers/sage-decoder.py')], input).stdout,
    );
    const [ours] = timeEach([decoding(decoder, words)]);
    const name = `${family} [${code.n}, ${code.k}] over GF(${options.field})`;
    target(`SageMath / the library: ${name}`, theirs / ours, { least });
    if (inside && family === 'Hermitian')
      target(`SageMath / the library called from it: ${name}`, theirs / inside, { least: 100 });
    return [name, errors, figure(ours), figure(inside ?? undefined), figure(theirs), figure(setup)];
  });
  printTable(
    'Beside SageMath, on the same words',
    ['code', 'errors', 'ms a word', 'called from SageMath', "SageMath's own", 'its set-up in s'],
    rows,
  );
}

export function python({ python: command }) {
  if (!installed('hermitian_codes, galois or reedsolo', command, '-c', 'import hermitian_codes, galois, reedsolo'))
    return;
  const script = (...args) => JSON.parse(run(command, [inBench('peers/python-rates.py'), ...args.map(String)]).stdout);
  const rows = [
    ['a batch of [4096, 3582] on one thread', 'batch', 16, 3582, 197, 1 / 0.85],
    ['one call on [64, 10]', 'call', 4, 10, 24, 10],
  ].map(([name, kind, q, k, errors, most]) => {
    const decoder = new UniqueDecoder(new HermitianCode({ q, k }));
    // Both sides time a batch as a whole, slow words and garbage collection included.
    const count = kind === 'batch' ? 200 : 1;
    const random = randomFrom(1);
    const direct = decoding(
      decoder,
      range(count).map(() => transmit(decoder.code, random, errors)),
    );
    const calls = () => {
      for (let i = 0; i < count; i++) direct();
    };
    const times = inTurns(9, [() => timeEach([calls], { seconds: 0.7 })[0] / count, () => script(kind, q, k, errors)]);
    target(`time from Python / in the library: ${name}`, times[1] / times[0], { most: Number(most.toFixed(3)) });
    return [name, ...times.map(figure)];
  });
  printTable('From Python, in milliseconds a word', ['', 'the library', 'from Python'], rows);
  printTable(
    'RS(255,223) with 16 errors, from Python',
    ['', 'set-up and first word, s', 'ms a word'],
    ['hermitian_codes', 'galois', 'reedsolo'].map((name) => [name, ...script(name).map(figure)]),
  );
}
