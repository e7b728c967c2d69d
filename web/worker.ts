// All encoding, decoding and simulating, away from the page's thread.
import { HermitianCode, type Radius } from 'hermitian-codes';
import {
  type DecoderChoice,
  type FailureRate,
  failureRate,
  type SimulationResult,
  simulate,
} from 'hermitian-codes/simulation';
import { simulationOf, suggestionsFor, withLabels } from './experiment.js';
import { decoderFor, setUp } from './set-up.js';
import { ERASURE, ERROR, type State, scramble } from './state.js';
import { capacity, toMessage, toText } from './text.js';

export interface Decoding {
  code: Pick<HermitianCode, 'q' | 'n' | 'k' | 'minimumDistance'>;
  codeword: ArrayLike<number>;
  text: { bytes: number; room: number; cut: boolean };
  /** In errors, given the erasures. A negative one means that they leave no room. */
  radii: Radius & { half: number; johnson: number };
  /** What a simulation covers unless told otherwise, by the names of the fields. */
  suggestions: Record<string, number>;
  outcome: 'ok' | 'too-many-errors' | 'ambiguous';
  candidates: { text: string; distance: number; sent: boolean }[];
  milliseconds: number;
}

export type Request = { task: 'decode' | 'simulate'; state: State };
export type Reply =
  | { decoding: Decoding }
  | { simulation: SimulationResult; rates: FailureRate[] }
  | { problem: string; isOfWorker?: boolean };

/** Erasures puncture the code. A shorter code, which drops whole columns, gives radii that are on the safe side. */
function radiiWith(code: HermitianCode, choice: DecoderChoice, erasures: number): Decoding['radii'] {
  const { q, m, n } = code;
  const half = Math.floor((code.minimumDistance - 1 - erasures) / 2);
  const shorter = n - q * Math.ceil(erasures / q);
  const least = Math.min(0, half);
  const own = !('ell' in choice)
    ? { guaranteed: half, expected: half }
    : shorter > m
      ? decoderFor(new HermitianCode({ q, m, n: shorter }), choice).radius
      : { guaranteed: least, expected: least };
  return { half, ...own, johnson: Math.ceil(n - erasures - Math.sqrt((n - erasures) * m)) - 1 };
}

function decode({ fields, marks }: State): Decoding {
  const { code, choice, decoder } = setUp(fields);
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
    suggestions: fields.view === 'simulate' ? suggestionsFor(fields) : {},
    outcome: result.ok ? 'ok' : result.reason,
    candidates: result.candidates.map((found) => ({
      text: toText(found.message, size),
      distance: found.errorPositions.length,
      sent: message.every((symbol, i) => symbol === found.message[i]),
    })),
    milliseconds,
  };
}

function run({ fields }: State): void {
  let rates: FailureRate[] | undefined;
  const report = (simulation: SimulationResult): void => {
    const { code, decoder, points } = simulation;
    rates ??= points.map(({ errors, probability, bitProbability, ebn0, modulation, burst, interleave }) =>
      failureRate({
        code,
        decoder,
        errors: errors ?? undefined,
        probability: probability ?? undefined,
        ...{ bitProbability, ebn0, modulation, burst, interleave },
      }),
    );
    reply({ simulation, rates });
  };
  report(simulate(simulationOf(fields), { onProgress: report }));
}

const reply = (message: Reply): void => postMessage(message);

addEventListener('message', ({ data: { task, state } }: MessageEvent<Request>) => {
  try {
    if (task === 'decode') reply({ decoding: decode(state) });
    else run(state);
  } catch (error) {
    const { message } = error as Error;
    reply({ problem: (task === 'decode' ? message : withLabels(message)).replace(/\bell\b/g, 'ℓ') });
  }
});
