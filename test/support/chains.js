// Small random codes of every family, and operations on them, each beside a plain model: rows over a field of model.js.
import { allVectors, fieldOfSize, polyAt } from './model.js';
import { range } from './random.js';

/** The non-zero rows of the reduced echelon form. */
export function echelon(F, given) {
  const done = [];
  let rows = given.map((row) => [...row]);
  for (let column = 0; column < (given[0]?.length ?? 0); column++) {
    const found = rows.find((row) => row[column] !== 0);
    if (!found) continue;
    const pivot = found.map((symbol) => F.mul(symbol, F.inv(found[column])));
    const clear = (row) => row.map((symbol, i) => F.sub(symbol, F.mul(row[column], pivot[i])));
    rows = rows.filter((row) => row !== found).map(clear);
    done.splice(0, done.length, ...done.map(clear), pivot);
  }
  return done;
}

export const modelOf = (F, n, rows) => ({ F, n, rows: echelon(F, rows) });

export function dualOf({ F, n, rows }) {
  const pivots = rows.map((row) => row.findIndex(Boolean));
  const rowFor = (free) =>
    range(n).map((i) => (i === free ? 1 : pivots.includes(i) ? F.sub(0, rows[pivots.indexOf(i)][free]) : 0));
  return modelOf(
    F,
    n,
    range(n)
      .filter((i) => !pivots.includes(i))
      .map(rowFor),
  );
}

export const combine = ({ F, n, rows }, factors) =>
  range(n).map((i) => rows.reduce((sum, row, r) => F.add(sum, F.mul(factors[r], row[i])), 0));
export const wordsOf = (model) =>
  Array.from(allVectors(model.F.size, model.rows.length), (factors) => combine(model, factors));
export const weightOf = (word) => word.filter(Boolean).length;

/** The true distance: from all codewords if they are few, and otherwise as the fewest dependent columns of the checks. */
export function distanceOf(model) {
  const { F, n, rows } = model;
  if (F.size ** rows.length <= 5000) return Math.min(...wordsOf(model).slice(1).map(weightOf));
  const checks = dualOf(model).rows;
  let least = checks.length + 1;
  // The columns have been reduced by `count` earlier ones.
  const extend = (columns, count) => {
    if (columns.some((column) => !column.some(Boolean))) least = Math.min(least, count + 1);
    for (let i = 0; i < columns.length && count + 2 < least; i++) {
      const lead = columns[i].findIndex(Boolean);
      const pivot = columns[i].map((symbol) => F.mul(symbol, F.inv(columns[i][lead])));
      const reduced = (column) => column.map((symbol, j) => F.sub(symbol, F.mul(column[lead], pivot[j])));
      extend(columns.slice(i + 1).map(reduced), count + 1);
    }
  };
  extend(
    range(n).map((i) => checks.map((row) => row[i])),
    0,
  );
  return least;
}

const mapRows = ({ F, rows }, n, image) => modelOf(F, n, rows.map(image));
const sumOf = (a, b) => modelOf(a.F, a.n, [...a.rows, ...b.rows]);
const meetOf = (a, b) => dualOf(sumOf(dualOf(a), dualOf(b)));
const conjugateOf = (model) =>
  mapRows(model, model.n, (row) => row.map((x) => model.F.pow(x, Math.sqrt(model.F.size))));
const puncturedOf = (model, removed) =>
  mapRows(model, model.n - removed.length, (row) => row.filter((_, i) => !removed.includes(i)));

/** To the prime field, whose elements are the same integers in both. */
function traceOf({ F, n, rows }) {
  const degrees = range(Math.round(Math.log(F.size) / Math.log(F.p)));
  const trace = (x) => degrees.reduce((sum, i) => F.add(sum, F.pow(x, F.p ** i)), 0);
  const traces = rows.flatMap((row) => degrees.map((i) => row.map((x) => trace(F.mul(x, F.p ** i)))));
  return modelOf(fieldOfSize(F.p), n, traces);
}

const somePositions = ({ n }, random) => random.shuffled(range(n)).slice(0, 1 + random.below(Math.min(3, n - 1)));
const isSquare = ({ F }) => Number.isInteger(Math.sqrt(F.size));

/** For each method: its result on a model, what it takes, and when it applies. */
export const OPERATIONS = {
  euclideanDual: { apply: dualOf },
  hermitianDual: { apply: (model) => conjugateOf(dualOf(model)), applies: isSquare },
  hull: { apply: (model) => meetOf(model, dualOf(model)) },
  hermitianHull: { apply: (model) => meetOf(model, conjugateOf(dualOf(model))), applies: isSquare },
  sum: { apply: sumOf, takesCode: true },
  intersection: { apply: meetOf, takesCode: true },
  product: {
    apply: ({ F, n, rows }, other) =>
      modelOf(
        F,
        n,
        rows.flatMap((u) => other.rows.map((v) => u.map((x, i) => F.mul(x, v[i])))),
      ),
    takesCode: true,
  },
  punctured: { apply: puncturedOf, argument: somePositions, applies: ({ n }) => n > 1 },
  shortened: {
    apply: (model, removed) => dualOf(puncturedOf(dualOf(model), removed)),
    argument: somePositions,
    applies: ({ n }) => n > 1,
  },
  traceCode: { apply: traceOf, argument: ({ F }) => F.p },
  subfieldSubcode: { apply: (model) => dualOf(traceOf(dualOf(model))), argument: ({ F }) => F.p },
  extended: {
    apply: (model) => mapRows(model, model.n + 1, (row) => [...row, row.reduce((sum, x) => model.F.sub(sum, x), 0)]),
  },
};

/** A polynomial without a root in the field, with the constant first, and its text. */
function withoutRoots(F, degree, random) {
  for (;;) {
    const coefficients = [...random.symbols(degree, F.size), 1];
    if (range(F.size).some((x) => polyAt(F, coefficients, x) === 0)) continue;
    const spell = (c) => (c < F.p ? c : `a^${range(F.size).find((e) => F.pow(F.generator, e) === c)}`);
    return [coefficients, coefficients.map((c, i) => `${spell(c)}*x^${i}`).join(' + ')];
  }
}

const SEVERAL_PLACES = [
  [4, 'y^2 + y = x^3', ['inf', '(0, 0)', '(0, 1)'], 7],
  [9, 'y^3 + y = x^4', ['inf', '(0, 0)'], 14],
  [8, 'x^3*y + y^3 + x', ['(0 : 1 : 0)', '(0, 0)', '(1 : 0 : 0)'], 13],
  [8, 'y^4 + y^2 + y = x^7', ['inf', '(0, 0)'], 15],
];

/**
 * Each family fixes a field and some points, and returns a function that draws a code on them: its class, its options, and where
 * a formula gives them, its rows.
 */
export const FAMILIES = {
  Hermitian(random) {
    const [q, n] = random.pick([
      [2, 8],
      [2, 7],
      [3, 12],
      [3, 14],
    ]);
    const size = () =>
      random.pick([
        { k: 1 + random.below(n) },
        { k: 1 + random.below(n) },
        { distance: 2 + random.below(4) },
        {
          monomials: random
            .shuffled([
              [0, 0],
              [1, 0],
              [0, 1],
              [2, 0],
              [1, 1],
            ])
            .slice(0, 3),
        },
      ]);
    return () => ['HermitianCode', { q, n, ...size(), systematic: random.below(2) === 0 }];
  },
  'one-point'(random) {
    const [field, curve, n] = random.pick([
      [7, 'y^2 = x^3 + 3', 12],
      [8, 'y^2 + y = x^3', 8],
      [4, 'line', 4],
      [9, 'line', 8],
    ]);
    const multipliers = () => (random.below(2) ? undefined : range(n).map(() => 1 + random.below(field - 1)));
    return () => ['OnePointCode', { field, curve, n, k: 1 + random.below(n), multipliers: multipliers() }];
  },
  'several places'(random) {
    const [field, curve, places, most] = random.pick(SEVERAL_PLACES);
    const n = field === 4 ? 6 : most - random.below(3);
    const multiple = (place, i) => `${i === 0 ? 3 + random.below(n) : random.pick([-2, -1, 1, 2, 3])}*${place}`;
    return () => [
      'AGCode',
      { field, curve, n, divisor: random.shuffled(places).map(multiple).join(' + '), dual: random.below(2) === 0 },
    ];
  },
  'a pivot among the positions of the line'(random) {
    const F = fieldOfSize(random.pick([3, 4, 5, 8, 9]));
    return () => {
      const degree = 2 + random.below(2);
      const [f, text] = withoutRoots(F, degree, random);
      const multiple = 1 + random.below(Math.ceil((F.size + 1) / degree));
      const top = multiple * degree;
      // The values of xⁱ / f^multiple. Only the last is not zero at infinity.
      const rows = range(top + 1).map((i) => [
        ...range(F.size).map((x) => F.mul(F.pow(x, i), F.inv(F.pow(polyAt(F, f, x), multiple)))),
        i === top ? 1 : 0,
      ]);
      const model = modelOf(F, F.size + 1, rows);
      const dual = model.rows.length <= F.size && random.below(3) === 0;
      const options = { field: F.size, curve: 'line', divisor: `${multiple}*zeros(${text})`, dual };
      return ['AGCode', options, (dual ? dualOf(model) : model).rows];
    };
  },
  'a pivot among the positions of a curve'(random) {
    const [field, curve] = random.pick([
      [3, 'y = x^2'],
      [5, 'x^2 + y^2 = 1'],
      [4, 'y^2 + y = x^3'],
      [5, 'y^2 = x^3 + x + 1'],
      [3, 'y^2 = x^5 + 2*x + 1'],
    ]);
    const zeros = () => withoutRoots(fieldOfSize(field), 2 + random.below(2), random)[1];
    return () => ['AGCode', { field, curve, divisor: `${1 + random.below(2)}*zeros(${zeros()})` }];
  },
  'Reed–Solomon'(random) {
    const [field, n] = random.pick([
      [8, 7],
      [9, 8],
      [16, 9],
      [7, 5],
    ]);
    return () => ['ReedSolomonCode', { field, n, k: 1 + random.below(n), firstRoot: random.below(3) }];
  },
  BCH(random) {
    const [field, n] = random.pick([
      [2, 15],
      [2, 13],
      [3, 8],
      [4, 11],
    ]);
    return () => [
      'BCHCode',
      { field, n, t: 1 + random.below(2), firstRoot: random.below(2), lowestFirst: random.below(2) === 0 },
    ];
  },
  Goppa(random) {
    const [field, extension] = random.pick([
      [2, 16],
      [2, 8],
      [3, 9],
    ]);
    return () => ['GoppaCode', { field, extension, polynomial: withoutRoots(fieldOfSize(extension), 2, random)[0] }];
  },
  matrix(random) {
    const [field, n] = [random.pick([2, 2, 3, 4, 5]), 4 + random.below(9)];
    return () => {
      const rows = range(1 + random.below(n)).map(() => random.symbols(n, field));
      return ['LinearCode', { field, rows }, rows];
    };
  },
};

export const build = (library, name, options) =>
  name === 'LinearCode' ? library.LinearCode.from(options) : new library[name](options);

/** A code with its model and a label. A draw that has no codeword is repeated. */
function start(library, draw) {
  for (;;) {
    const [name, options, rows] = draw();
    try {
      const code = build(library, name, options);
      const model = modelOf(fieldOfSize(code.field.size), code.n, rows ?? code.generatorMatrix());
      return { code, model, label: `${name}(${JSON.stringify(options)})` };
    } catch (error) {
      if (!/the code is empty/.test(error.message)) throw error;
    }
  }
}

/** A code of a family, and then the result of each of one to four operations. A second code goes along, for those that take one. */
export function* chainOf(library, family, random, names = Object.keys(OPERATIONS)) {
  const draw = FAMILIES[family](random);
  let pair = [start(library, draw), start(library, draw)];
  yield pair[0];
  for (let left = 1 + random.below(4); left > 0; left--) {
    const name = random.pick(names.filter((each) => OPERATIONS[each].applies?.(pair[0].model) ?? true));
    const { apply, argument, takesCode } = OPERATIONS[name];
    const [given, other] = [argument?.(pair[0].model, random), pair[1]];
    const step = ({ code, model, label }) => ({
      code: code[name](takesCode ? other.code : given),
      model: apply(model, takesCode ? other.model : given),
      label: `${label}.${name}(${takesCode ? other.label : (JSON.stringify(given) ?? '')})`,
    });
    const first = step(pair[0]);
    const keepsShape = first.code.n === other.code.n && first.code.field.size === other.code.field.size;
    pair = [first, keepsShape && (takesCode || random.below(2)) ? other : step(other)];
    yield first;
  }
}
