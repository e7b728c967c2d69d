// For each crossover of src/thresholds.ts, the two values that force its sides, and then work on either side of it. The fitted
// models of cost are measured through the choices that they serve.
import { randomBytes } from 'node:crypto';
import { decoding, freshWords, joining, splitting } from './support.mjs';

function codeOf(lib, { line, ...options }) {
  if (line) return new lib.ReedSolomonCode({ ...options, field: line });
  return new lib[options.q ? 'HermitianCode' : options.divisor ? 'AGCode' : 'OnePointCode'](options);
}

const workload = (what, options, contender) => ({
  label: `${what}, ${Object.entries(options)
    .map((entry) => entry.join(' '))
    .join(', ')}`,
  contender,
});

/** By default a word has as many errors as the decoder guarantees beside its erasures. */
const decoded =
  (name) =>
  (options, { errors, erasures = 0, ...choice } = {}) =>
    workload(
      name,
      { ...options, ...choice, ...(errors === undefined ? {} : { errors }), ...(erasures ? { erasures } : {}) },
      (lib) => {
        const decoder = new lib[`${name}Decoder`](codeOf(lib, options), name === 'Unique' ? undefined : choice);
        return decoding(decoder, errors ?? decoder.radius.guaranteed - Math.ceil(erasures / 2), {
          erasures,
          mayFail: true,
        });
      },
    );
const [unique, power, list] = ['Unique', 'Power', 'GuruswamiSudan'].map(decoded);

const encode = (options) =>
  workload('encoding', options, (lib) => {
    const code = codeOf(lib, options);
    const draw = freshWords(code, 0);
    return { draw: () => draw().received.slice(0, code.k), run: (message) => code.encode(message) };
  });

const frames = (options) =>
  workload('1 MiB of frames', options, (lib) => {
    const codec = new lib.FrameCodec(codeOf(lib, options));
    // The last byte of each frame's data may have bits that belong to no symbol.
    const data = randomBytes(Math.ceil(2 ** 20 / codec.dataBytes) * codec.dataBytes).map((byte, i) =>
      (i + 1) % codec.dataBytes === 0 ? 0 : byte,
    );
    return () => codec.encode(data);
  });

const withLosses = (options, count, interleave) =>
  workload(`${interleave} words with ${count} lost`, options, (lib) => {
    const codec = new lib.FrameCodec(codeOf(lib, { ...options, systematic: true }), { interleave });
    const [frame, draw] = [
      codec.encode(randomBytes(codec.dataBytes).fill(0, codec.dataBytes - 1)),
      freshWords(codec.code, 0, count),
    ];
    return { draw: () => draw().options.erasures, run: (lost) => codec.decode(frame, { lost }) };
  });

const shards = (k, lost) =>
  workload(`shards of 1 kB, ${lost} lost`, { q: 16, k }, (lib) => {
    const codec = new lib.ShardCodec(new lib.HermitianCode({ q: 16, k, systematic: true }));
    return lost === 0 ? splitting(codec, 1024) : joining(codec, 1024, lost);
  });

/** A curve is remembered once it is built, so each is another. */
const ellipticCurves = (field) =>
  workload('building elliptic codes', { field }, (lib) => {
    let exponent = 0;
    return () => codeOf(lib, { field, curve: `y^2 + x*y = x^3 + a^${exponent++}`, k: 50, n: 100 });
  });
const hull = (options) => workload('the hull', options, (lib) => () => codeOf(lib, options).hull());

const half = (q) => ({ q, k: Math.ceil(q ** 3 / 2) });
const rs = (line, n, k) => ({ line, n, k });
const [EITHER, LIMIT] = [
  [false, true],
  [0, 2 ** 30],
];

/** The thresholds that are fitted models of cost, and so have no two sides. */
export const MODELS = ['CALL_COST', 'productRates', 'termCost', 'transformPasses', 'transformSteps'];

export const CROSSOVERS = {
  INTERPOLATED_SYNDROMES_UP_TO: [
    LIMIT,
    ...[16, 27].map((q) => encode({ q, n: q ** 3 - 1, k: q ** 3 - 500, systematic: true })),
  ],
  CACHED_CELL: [[128, 2 ** 20], frames({ q: 16, k: 3582, systematic: true })],
  FEW_TAYLOR_TERMS: [
    LIMIT,
    ...[2, 6].map((s) => list({ field: 64, curve: 'y^2 + y = x^9', k: 32 }, { s, ell: 2 * s })),
  ],
  NORMAL_FORM_DEGREES: [[1, 2 ** 30], ...[1000, 4090].map((n) => unique({ q: 16, n: n + 1, m: n >> 1 }))],
  LONGEST_BLOCK: [[16, 128], power(half(23), { ell: 1, minimiser: 'order-basis' })],
  prefersRecord: [EITHER, unique({ q: 7, k: 100 }), unique(half(16))],
  SHORTEST_VECTOR: [LIMIT, unique(half(4)), unique(half(16))],
  WORDS_BEFORE_CHECK_TABLE: [LIMIT, unique({ q: 16, n: 4095, m: 3900 })],
  iteratedInOrder: [[64, 2 ** 30], ...[8, 16, 23].map((q) => power(half(q), { ell: 1, minimiser: 'order-basis' }))],
  iteratedAtPoints: [[32, 2 ** 30], ...[200, 800, 1900].map((erasures) => unique(half(16), { erasures }))],
  WHOLE_ORDER_BASIS_UP_TO: [LIMIT, unique(half(13)), unique(half(16)), unique(rs(65536, 4096, 2048))],
  demandDrivenFromEll: [[1, 2 ** 30], ...[2, 5, 10].map((ell) => power({ q: 8, m: 28 }, { ell }))],
  DEMAND_DRIVEN_FROM_GENUS: [[-(2 ** 30), 2 ** 30], ...[512, 2048].map((n) => unique({ q: 64, n, m: 200 }))],
  prefersLongDivision: [EITHER, unique({ q: 4, k: 10 }), unique({ q: 8, m: 200 }), unique({ q: 16, m: 1000 })],
  mostEliminatedRows: [[0, 4096], ...[3800, 3650, 3400].map((k) => unique({ q: 16, k }))],
  mostSolvedErasures: [
    LIMIT,
    ...[150, 300, 600].map((distance) => unique({ q: 16, distance }, { erasures: distance - 1, errors: 0 })),
  ],
  prefersHiddenTerms: [EITHER, ...[33, 129, 200].map((distance) => unique({ q: 16, distance }))],
  LEAST_QUICK_SYNDROMES: [
    LIMIT,
    ...[1, undefined].flatMap((errors) => [440, 300].map((k) => unique({ q: 8, k }, { errors }))),
  ],
  QUICK_SHARE: [[1 / 32, 1 / 2], ...[5, 50, 200, 964].map((errors) => unique(half(16), { errors }))],
  LEAST_FIRST_VOTES: [[1, 64], unique(half(8), { errors: 130 }), unique(half(16), { errors: 1000 })],
  innerProductsUpTo: [LIMIT, unique(half(8), { errors: 130 }), unique(half(16), { errors: 1000 })],
  prefersPointwise: [EITHER, unique({ q: 16, k: 3582 }), unique(half(16)), unique({ q: 32, k: 30961 })],
  prefersSinglePoints: [
    EITHER,
    ...[2, 655].map((errors) => unique({ q: 32, k: 30961 }, { errors })),
    unique(rs(256, 255, 223), { errors: 2 }),
  ],
  LONG_DIVISION_UP_TO: [[1, 2 ** 30], ...[7, 16].map((q) => power(half(q), { ell: 1, minimiser: 'order-basis' }))],
  ALEKHNOVICH_LEAF: [[4, 256], ...[8, 16].map((q) => power(half(q), { ell: 1, minimiser: 'alekhnovich' }))],
  ROOTS_LEAF: [
    [4, 2 ** 30],
    ...[
      { q: 7, m: 55 },
      { q: 16, m: 400 },
    ].map((code) => list(code, { s: 1, ell: 2, rootFinder: 'alekhnovich' })),
  ],
  AUTO_ROOTS_LEAF: [
    [32, 2 ** 30],
    ...[
      { q: 7, m: 55 },
      { q: 16, m: 400 },
    ].map((code) => list(code, { s: 2, ell: 4 })),
  ],
  RE_ENCODED_SHARE: [[0, 2], ...[400, 3400].map((m) => list({ q: 16, m }, { s: 2, ell: 2 }))],
  prefersClasses: [EITHER, list({ q: 2, m: 3 }, { s: 1, ell: 2 }), list({ q: 7, m: 55 }, { s: 1, ell: 2 })],
  prefersBlock: [EITHER, ...[5, 16].map((q) => power(half(q), { ell: 1, minimiser: 'order-basis' }))],
  DIRECT_FIBRES_PER_Q: [LIMIT, ...[2048, 3000].map((k) => encode({ q: 16, k, systematic: true }))],
  ENCODED_BY_SYNDROMES_UP_TO: [LIMIT, ...[4000, 3000, 2048].map((k) => encode(rs(4096, 4095, k)))],
  prefersTableOfPowers: [EITHER, unique(rs(256, 255, 223)), unique(rs(1024, 1023, 512)), unique(rs(4096, 2048, 1024))],
  LAGRANGE_TABLE_UP_TO: [LIMIT, unique(rs(256, 255, 128)), unique(rs(1024, 1023, 512))],
  SPLIT_FROM: [[16, 2 ** 30], ...[100, 1000].map((n) => unique(rs(65521, n, n / 2)))],
  HOSTED_SHARE: [[0, 2], ...[300, 4095].map((n) => unique({ q: 16, n, m: n >> 1 }))],
  TABLED_POINTS: [[0, 1024], ...[4, 5, 8].map((q) => unique(half(q)))],
  ROWS_PER_BUCKET: [LIMIT, unique(rs(1024, 544, 514)), unique(rs(4096, 4095, 4031))],
  TABLED_ENTRIES: [LIMIT, ...[9, 13].map((q) => unique(half(q), { erasures: 100 }))],
  WIDE_CELL: [[1, 2 ** 30], list({ q: 16, m: 400 }, { s: 2, ell: 4 }), unique(half(23))],
  FEW_ENTRIES: [LIMIT, unique(rs(256, 255, 128)), unique(half(16))],
  PLANNED_FROM: [LIMIT, unique(half(4), { erasures: 8 }), unique(half(16), { erasures: 500 })],
  ELIMINATION_PANEL: [[16, 2 ** 20], hull({ q: 7, k: 200 }), hull({ q: 13, k: 1200 })],
  BATCH_SYMBOLS: [[2 ** 13, 2 ** 22], frames(rs(256, 255, 223)), frames({ q: 16, k: 3582, systematic: true })],
  prefersBatchMatrix: [EITHER, frames(rs(256, 255, 223)), frames(rs(4096, 4095, 3583))],
  prefersMatrixToTransforms: [
    EITHER,
    ...[
      { q: 4, k: 32 },
      { q: 8, k: 409 },
      { q: 16, k: 4064 },
      { q: 16, k: 3968 },
    ].map((code) => frames({ ...code, systematic: true })),
  ],
  TRANSFORMED_SYMBOLS: [[2 ** 18, 2 ** 24], shards(3584, 0), shards(3584, 392)],
  WORDS_BEFORE_COMPLETION: [
    LIMIT,
    ...[1, 4].flatMap((words) => [
      withLosses({ q: 16, k: 3584 }, 392, words),
      withLosses({ q: 32, k: 28000 }, 4000, words),
    ]),
  ],
  prefersForney: [EITHER, ...[40, 200, 280, 392].map((lost) => shards(3584, lost))],
  prefersSplitting: [
    EITHER,
    ...[256, 4096, 16384].map(ellipticCurves),
    ...[16, 64].map((checks) => unique(rs(8192, 4200, 4200 - checks))),
    ...[16, 128].map((checks) => unique(rs(65521, 65520, 65520 - checks))),
  ],
};
