// What Python can ask for. It has checked the shapes of the data, and the library checks the rest.

import { isWord } from '../arguments.js';
import { encodeRows, LEAST_BATCH } from '../batches/rows.js';
import { newCursor, Packing } from '../bytes/packing.js';
import type { Built, HardDecoder } from '../decoders/choice.js';
import type { SoftCandidate } from '../decoders/soft.js';
import type { DistanceBounds } from '../distance/search.js';
import type { AGCode } from '../families/ag-code.js';
import type { CodeDescription } from '../families/description.js';
import { optionsOf } from '../families/description.js';
import type { GoppaCode } from '../families/goppa-code.js';
import type { OnePointCode } from '../families/one-point-code.js';
import { PlaneCurve } from '../families/plane-curve.js';
import { familyOf } from '../families/table.js';
import type { Word } from '../field/field.js';
import { protect, repair, verify } from '../files/index.js';
import type { LinearCode } from '../linear/linear-code.js';
import { structureOf } from '../linear/linear-code.js';
import { syndromeLength } from '../linear/structure.js';
import type { AnyResult } from '../simulation/result.js';
import type { Layout } from './decoding.js';
import { decodeBatch, decodeItem } from './decoding.js';
import type { Description, Subject } from './objects.js';
import { batchOf, codeFor, framingOf, joined, rowsOf, shardCodecOf } from './objects.js';

export interface Request {
  readonly operation: string;
  /** Of the code or decoder. Its description comes along only once the reply has been that it is unknown. */
  readonly key?: string;
  readonly description?: Description;
  readonly progress?: boolean;
  /** Whether Ctrl-C is to end the process during this request. */
  readonly interruptible?: boolean;
  // biome-ignore lint/suspicious/noExplicitAny: each operation has its own, which go to the library's checks
  readonly options: any;
}

interface Call {
  readonly options: Request['options'];
  readonly data: Uint8Array;
  readonly subject: Subject;
  /** A `detail` is passed on to Python's own callback. */
  readonly onProgress: ((fraction: number, detail?: unknown) => void) | undefined;
  readonly interruptible: boolean | undefined;
}

type Reply = { result?: unknown; data?: Uint8Array };

let packing: Packing | undefined;

function packingFor(options: { k?: number; checked: boolean }): Packing {
  if (!packing || packing.k !== options.k || packing.checked !== options.checked) packing = new Packing(options);
  return packing;
}

const eachRow =
  (length: 'k' | 'n', convert: (code: LinearCode, row: Word) => Word) =>
  ({ subject: { code }, options, data }: Call): Reply => ({
    data: joined(rowsOf(code, data, code[length], options.count).map((row) => convert(code, row))),
  });

/** Work on a file removes its drafts before it dies of a signal. */
const onFile =
  (run: typeof protect | typeof verify | typeof repair) =>
  async ({ options: { path, ...options }, onProgress, interruptible }: Call): Promise<Reply> => {
    const controller = new AbortController();
    const abort = (signal: NodeJS.Signals): void => controller.abort(signal);
    const deadly = interruptible ? ['SIGTERM', 'SIGINT'] : ['SIGTERM'];
    for (const signal of deadly) process.on(signal, abort);
    try {
      return {
        result: await run(path, {
          ...options,
          signal: controller.signal,
          onProgress: (_, fraction) => onProgress?.(fraction),
        }),
      };
    } finally {
      for (const signal of deadly) process.off(signal, abort);
      if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
    }
  };

export const OPERATIONS: Record<string, (call: Call) => Reply | Promise<Reply>> = {
  ping: () => ({}),
  describe({ subject: { code, built } }) {
    if (built) return { result: { ...built.decoder, code: undefined, choice: built.choice } };
    const { size, characteristic } = code.field;
    // A bound that takes a search is left to `distance`.
    const known = Object.entries(Object.getOwnPropertyDescriptors(code)).filter(([, { get }]) => !get);
    return {
      result: {
        ...Object.fromEntries(known.map(([name, { value }]) => [name, value])),
        syndromeLength: syndromeLength(structureOf(code)),
        field: { size, characteristic, modulus: structureOf(code).alphabet.field.modulus },
      },
    };
  },
  distance: ({ subject: { code } }) => ({ result: [code.minimumDistance, code.hasExactDistance] }),
  family: ({ options }) => ({ result: familyOf(options).className }),
  dual: ({ subject }) => ({ result: optionsOf((subject.code as AGCode).dual()) }),
  contains: ({ subject, options }) => ({ result: subject.code.contains(codeFor(options.other)) }),
  equals: ({ subject, options }) => ({ result: subject.code.equals(codeFor(options.other)) }),
  searchDistance({ subject, options: { seconds, outside }, onProgress }) {
    const plain = (bounds: DistanceBounds): object => ({ ...bounds, word: Array.from(bounds.word) });
    const report = onProgress && ((bounds: DistanceBounds) => onProgress(bounds.lower / bounds.upper, plain(bounds)));
    return {
      result: plain(subject.code.searchDistance({ seconds, outside: outside && codeFor(outside), onProgress: report })),
    };
  },
  /** In hexadecimal, since Python limits the length of the decimal integers that it reads. */
  weightDistribution: ({ subject, onProgress }) => ({
    result: subject.code.weightDistribution({ onProgress }).map((count) => count.toString(16)),
  }),
  curve({ options: { curve: description, method, values } }) {
    const curve = new PlaneCurve(description);
    return {
      result: method ? (curve[method as 'place'] as (...values: unknown[]) => unknown)(...values) : curve.genus,
    };
  },
  /** Each as [X, Y, Z]. */
  points: ({ subject }) => ({
    data: joined([Int32Array.from((subject.code as AGCode).points().flatMap(([x, y, z = 1]) => [x, y, z]))]),
  }),
  monomials: ({ subject }) => ({ data: joined([Int32Array.from((subject.code as OnePointCode).monomials().flat())]) }),
  generatorMatrix: ({ subject }) => ({ data: joined(subject.code.generatorMatrix()) }),
  parityCheckMatrix: ({ subject }) => ({ data: joined(subject.code.parityCheckMatrix()) }),
  support: ({ subject }) => ({ result: (subject.code as GoppaCode).support() }),
  encode(call) {
    const { subject, options, data } = call;
    const [messages] = rowsOf(subject.code, data, options.count * subject.code.k, 1);
    return options.count >= LEAST_BATCH && messages.length > 0 && isWord(messages, subject.code.field.size)
      ? { data: joined([encodeRows(batchOf(subject), messages)]) }
      : eachRow('k', (code, row) => code.encode(row))(call);
  },
  unencode: eachRow('n', (code, row) => code.unencode(row)),
  syndrome: eachRow('n', (code, row) => code.syndrome(row)),
  isCodeword: eachRow('n', (code, row) => Uint8Array.of(code.isCodeword(row) ? 1 : 0)),
  arithmetic({ subject: { code }, options, data }) {
    const pairs = new Float64Array(data.buffer);
    const operate = code.field[options.name as 'add'];
    return { data: joined([new Uint16Array(pairs.length / 2).map((_, i) => operate(pairs[2 * i], pairs[2 * i + 1]))]) };
  },
  decode({ subject, options, data, onProgress }) {
    const result = decodeItem(subject, options as Layout, data, onProgress);
    const reason = result.ok ? null : result.reason;
    if ('candidates' in result) {
      const { candidates } = result;
      // As text, since JSON has no −∞.
      const logLikelihoods = candidates.map(
        (candidate) => (candidate as Partial<SoftCandidate>).logLikelihood?.toString() ?? null,
      );
      const words = candidates.flatMap(({ message, codeword }) => [message, codeword]);
      return {
        result: { reason, errors: candidates.map((candidate) => candidate.errorPositions), logLikelihoods },
        data: joined(words),
      };
    }
    if (!result.ok) return { result: { reason, errors: [] } };
    return {
      result: { reason, errors: result.errorPositions },
      data: joined([...result.messages, ...result.codewords]),
    };
  },
  decodeSyndrome({ subject: { code, built }, data, onProgress }) {
    const [syndrome = []] = data.length > 0 ? rowsOf(code, data, syndromeLength(structureOf(code))) : [];
    const result = ((built as Built).decoder as HardDecoder).decodeSyndrome(syndrome, { onProgress });
    return result.ok ? { result: { errors: result.errorPositions }, data: joined([result.error]) } : { result };
  },
  decodeMany: async ({ subject, options, data, onProgress }) => ({
    data: await decodeBatch(subject, options as Layout, data, options.count, options.threads, onProgress),
  }),
  frames({ subject, options }) {
    const { dataBytes, frameBytes } = framingOf(subject, options);
    return { result: { dataBytes, frameBytes } };
  },
  encodeFrames: ({ subject, options, data }) => ({ data: framingOf(subject, options).encode(data, options.first) }),
  decodeFrames({ subject, options, data: frames }) {
    const { data, corrected } = framingOf(subject, options).decode(frames, options, options.first);
    return { data: joined([Int32Array.from(corrected), data]) };
  },
  split: ({ subject, data }) => ({ data: new Uint8Array(shardCodecOf(subject).split(data)[0].buffer) }),
  /** The shards come one after the other, and `sizes` has null for a missing one. The reply has the data, and then the shards that were `replaced`. */
  join({ subject, options: { sizes, length }, data }) {
    let taken = 0;
    const given = (sizes as (number | null)[]).map((size) => {
      taken += size ?? 0;
      return size === null ? null : data.subarray(taken - size, taken);
    });
    const result = shardCodecOf(subject).join(given, { length });
    if (!result.ok) return { result };
    const { shards, wrong } = result;
    const replaced = shards.flatMap((shard, i) => (shard === given[i] ? [] : [i]));
    return {
      result: { ok: true, wrong, replaced, size: shards[0].length },
      data: joined([result.data, ...replaced.map((i) => shards[i])]),
    };
  },
  codec({ options }) {
    const { k, dataBytes } = packingFor(options);
    return { result: { k, dataBytes, cursor: newCursor() } };
  },
  pack({ options, data }) {
    const { cursor, isLast } = options;
    return { data: packingFor(options).pack(data, cursor, isLast), result: { cursor } };
  },
  unpack({ options, data: packed }) {
    const { cursor, isLast, erasures } = options;
    const codec = packingFor(options);
    const { data, ...result } = codec.unpack(codec.correct(packed, erasures), cursor, isLast);
    return { result: { ...result, cursor }, data };
  },
  async simulate({ options: { threads, ...simulation }, onProgress }) {
    const report = ({ points, trials, maxFailures, shard }: AnyResult): void => {
      const shares = points.map((point) =>
        Math.max((point.trials * shard.count) / trials, (point.failures + point.wrong) / (maxFailures ?? Infinity)),
      );
      onProgress?.(shares.reduce((sum, share) => sum + share) / shares.length);
    };
    const { simulate, simulateInThreads } = await import('../simulation/node.js');
    return {
      result: await (threads === 1
        ? simulate<CodeDescription>(simulation, { onProgress: report })
        : simulateInThreads<CodeDescription>(simulation, { threads, onProgress: report })),
    };
  },
  async failureRate({ options }) {
    const { failureRate } = await import('../simulation/exact.js');
    return { result: failureRate(options) };
  },
  async plot({ options }) {
    const { resultsToSvg } = await import('../simulation/svg.js');
    return { result: resultsToSvg(options.results, { bitErrors: options.bitErrors }) };
  },
  protect: onFile(protect),
  verify: onFile(verify),
  repair: onFile(repair),
};
