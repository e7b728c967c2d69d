// What it costs to call the library from Python; and beside galois and reedsolo.
import { HermitianCode, UniqueDecoder } from 'hermitian-codes';
import { inBench, installed, run } from '../commands.mjs';
import { combine, decoding, figure, meanTime, over, printTable, Rounds, target } from '../support.mjs';

const ROUNDS = 7;

export function python({ python: command }) {
  if (!installed('hermitian_codes, galois or reedsolo', command, '-c', 'import hermitian_codes, galois, reedsolo'))
    return;
  const script = (...args) => JSON.parse(run(command, [inBench('peers/python-rates.py'), ...args.map(String)]).stdout);
  /** The milliseconds of a word in the library, of one from Python, and of an empty round trip to the child. */
  const measure = (kind, q, k, errors) => {
    const direct = meanTime(decoding(new UniqueDecoder(new HermitianCode({ q, k })), errors), 400);
    const rounds = Array.from({ length: ROUNDS }, () => [direct(), ...script(kind, q, k, errors)]);
    return [0, 1, 2].map((i) => new Rounds(rounds.map((times) => times[i])));
  };
  const [batch, call] = [measure('batch', 16, 3582, 197), measure('call', 4, 10, 24)];
  target('a batch from Python / in the library', over(batch[1], batch[0]), { most: 1.5 });
  target(
    'what a call from Python adds / an empty round trip',
    combine((direct, called, empty) => (called - direct) / empty, ...call),
    { most: 4 },
  );
  printTable(
    'From Python, in milliseconds a word',
    ['', 'the library', 'from Python', 'an empty round trip'],
    [
      ['a batch of [4096, 3582] on one thread', ...batch.slice(0, 2).map(figure), '–'],
      ['one call on [64, 10]', ...call.map(figure)],
    ],
  );
  printTable(
    'RS(255,223) with 16 errors, from Python',
    ['', 'set-up and first word, s', 'ms a word'],
    ['hermitian_codes', 'galois', 'reedsolo'].map((name) => [name, ...script(name).map(figure)]),
  );
}
