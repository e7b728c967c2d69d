// All encoding, decoding and simulating, away from the page's thread.
import {
  type Decoder,
  GuruswamiSudanDecoder,
  HermitianCode,
  PowerDecoder,
  type Radius,
  UniqueDecoder,
} from 'hermitian-codes';
import { type DecoderChoice, type SimulationResult, simulate } from 'hermitian-codes/simulation';
import { ERASURE, ERROR, FIELD_PARAMETERS, type Fields, type State, scramble } from './state.js';
import { capacity, toMessage, toText } from './text.js';

export interface Decoding {
  code: Pick<HermitianCode, 'q' | 'n' | 'k' | 'minimumDistance'>;
  codeword: ArrayLike<number>;
  text: { bytes: number; room: number; cut: boolean };
  /** In errors, given the erasures. */
  radii: Radius & { half: number; johnson: number };
  /** The errors that a simulation covers unless told otherwise. */
  sweep: [number, number];
  outcome: 'ok' | 'too-many-errors' | 'ambiguous';
  candidates: { text: string; distance: number; sent: boolean }[];
  milliseconds: number;
}

export type Request = { task: 'decode' | 'simulate'; state: State };
export type Reply = { decoding: Decoding } | { simulation: SimulationResult } | { problem: string };

const MAX_POINTS = 16;

function numberIn(name: string, text: string): number {
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new RangeError(`${name} must be a whole number`);
  return Number(text);
}

function choiceOf({ decoder, s, ell, multiplicity }: Fields): DecoderChoice {
  if (decoder === 'gs') return { name: decoder, s: numberIn('s', s), ell: numberIn('ℓ', ell) };
  if (decoder === 'power') return { name: decoder, s: numberIn('s', multiplicity), ell: numberIn('ℓ', ell) };
  if (decoder === 'unique') return { name: decoder };
  throw new RangeError('the decoder must be unique, power or gs');
}

function decoderFor(code: HermitianCode, choice: DecoderChoice): Decoder {
  if (choice.name === 'gs') return new GuruswamiSudanDecoder(code, { s: choice.s, ell: choice.ell });
  return choice.name === 'power' ? new PowerDecoder(code, { s: choice.s, ell: choice.ell }) : new UniqueDecoder(code);
}

function setUp(fields: Fields): {
  code: HermitianCode;
  choice: DecoderChoice;
  decoder: Decoder;
  sweep: [number, number];
} {
  if (!FIELD_PARAMETERS.includes(Number(fields.q)))
    throw new RangeError(`q must be a prime power up to 16: ${FIELD_PARAMETERS.join(', ')}`);
  const code = new HermitianCode({ q: Number(fields.q), m: numberIn('m', fields.m) });
  const choice = choiceOf(fields);
  const decoder = decoderFor(code, choice);
  const { expected } = decoder.radius;
  return { code, choice, decoder, sweep: [Math.max(0, expected - 3), Math.min(code.n, expected + 3)] };
}

/** Erasures puncture the code. A shorter code, which drops whole columns, gives radii that are on the safe side. */
function radiiWith(code: HermitianCode, choice: DecoderChoice, erasures: number): Decoding['radii'] {
  const { q, m, n } = code;
  const half = Math.floor((code.minimumDistance - 1 - erasures) / 2);
  const shorter = n - q * Math.ceil(erasures / q);
  const least = Math.min(0, half);
  const own =
    choice.name === 'unique'
      ? { guaranteed: half, expected: half }
      : shorter > m
        ? decoderFor(new HermitianCode({ q, m, n: shorter }), choice).radius
        : { guaranteed: least, expected: least };
  return { half, ...own, johnson: Math.ceil(n - erasures - Math.sqrt((n - erasures) * m)) - 1 };
}

function decode({ fields, marks }: State): Decoding {
  const { code, choice, decoder, sweep } = setUp(fields);
  const { q, n, k, minimumDistance } = code;
  const { size } = code.field;
  const { message, bytes, cut } = toMessage(fields.text, k, size);
  const codeword = code.encode(message);
  const received = codeword.map((symbol, at) =>
    marks[at] === ERROR ? code.field.add(symbol, 1 + (scramble(at + n) % (size - 1))) : symbol,
  );
  const erasures = [...marks.keys()].filter((at) => marks[at] === ERASURE);
  const start = performance.now();
  const result = decoder.decode(received, { erasures });
  const milliseconds = performance.now() - start;
  return {
    code: { q, n, k, minimumDistance },
    codeword,
    text: { bytes, room: capacity(k, size), cut },
    radii: radiiWith(code, choice, erasures.length),
    sweep,
    outcome: result.ok ? 'ok' : result.reason,
    candidates: result.candidates.map((found) => ({
      text: toText(found.message, size),
      distance: found.errorPositions.length,
      sent: message.every((symbol, i) => symbol === found.message[i]),
    })),
    milliseconds,
  };
}

function runWithNoise(fields: Fields, onProgress: (result: SimulationResult) => void): SimulationResult {
  const { code, choice } = setUp(fields);
  if (code.field.characteristic !== 2) throw new RangeError('noise is added to bits, so q must be 2, 4, 8 or 16');
  const [low, high] = [fields.low, fields.high].map((text) => (text.trim() === '' ? Number.NaN : Number(text)));
  if (!(low <= high)) throw new RangeError('Eb/N0 must ascend');
  const step = Math.max(1, Math.ceil((2 * (high - low)) / (MAX_POINTS - 1))) / 2;
  const ebn0 = Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, i) =>
    Number((low + i * step).toPrecision(12)),
  );
  const decoder: DecoderChoice =
    fields.soft === 'chase'
      ? { name: 'chase', positions: numberIn('P', fields.positions) }
      : fields.soft === 'kv'
        ? { name: 'kv', ell: numberIn('ℓ', fields.list) }
        : choice;
  return simulate(
    { code: { q: code.q, m: code.m }, decoder, ebn0, trials: numberIn('the number of words', fields.trials) },
    { onProgress },
  );
}

function run({ fields }: State, onProgress: (result: SimulationResult) => void): SimulationResult {
  if (fields.channel === 'noise') return runWithNoise(fields, onProgress);
  const { code, choice, sweep } = setUp(fields);
  const [from, to] = [fields.from, fields.to].map((text, i) =>
    text === '' ? sweep[i] : numberIn('the number of errors', text),
  );
  if (!(from >= 0 && from <= to && to <= code.n))
    throw new RangeError(`the errors must ascend, from at least 0 to at most ${code.n}`);
  const step = Math.ceil((to - from + 1) / MAX_POINTS);
  const errors = Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => from + i * step);
  return simulate(
    { code: { q: code.q, m: code.m }, decoder: choice, errors, trials: numberIn('the number of words', fields.trials) },
    { onProgress },
  );
}

const reply = (message: Reply): void => postMessage(message);

addEventListener('message', ({ data: { task, state } }: MessageEvent<Request>) => {
  try {
    reply(
      task === 'decode'
        ? { decoding: decode(state) }
        : { simulation: run(state, (simulation) => reply({ simulation })) },
    );
  } catch (error) {
    reply({ problem: (error as Error).message.replace(/\bell\b/g, 'ℓ') });
  }
});
