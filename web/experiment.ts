// From the form's fields to a simulation. Its complaints name the fields by their labels.
import { type DecoderChoice, failureRate, type SimulationOptions } from 'hermitian-codes/simulation';
import { numberIn, setUp } from './set-up.js';
import { type Fields, needsBits } from './state.js';

const MAX_POINTS = 16;

const LABELS: [RegExp, string][] = [
  [/^ebn0\b/, '“From dB” and “To dB”'],
  [/^trials\b/, '“Words a point”'],
  [/^(?:bitP|p)robability\b/, '“From probability” and “To probability”'],
  [/^the probability of a burst/, '“Burst probability”'],
  [/^the length of a burst/, '“Burst length”'],
  [/^interleave\b/, '“Interleaving”'],
  [/^positions\b/, '“Positions P”'],
  [/^ell\b/, '“Soft list ℓ”'],
];

export const withLabels = (message: string): string =>
  LABELS.reduce((text, [name, label]) => text.replace(name, label), message);

type Simulation = Omit<SimulationOptions, 'trials'>;

/** The two ends of a sweep. An empty field takes its suggestion. */
function endsOf(labels: string[], texts: string[], suggested: () => number[]): number[] {
  const ends = texts.map((text, i) => (text === '' ? suggested()[i] : numberIn(`“${labels[i]}”`, text, 'a number')));
  if (!(ends[0] <= ends[1]))
    throw new RangeError(`“${labels[0]}” must not be above “${labels[1]}”, which is ${ends[1]}`);
  return ends;
}

function stepsOf([from, to]: number[], step: number): number[] {
  return Array.from({ length: Math.floor((to - from) / step + 1e-9) + 1 }, (_, i) =>
    Number((from + i * step).toPrecision(12)),
  );
}

function errorsOf({ from, to }: Fields, n: number, sweep: number[]): number[] {
  const ends = endsOf(['From errors', 'To'], [from, to], () => sweep);
  if (!ends.every((end) => Number.isInteger(end) && end >= 0 && end <= n))
    throw new RangeError(`“From errors” and “To” must be whole numbers from 0 to ${n}`);
  return stepsOf(ends, Math.ceil((ends[1] - ends[0] + 1) / MAX_POINTS));
}

/** By default from the last whole dB at which the unique decoder mostly fails, to the first at which it hardly does. */
function decibelsOf({ low, high }: Fields, { code, modulation }: Simulation): number[] {
  const firstBelow = (rate: number): number =>
    stepsOf([-2, 40], 1).find((ebn0) => failureRate({ code, modulation, ebn0 }).rate < rate) ?? 40;
  const ends = endsOf(['From dB', 'To dB'], [low, high], () => [firstBelow(0.7) - 1, firstBelow(0.003)]);
  return stepsOf(ends, Math.max(1, Math.ceil((2 * (ends[1] - ends[0])) / (MAX_POINTS - 1))) / 2);
}

/** By default around the probability that gives `errors` on average among `count` symbols or bits. */
function probabilitiesOf({ least, most }: Fields, errors: number, count: number, bits: number): number[] {
  const at = (deviations: number): number => {
    const share = Math.min(
      0.99,
      Math.max(0.1, errors + 1 + deviations * Math.sqrt((errors + 1) * (1 - errors / count))) / count,
    );
    return Number((1 - (1 - share) ** (1 / bits)).toPrecision(2));
  };
  const ends = endsOf(['From probability', 'To probability'], [least, most], () => [at(-2.5), at(1)]);
  return stepsOf(ends, (ends[1] - ends[0]) / 5 || 1);
}

function softChoice({ soft, positions, list }: Fields): DecoderChoice | undefined {
  if (soft === 'chase') return { name: 'chase', positions: numberIn('“Positions P”', positions) };
  return soft === 'kv' ? { name: 'kv', ell: numberIn('“Soft list ℓ”', list) } : undefined;
}

function channelOf(fields: Fields): Simulation {
  const { code, choice, decoder, sweep } = setUp(fields);
  const { q, m, n, field } = code;
  if (needsBits(fields) && field.characteristic !== 2)
    throw new RangeError('this channel carries bits, so q must be 2, 4, 8 or 16');
  const common = { code: { q, m }, decoder: choice };
  const probabilities = (bits: number): number[] => probabilitiesOf(fields, decoder.radius.expected, n, bits);
  switch (fields.channel) {
    case 'noise': {
      const noisy = { ...common, modulation: fields.modulation as Simulation['modulation'] };
      return { ...noisy, decoder: softChoice(fields) ?? choice, ebn0: decibelsOf(fields, noisy) };
    }
    case 'bits':
      return { ...common, bitProbability: probabilities(Math.log2(field.size)) };
    case 'symbols':
      return { ...common, probability: probabilities(1) };
    case 'bursts': {
      const probability = numberIn('“Burst probability”', fields.burst, 'a number');
      const burst = { probability, length: numberIn('“Burst length”', fields.length, 'a number') };
      return {
        ...common,
        probability: probabilities(1),
        burst,
        interleave: numberIn('“Interleaving”', fields.interleave),
      };
    }
    default:
      return { ...common, errors: errorsOf(fields, n, sweep) };
  }
}

export function simulationOf(fields: Fields): SimulationOptions {
  return { ...channelOf(fields), trials: numberIn('“Words a point”', fields.trials) };
}
