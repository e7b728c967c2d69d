// From the form's fields to a simulation. Its complaints name the fields by their labels.
import { failureRate, type SimulationOptions } from 'hermitian-codes/simulation';
import { MAX_DECIBELS } from '../dist/simulation/channel.js';
import { choiceOf, numberIn, setUp } from './set-up.js';
import { channelKindOf, type Fields, needsBits } from './state.js';

const MAX_POINTS = 16;

const LABELS: [RegExp, string][] = [
  [/^trials\b/, '“Words a point”'],
  [/^the probability of a burst/, '“Burst probability”'],
  [/^the length of a burst/, '“Burst length”'],
  [/^interleave\b/, '“Interleaving”'],
  [/^positions\b/, '“Positions P”'],
  [/^ell\b/, '“Soft list ℓ”'],
];

export const withLabels = (message: string): string =>
  LABELS.reduce((text, [name, label]) => text.replace(name, label), message);

type Simulation = Omit<SimulationOptions, 'trials'>;

/** The two fields of a sweep, the values that they may have, and what they are when they are empty. */
interface Sweep {
  readonly names: [keyof Fields, keyof Fields];
  readonly labels: [string, string];
  readonly limits: [number, number];
  readonly isWhole?: boolean;
  readonly suggested: number[];
  stepFor(span: number): number;
}

/** From one end to the other, which is the last point even if the steps miss it. */
function stepsOf([from, to]: number[], step: number): number[] {
  const before = Math.ceil((to - from) / step - 1e-9);
  return [...Array.from({ length: before }, (_, i) => Number((from + i * step).toPrecision(12))), to];
}

function sweepOf(fields: Fields): Sweep {
  const { code, decoder } = setUp(fields);
  const { q, m, n, field } = code;
  const { guaranteed, expected } = decoder.radius;
  const { level } = channelKindOf(fields);
  if (needsBits(fields) && field.characteristic !== 2)
    throw new RangeError('this channel carries bits, so q must be 2, 4, 8 or 16');
  if (level === 'errors')
    return {
      ...{ names: ['from', 'to'], labels: ['From errors', 'To'], limits: [0, n], isWhole: true },
      suggested: [Math.max(0, Math.min(guaranteed, expected) - 3), Math.min(n, Math.max(guaranteed, expected) + 3)],
      stepFor: (span) => Math.max(1, Math.ceil(span / (MAX_POINTS + 1))),
    };
  if (level === 'ebn0') {
    // From the last whole dB at which the unique decoder mostly fails, to the first at which it hardly does.
    const modulation = fields.modulation as Simulation['modulation'];
    const firstBelow = (rate: number): number =>
      stepsOf([-2, 40], 1).find((ebn0) => failureRate({ code: { q, m }, modulation, ebn0 }).rate < rate) ?? 40;
    return {
      ...{ names: ['low', 'high'], labels: ['From dB', 'To dB'], limits: [-MAX_DECIBELS, MAX_DECIBELS] },
      suggested: [firstBelow(0.7) - 1, firstBelow(0.003)],
      stepFor: (span) => Math.max(1, Math.ceil((2 * span) / (MAX_POINTS - 1))) / 2,
    };
  }
  // Around the probability that gives the expected radius on average.
  const at = (deviations: number): number => {
    const errors = expected + 1 + deviations * Math.sqrt((expected + 1) * (1 - expected / n));
    const share = Math.min(0.99, Math.max(0.1, errors) / n);
    return Number((1 - (1 - share) ** (1 / (level === 'probability' ? 1 : Math.log2(field.size)))).toPrecision(2));
  };
  return {
    ...{ names: ['least', 'most'], labels: ['From probability', 'To probability'], limits: [0, 1] },
    suggested: [at(-2.5), at(1)],
    stepFor: (span) => span / 5 || 1,
  };
}

/** An empty field takes its suggestion, which gives way to the other end if that was typed. */
function endsOf(fields: Fields, { names, labels, limits: [least, most], isWhole, suggested }: Sweep): number[] {
  const [from, to] = names.map((name, i) =>
    fields[name] === '' ? undefined : numberIn(`“${labels[i]}”`, fields[name], 'a number'),
  );
  if ([from, to].some((end = 0) => end < least || end > most || (isWhole && !Number.isInteger(end))))
    throw new RangeError(
      `“${labels[0]}” and “${labels[1]}” must be ${isWhole ? 'whole ' : ''}numbers from ${least} to ${most}`,
    );
  const ends = [from ?? Math.min(suggested[0], to ?? most), to ?? Math.max(suggested[1], from ?? least)];
  if (ends[0] > ends[1]) throw new RangeError(`“${labels[0]}” must not be above “${labels[1]}”, which is ${ends[1]}`);
  return ends;
}

/** The ends of the sweep by the names of their fields, or none if the fields do not make a sweep. */
export function suggestionsFor(fields: Fields): Record<string, number> {
  try {
    const sweep = sweepOf(fields);
    return Object.fromEntries(endsOf(fields, sweep).map((end, i) => [sweep.names[i], end]));
  } catch {
    return {};
  }
}

function channelOf(fields: Fields): Simulation {
  const { code, choice } = setUp(fields);
  const sweep = sweepOf(fields);
  const ends = endsOf(fields, sweep);
  const points = stepsOf(ends, sweep.stepFor(ends[1] - ends[0]));
  const common = { code: { q: code.q, m: code.m }, decoder: choice, [channelKindOf(fields).level]: points };
  if (fields.channel === 'noise') {
    const decoder = fields.soft === 'none' ? choice : choiceOf(fields, 'soft');
    return { ...common, decoder, modulation: fields.modulation as Simulation['modulation'] };
  }
  if (fields.channel !== 'bursts') return common;
  const probability = numberIn('“Burst probability”', fields.burst, 'a number');
  const burst = { probability, length: numberIn('“Burst length”', fields.length, 'a number') };
  return { ...common, burst, interleave: numberIn('“Interleaving”', fields.interleave) };
}

export function simulationOf(fields: Fields): SimulationOptions {
  return { ...channelOf(fields), trials: numberIn('“Words a point”', fields.trials) };
}
