// What it costs to decode past half the distance: interleaving and soft decisions.
import { ChaseDecoder, HermitianCode, InterleavedDecoder, KoetterVardyDecoder, UniqueDecoder } from 'hermitian-codes';
import { randomFrom, range, transmitTogether } from '../test/support/random.js';
import { cycling, decodableWords, decoding, figure, printTable, target, timeEach } from './support.mjs';

function interleaved() {
  const code = new HermitianCode({ q: 16, k: 3582 });
  const unique = new UniqueDecoder(code);
  const cases = [
    [4, 320],
    [16, 413],
  ];
  const joint = cases.map(([depth, errors]) => {
    const decoder = new InterleavedDecoder(code, { depth });
    const groups = range(4).map((seed) =>
      transmitTogether(code, randomFrom(seed), depth, errors).map(({ received }) => received),
    );
    return cycling(
      groups.filter((words) => decoder.decode(words).ok),
      (words) => decoder.decode(words),
    );
  });
  const [single, ...times] = timeEach([decoding(unique, decodableWords(unique, 197)), ...joint]);
  printTable(
    'Milliseconds for interleaved words of [4096, 3582]',
    ['depth', 'wrong positions', 'all the words'],
    [[1, 197, figure(single)], ...cases.map((row, i) => [...row, figure(times[i])])],
  );
  target('depth 4 / four single words', times[0] / (4 * single), { most: 5 });
}

/** A codeword's bits through BPSK with Gaussian noise. */
function llrsOf(code, random, ebn0) {
  const variance = code.n / (2 * code.k * 10 ** (ebn0 / 10));
  const uniform = () => (random.below(2 ** 30) + 0.5) / 2 ** 30;
  const bits = [...code.encode(random.symbols(code.k, 16))].flatMap((symbol) => range(4).map((i) => (symbol >> i) & 1));
  return Float64Array.from(bits, (bit) => {
    const noise = Math.sqrt(-2 * variance * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    return (2 * (1 - 2 * bit + noise)) / variance;
  });
}

function soft() {
  const code = new HermitianCode({ q: 4, k: 32 });
  const random = randomFrom(5);
  const unique = new UniqueDecoder(code);
  const batches = range(10).map(() => range(100).map(() => ({ llrs: llrsOf(code, random, 5) })));
  const decoders = {
    'Chase 8': new ChaseDecoder(code, { positions: 8 }),
    'Kötter–Vardy 4': new KoetterVardyDecoder(code, { ell: 4 }),
  };
  const hard = decoding(unique, decodableWords(unique, unique.radius.guaranteed));
  // Their time varies much from word to word, so a turn is a hundred words.
  const times = timeEach(
    [
      () => range(100).map(hard),
      ...Object.values(decoders).map((decoder) =>
        cycling(batches, (batch) => batch.map((word) => decoder.decode(word))),
      ),
    ],
    { turns: 10 },
  ).map((ms) => ms / 100);
  printTable(
    'Milliseconds a word of [64, 32], on average',
    ['unique, at its radius', ...Object.keys(decoders).map((name) => `${name} at 5 dB`)],
    [times.map(figure)],
  );
  for (const [i, name] of Object.keys(decoders).entries())
    target(`${name} / unique`, times[i + 1] / times[0], { most: 100 });
}

export function beyond() {
  interleaved();
  soft();
}
