// The exact rates of several codes in one picture, beside that of no code.

import { channelLabel } from './channel.js';
import type { Question, Row } from './comparison.js';
import { channelAt, thresholdOf, uncoded } from './comparison.js';
import { rateOf } from './exact.js';
import { draw, spaced } from './picture.js';

const CURVE_POINTS = 161;

/** From where the best code fails often to where the last curve has passed the target. */
function rangeOf(rows: readonly Row[], question: Question): [number, number] {
  const { quantity, target } = question;
  const reaches = rows.map(({ reach }) => reach);
  const ends = [
    ...reaches.map((reach) => thresholdOf(reach, { ...question, target: Math.max(0.5, target) })),
    ...reaches.map((reach) => thresholdOf(reach, { ...question, target: target / 1000 })),
    ...rows.map(({ threshold }) => threshold),
    quantity === 'ebn0' ? thresholdOf(uncoded(reaches[0]), { ...question, target: Math.max(target, 1e-6) }) : null,
  ].filter((end) => end !== null);
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  return quantity === 'ebn0'
    ? [Math.floor(least - 0.5), Math.ceil(most)]
    : [10 ** Math.floor(Math.log10(least / 2)), Math.min(1, 10 ** Math.ceil(Math.log10(most)))];
}

/** The picture spans `values`, if there are several. */
export function plotComparison(
  rows: readonly Row[],
  question: Question,
  values: readonly number[],
  document: Document,
): Element {
  const { quantity, channel, target } = question;
  const given = values.filter((value) => quantity === 'ebn0' || value > 0).sort((a, b) => a - b);
  const [from, to] = given[0] < given[given.length - 1] ? [given[0], given[given.length - 1]] : rangeOf(rows, question);
  const isLogarithmic = quantity !== 'ebn0';
  const bare = { name: `uncoded, for the data of the first code's frame`, reach: uncoded(rows[0].reach), exact: true };
  const series = [...rows, bare].map(({ name, reach, exact }) => ({
    label: exact ? name : `${name}: an upper bound`,
    isBound: !exact,
    curve: spaced(from, to, channel.burst ? 41 : CURVE_POINTS, isLogarithmic).map((x) => ({
      x,
      rate: rateOf(reach, { ...channelAt(question, x), ...(reach === bare.reach && { erasures: 0 }) }),
    })),
  }));
  const setting =
    quantity === 'burstProbability'
      ? `bursts of ${channel.burst?.length}`
      : channelLabel(channel) || (quantity === 'ebn0' ? 'BPSK' : '');
  return draw(
    {
      ...{ title: `Codes compared${setting && `, with ${setting}`}`, axis: quantity, isLogarithmic, series, target },
      ...{
        quantity: 'Frame error rate',
        caption: `, computed and not simulated. The dotted line is the target, ${target}.`,
      },
      lowest: target / 1000,
    },
    document,
    720,
  );
}
