// Random codes on random curves, each with a plain model that shares nothing with the library.
import { OnePointCode } from '../../dist/index.js';
import { allVectors, fieldOfSize } from './model.js';
import { randomFrom, range } from './random.js';

const SHAPES = [
  [1, 1],
  [1, 3],
  [2, 1],
  [2, 3],
  [2, 3],
  [2, 5],
  [3, 2],
  [3, 4],
  [3, 5],
  [4, 3],
  [4, 5],
  [5, 2],
  [2, 7],
  [4, 7],
];

/** Curves with whole fibres, or with only ramified points. */
const SPECIAL = [
  [
    4,
    2,
    3,
    [
      [0, 1, 1],
      [3, 0, 1],
    ],
  ],
  [
    9,
    3,
    4,
    [
      [0, 1, 1],
      [4, 0, 2],
    ],
  ],
  [
    16,
    4,
    5,
    [
      [0, 1, 1],
      [5, 0, 1],
    ],
  ],
  [
    16,
    2,
    5,
    [
      [0, 1, 1],
      [5, 0, 1],
    ],
  ],
  [
    8,
    4,
    7,
    [
      [0, 2, 1],
      [0, 1, 1],
      [7, 0, 1],
    ],
  ],
  [
    5,
    2,
    5,
    [
      [5, 0, 4],
      [1, 0, 1],
    ],
  ],
  [
    7,
    3,
    7,
    [
      [7, 0, 6],
      [1, 0, 1],
    ],
  ],
  [8, 2, 1, [[1, 0, 1]]],
];

function spell(F, terms) {
  const logarithm = (c) => range(F.size).find((e) => F.pow(F.generator, e) === c);
  return terms.map(([i, j, c]) => `a^${logarithm(c)}*x^${i}*y^${j}`).join(' + ');
}

function randomCurve(random, sizes) {
  const special = SPECIAL.filter(([size]) => sizes.includes(size));
  if (special.length > 0 && random.below(4) === 0) {
    const [size, A, B, terms] = random.pick(special);
    return { F: fieldOfSize(size), A, B, terms: [[0, A, 1], ...terms] };
  }
  const F = fieldOfSize(random.pick(sizes));
  const [A, B] = random.pick(SHAPES);
  const unit = () => 1 + random.below(F.size - 1);
  const lower = range(B).flatMap((i) => range(A).map((j) => [i, j, unit()]));
  const terms = lower.filter(([i, j]) => A * i + B * j < A * B && random.below(2) === 0);
  return { F, A, B, terms: [[0, A, unit()], [B, 0, unit()], ...terms] };
}

/** Adds a row to an echelon form, and says whether it was independent. */
export function extend(F, echelon, row) {
  let rest = [...row];
  for (const [column, pivot] of echelon) rest = rest.map((c, i) => F.sub(c, F.mul(rest[column], pivot[i])));
  const column = rest.findIndex((c) => c !== 0);
  const inverse = column >= 0 && F.inv(rest[column]);
  if (column >= 0) echelon.push([column, rest.map((c) => F.mul(c, inverse))]);
  return column >= 0;
}

function modelOf({ F, A, B }, points, multipliers) {
  const monomials = range(points.length + A * B)
    .flatMap((i) => range(A).map((j) => ({ i, j, order: A * i + B * j })))
    .sort((a, b) => a.order - b.order);
  const orders = new Set(monomials.map(({ order }) => order));
  const echelon = [];
  const footprint = [];
  for (const { i, j, order } of monomials) {
    if (footprint.length === points.length) break;
    const row = points.map(([x, y], at) => F.mul(multipliers?.[at] ?? 1, F.mul(F.pow(x, i), F.pow(y, j))));
    if (extend(F, echelon, row)) footprint.push({ i, j, order, row });
  }
  for (const entry of footprint) entry.bound = footprint.filter(({ order }) => orders.has(order - entry.order)).length;
  return footprint;
}

function randomCode(random, sizes, choose) {
  const curve = randomCurve(random, sizes);
  const { F, A, B, terms } = curve;
  const valueAt = (list, x, y) =>
    list.reduce((sum, [i, j, c]) => F.add(sum, F.mul(c, F.mul(F.pow(x, i), F.pow(y, j)))), 0);
  const all = range(F.size)
    .flatMap((x) => range(F.size).map((y) => [x, y]))
    .filter(([x, y]) => valueAt(terms, x, y) === 0);
  const whole = all.filter(([x]) => all.filter(([other]) => other === x).length === A);
  const some = (list) => list.slice(0, Math.ceil(list.length / 2) + random.below(list.length + 1));
  const listed = random.pick([undefined, undefined, some(random.shuffled(all)), random.shuffled(whole)]);
  const points = listed ?? some(all);
  const n = points.length;
  if (n === 0) return undefined;
  const multipliers = random.below(2) ? points.map(() => 1 + random.below(F.size - 1)) : undefined;
  const genus = ((A - 1) * (B - 1)) / 2;
  const options = {
    field: F.size,
    curve: spell(F, terms),
    ...(listed ? { points } : { n }),
    multipliers,
    systematic: random.below(3) === 0,
    ...(choose?.(n, F) ??
      random.pick([
        { m: random.below(n + 2 * genus) },
        { m: random.below(n) },
        { k: 1 + random.below(Math.ceil(n / 3)) },
        { distance: 1 + random.below(n) },
      ])),
  };
  let code;
  try {
    code = new OnePointCode(options);
  } catch (error) {
    if (/is singular/.test(error.message)) return undefined;
    throw error;
  }
  const footprint = modelOf(curve, points, multipliers);
  const basis = footprint.filter(
    ({ order, bound }, index) => order <= options.m || index < options.k || bound >= options.distance,
  );
  const byY = terms.filter(([, j]) => j > 0).map(([i, j, c]) => [i, j - 1, F.mul(c, j % F.p)]);
  const ramified = range(n).filter((at) => valueAt(byY, ...points[at]) === 0);
  return { ...curve, code, options, points, footprint, basis, ramified };
}

/** Runs `body` on so many random codes. `choose` may give their m, k or distance. */
export function forCurves(count, sizes, body, choose) {
  for (let seed = count * 1000, done = 0; done < count; seed++) {
    const random = randomFrom(seed);
    const model = randomCode(random, sizes, choose);
    if (!model) continue;
    done++;
    try {
      body(model, random);
    } catch (error) {
      error.message += `\nseed ${seed}: ${JSON.stringify(model.options)}`;
      throw error;
    }
  }
}

/** An order in which damage fills a word: at random, from the ramified points on, or fibre by fibre. */
export function damageOrder({ code, points, ramified, F }, random) {
  const shuffled = random.shuffled(range(code.n));
  const rank = random.shuffled(range(F.size));
  const keys = [
    () => 0,
    (at) => (ramified.includes(at) ? 0 : 1),
    (at) => rank[points[at][0]],
    (at) => rank[points[at][1]],
  ];
  const key = random.pick(keys);
  return shuffled.sort((a, b) => key(a) - key(b));
}

/** Every [message, codeword] of a small code. */
export const allCodewords = ({ code, F }) =>
  [...allVectors(F.size, code.k)].map((message) => [message, code.encode(message)]);

/** For `forCurves`: codes with so few codewords that they can be listed. */
export const tiny = (n, F) => ({ k: Math.max(1, Math.min(n >> 1, Math.floor(Math.log(700) / Math.log(F.size)))) });
