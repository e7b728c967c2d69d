// Other moduli, large primes, subfield subcodes and codes from divisors, each beside a Hermitian code.
import { AGCode, HermitianCode, ReedSolomonCode } from 'hermitian-codes';
import { timeAfresh } from './commands.mjs';
import { atHalf, exponent, figure, inTurns, meanTime, over, printTable, target, timeEach } from './support.mjs';

const nameOf = (family, { n, k, field }) => `${family} [${n}, ${k}] over GF(${field.size})`;

export function others() {
  const rows = [];
  const compare = (...contenders) => {
    const times = timeEach(contenders.map(([, code]) => atHalf(code)));
    rows.push(...contenders.map(([family, code], i) => [nameOf(family, code), figure(times[i])]));
    return times.map((ms) => over(ms, times[0]));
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
  target('exponent over GF(65521) from n = 4096 to 65,520', exponent(full, prime, 65520 / 4096), {
    most: 1.9,
  });
  printTable('Milliseconds a word, at half the distance', ['code', 'a word'], rows);
}

export function building() {
  const onCurve = (lib, options) => new lib.UniqueDecoder(new lib.AGCode(options));
  const cases = [
    [
      'the binary subcode of Hermitian [4096, 3781]',
      (lib) => new lib.UniqueDecoder(new lib.HermitianCode({ q: 16, m: 3900 }).subfieldSubcode(2)),
    ],
    ['the Hermitian hull of Hermitian [4096, 881]', (lib) => new lib.HermitianCode({ q: 16, m: 1000 }).hermitianHull()],
    ['Suzuki [1024, 512]', onCurve, { field: 32, curve: 'y^32 + y = x^4*(x^32 + x)', divisor: '635*inf' }],
    [
      'Giulietti–Korchmáros [6075, 3038]',
      onCurve,
      { field: 729, curve: 'y^28 = (x^3 + x)*((x^3 + x)^2 - 1)^4', divisor: '3136*inf' },
    ],
  ];
  const [unit, ...times] = inTurns(3, [
    meanTime(atHalf(new HermitianCode({ q: 32, k: 16384 })), 400),
    ...cases.map(([, build, argument]) => timeAfresh(build, argument)),
  ]);
  for (const [i, [name]] of cases.entries())
    target(`building ${name} / decoding Hermitian [32768, 16384]`, over(times[i], unit), { most: 20 });
  printTable(
    'Milliseconds to build',
    ['', 'milliseconds'],
    cases.map(([name], i) => [name, figure(times[i])]),
  );
}
