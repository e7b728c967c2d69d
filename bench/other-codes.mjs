// Other moduli, large primes, subfield subcodes and codes from divisors, each beside a Hermitian code.
import { AGCode, HermitianCode, ReedSolomonCode, UniqueDecoder } from 'hermitian-codes';
import { decodableWords, decoding, figure, printTable, target, timeEach } from './support.mjs';

/** A function that decodes words with as many errors as half the distance allows. */
function atHalf(code) {
  const decoder = new UniqueDecoder(code);
  return decoding(decoder, decodableWords(decoder, decoder.radius.guaranteed));
}

const nameOf = (family, { n, k, field }) => `${family} [${n}, ${k}] over GF(${field.size})`;

function words() {
  const rows = [];
  const compare = (...contenders) => {
    const times = timeEach(contenders.map(([, code]) => atHalf(code)));
    rows.push(...contenders.map(([family, code], i) => [nameOf(family, code), figure(times[i])]));
    return times.map((ms) => ms / times[0]);
  };
  const [, aes] = compare(
    ['Hermitian', new HermitianCode({ q: 16, k: 3582 })],
    ['the same on the modulus 0x11b', new HermitianCode({ q: 16, k: 3582, modulus: 0x11b })],
  );
  target('another modulus / the Conway polynomial', aes, { most: 1.3 });
  const [, twoPoint, fermat] = compare(
    ['Hermitian', new HermitianCode({ q: 16, k: 2048 })],
    ['two-point', new AGCode({ field: 256, curve: 'y^16 + y = x^17', divisor: '2168*inf - (0, 0)' })],
    ['x¹⁷ + y¹⁷ + 1', new AGCode({ field: 256, curve: 'x^17 + y^17 + 1', divisor: '2167*(1 : 1 : 0)' })],
  );
  target('a two-point code / HermitianCode', twoPoint, { most: 1.5 });
  target("Magma's form of the curve / HermitianCode", fermat, { most: 3 });
  const standard = (field, n) => ['Reed–Solomon', new ReedSolomonCode({ field, n, k: n / 2 })];
  const [, prime, full] = compare(standard(65536, 4096), standard(65521, 4096), standard(65521, 65520));
  target('GF(65521) / GF(65536)', prime, { most: 4 });
  target('exponent over GF(65521) from n = 4096 to 65,520', Math.log(full / prime) / Math.log(65520 / 4096), {
    most: 1.9,
  });
  printTable('Milliseconds a word, at half the distance', ['code', 'a word'], rows);
}

function building() {
  const built = [
    ['binary Hermitian subcode', () => new HermitianCode({ q: 16, m: 3900 }).subfieldSubcode(2)],
    ['Suzuki', () => new AGCode({ field: 32, curve: 'y^32 + y = x^4*(x^32 + x)', divisor: '635*inf' })],
    [
      'Giulietti–Korchmáros',
      () => new AGCode({ field: 729, curve: 'y^28 = (x^3 + x)*((x^3 + x)^2 - 1)^4', divisor: '3136*inf' }),
    ],
  ].map(([family, build]) => {
    const start = performance.now();
    const { code } = new UniqueDecoder(build());
    return [nameOf(family, code), performance.now() - start];
  });
  const [unit] = timeEach([atHalf(new HermitianCode({ q: 32, k: 16384 }))]);
  for (const [name, ms] of built)
    target(`building ${name} / decoding Hermitian [32768, 16384]`, ms / unit, { most: 20 });
  printTable(
    'Milliseconds to build',
    ['code', 'to build'],
    built.map(([name, ms]) => [name, figure(ms)]),
  );
}

export function others() {
  words();
  building();
}
