// Random codes of every class, of any rate and on any share of their curve's points.
import { AGCode, BCHCode, GoppaCode, HermitianCode, OnePointCode, ReedSolomonCode } from '../../dist/index.js';

const CAB_CURVES = [
  [16, 'y^2 + y = x^5'],
  [16, 'y^8 + y^4 + y^2 + y = x^15'],
  [27, 'y^3 - y = x^13'],
  [32, 'y^2 + y = x^3'],
  [49, 'y^5 = x^7 + x + 1'],
  [64, 'y^8 + y = x^3'],
  [64, 'y^4 + y^2 + y = x^9'],
  [101, 'y^2 = x^3 + 2*x + 3'],
  [256, 'line'],
];

/** Each has a divisor in which M and N stand for multiples, and its genus. */
const DIVISORS = [
  [16, 'y^4 + y = x^5', 'M*inf - N*(0, 0)', 6],
  [25, 'y^5 + y = x^6', 'M*inf + N*(0, 0)', 10],
  [16, 'x^5 + y^5 + 1', 'M*(1 : 1 : 0)', 6],
  [64, 'x^3*y + y^3 + x', 'M*(0, 0) - N*(1 : 0 : 0)', 3],
  [64, 'y^8 + y = x^2*(x^8 + x)', 'M*inf', 14],
  [64, 'y^9 = (x^2 + x)*(x^2 + x + 1)^3', 'M*inf', 10],
  [53, 'y^2 = x^6 + x + 1', 'M*(0, 1) - zeros(x^2 + 2)', 2],
];

const lengthOf = (all, random) => (random.below(2) ? all : all - random.below(random.pick([4, all >> 1])));
const dimensionOf = (n, random) => 1 + random.below(random.pick([n, n, n >> 3]));

const CLASSES = {
  Hermitian(random) {
    const q = random.pick([4, 5, 7]);
    const n = lengthOf(q ** 3, random);
    return [HermitianCode, { q, n, k: dimensionOf(n, random), systematic: random.below(2) === 0 }];
  },
  improved(random) {
    const q = random.pick([4, 5, 7]);
    return [HermitianCode, { q, n: lengthOf(q ** 3, random), distance: 2 + random.below(q * q) }];
  },
  'one-point'(random) {
    const [field, curve] = random.pick(CAB_CURVES);
    const all = new OnePointCode({ field, curve, k: 1 }).points();
    const n = lengthOf(all.length, random);
    const places = random.below(3) ? { n } : { points: random.shuffled(all).slice(0, n) };
    return [OnePointCode, { field, curve, ...places, k: dimensionOf(n, random) }];
  },
  'Reed–Solomon'(random) {
    const field = random.pick([16, 29, 256]);
    const n = lengthOf(field - 1, random);
    return [ReedSolomonCode, { field, n, k: dimensionOf(n, random), firstRoot: random.below(9) }];
  },
  'any divisor'(random) {
    const [field, curve, terms, genus] = random.pick(DIVISORS);
    const other = 1 + random.below(6);
    const divisorOf = (multiple) => terms.replace('M', multiple).replace('N', other);
    const n = lengthOf(new AGCode({ field, curve, divisor: divisorOf(30) }).n, random);
    return [AGCode, { field, curve, n, divisor: divisorOf(other + genus + 3 + dimensionOf(n - 3, random)) }];
  },
};

export const CLASS_NAMES = Object.keys(CLASSES);

const someOf = ({ n }, random) => random.shuffled([...Array(n).keys()]).slice(0, 1 + random.below(5));
const halfRate = (random) => new HermitianCode({ q: 5, m: 40 + random.below(60) });

/** The codes that lie in a code on a curve, and are given by a matrix. */
export const SUBCODES = {
  BCH: (random) =>
    new BCHCode({
      n: 900 + random.below(100),
      t: random.pick([2, 9, 70]) + random.below(9),
      field: random.pick([2, 3]),
    }),
  Goppa: (random) =>
    new GoppaCode({ extension: 1024, polynomial: `x^${random.pick([3, 12, 70]) + random.below(9)} + x + a` }),
  derived(random) {
    const code = halfRate(random);
    return random.pick([
      () => code.shortened(someOf(code, random)),
      () => code.hermitianHull(),
      () => code.shortened([0]).punctured([random.below(100)]),
      () => new HermitianCode({ q: 8, m: 400 + random.below(80) }).subfieldSubcode(2),
    ])();
  },
};

/** A code of this class, and its options as text. */
export function anyCode(name, random) {
  if (name in SUBCODES) return { code: SUBCODES[name](random), label: name };
  const [Class, options] = CLASSES[name](random);
  return { code: new Class(options), label: JSON.stringify({ ...options, points: options.points?.length }) };
}
