// What it costs to decode past half the distance: interleaving and soft decisions.
import { ChaseDecoder, HermitianCode, InterleavedDecoder, KoetterVardyDecoder } from 'hermitian-codes';
import { randomFrom, range, transmitTogether } from '../test/support/random.js';
import { atHalf, combine, figure, over, printTable, target, timeEach } from './support.mjs';

function interleaved() {
  const code = new HermitianCode({ q: 16, k: 3582 });
  const random = randomFrom(1);
  const cases = [
    [4, 320],
    [16, 413],
  ];
  const joint = cases.map(([depth, errors]) => {
    const decoder = new InterleavedDecoder(code, { depth });
    return {
      draw: () => transmitTogether(code, random, depth, errors).map(({ received }) => received),
      run: (words) => decoder.decode(words),
    };
  });
  const [single, ...times] = timeEach([atHalf(code), ...joint]);
  printTable(
    'Milliseconds for interleaved words of [4096, 3582]',
    ['depth', 'wrong positions', 'all the words'],
    [[1, 197, figure(single)], ...cases.map((row, i) => [...row, figure(times[i])])],
  );
  target(
    'depth 4 / four single words',
    combine((four, one) => four / (4 * one), times[0], single),
    { most: 5 },
  );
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
  const decoders = {
    'Chase 8': new ChaseDecoder(code, { positions: 8 }),
    'Kötter–Vardy 4': new KoetterVardyDecoder(code, { ell: 4 }),
  };
  const draw = () => ({ llrs: llrsOf(code, random, 5) });
  const times = timeEach([
    atHalf(code),
    ...Object.values(decoders).map((decoder) => ({ draw, run: (word) => decoder.decode(word) })),
  ]);
  printTable(
    'Milliseconds a word of [64, 32], on average',
    ['unique, at its radius', ...Object.keys(decoders).map((name) => `${name} at 5 dB`)],
    [times.map(figure)],
  );
  for (const [i, name] of Object.keys(decoders).entries())
    target(`${name} / unique`, over(times[i + 1], times[0]), { most: 100 });
}

export function beyond() {
  interleaved();
  soft();
}
