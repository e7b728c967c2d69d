// The results of simulations as pictures, for the command and the playground.

import type { Built } from '../decoders/choice.js';
import { buildDecoder, decoderLabel } from '../decoders/choice.js';
import { buildCode, labelOf, parametersOf } from '../families/description.js';
import { johnsonRadius } from '../interpolation/parameters.js';
import { structureOf } from '../linear/linear-code.js';
import type { Level } from './channel.js';
import { channelLabel, countsBits, LEVELS, levelOf } from './channel.js';
import { isWithinLimit, rateOf, reachOf } from './exact.js';
import type { Axis, Picture, Series } from './picture.js';
import { draw, spaced } from './picture.js';
import type { AnyResult, Point } from './result.js';

export interface PlotOptions {
  readonly width?: number;
  /** Draws the rate of wrong bits, and not of failed words. */
  readonly bitErrors?: boolean;
  /** Leaves out the radii that lie so far from the points that those would fill less than half of the axis. */
  readonly onlyNearRadii?: boolean;
}

const CURVE_POINTS = 49;

const builtOf = (result: AnyResult): Built => buildDecoder(buildCode(result.code), result.decoder);

/** The radii in errors, with those that coincide under one label. Erasures count as a puncturing of the code. */
function radiiOf({ decoder: { code, radius } }: Built, erasures: number): { errors: number; label: string }[] {
  const radii: [string, number][] = [['half distance', (code.minimumDistance - 1 - erasures) >> 1]];
  if (erasures === 0) radii.push(['guaranteed', radius.guaranteed], ['expected', radius.expected]);
  const { parent } = structureOf(code).known;
  if (parent) radii.push(['Johnson', Math.ceil(johnsonRadius(parent.curve.n - erasures, parent.m)) - 1]);
  const namesAt = (errors: number): string[] => radii.filter((each) => each[1] === errors).map(([name]) => name);
  return [...new Set(radii.map(([, errors]) => errors))]
    .filter((errors) => errors >= 0)
    .map((errors) => ({ errors, label: `${namesAt(errors).join(' = ')} ${errors}` }));
}

type ResultAxis = Exclude<Axis, 'burstProbability'>;

function axisOf({ points }: AnyResult): ResultAxis {
  const isByErasures = points.length > 1 && new Set(points.map(({ erasures }) => erasures)).size === points.length;
  return isByErasures ? 'erasures' : levelOf(points[0]);
}

/** The computed rate over the range of some points. With a fixed number of errors it would be only a step. */
function curveUnder(built: Built, points: Point[], axis: ResultAxis): Pick<Series, 'curve' | 'isBound'> {
  const reach = reachOf(built);
  const xs = points.map((point) => point[axis] as number).sort((a, b) => a - b);
  const [from, to] = [xs[0], xs[xs.length - 1]];
  const [point] = points;
  if (point.errors !== null || from === to || !points.every((each) => isWithinLimit(reach, each))) return {};
  const curve =
    axis === 'erasures'
      ? points.map((each) => ({ x: each.erasures, rate: rateOf(reach, each) })).sort((a, b) => a.x - b.x)
      : spaced(from, to, CURVE_POINTS, isSpread(axis, xs)).map((x) => ({
          x,
          rate: rateOf(reach, { ...point, [axis]: x }),
        }));
  return { curve, isBound: !points.every(reach.isExact) };
}

/** Whether these are probabilities of such different sizes that their axis is logarithmic. */
function isSpread(axis: Axis, xs: number[]): boolean {
  const least = Math.min(...xs);
  return (axis === 'probability' || axis === 'bitProbability') && least > 0 && Math.max(...xs) >= 30 * least;
}

/** One for each number of erasures, unless those are the axis. */
function seriesOf(result: AnyResult, built: Built, { bitErrors }: PlotOptions, names: string[] = []): Series[] {
  const axis = axisOf(result);
  const counts = axis === 'erasures' ? [undefined] : [...new Set(result.points.map(({ erasures }) => erasures))];
  if (bitErrors && !countsBits(result.points[0]))
    throw new RangeError('bit error rates are counted only with ebn0 or bitProbability');
  return counts.map((count) => {
    const own = result.points.filter(({ erasures }) => count === undefined || erasures === count);
    const points = own
      .filter(({ trials }) => trials > 0)
      .map((point) => ({
        x: point[axis] as number,
        ...(bitErrors ? { rate: point.bitErrorRate as number } : { rate: point.failureRate, interval: point.interval }),
      }));
    const label = [...names, count || counts.length > 1 ? `${count} erasures` : ''].filter(Boolean).join(', ');
    return { label, points, ...(!bitErrors && curveUnder(built, own, axis)) };
  });
}

function pictureOf(title: string, axis: Axis, series: Series[], { bitErrors }: PlotOptions): Picture {
  const points = series.flatMap((each) => each.points ?? []);
  const lowest = points.reduce(
    (least, { rate, interval = [rate / 2, 1] }) => Math.min(least, rate > 0 ? interval[0] : interval[1] / 2),
    0.01,
  );
  const has = (isBound: boolean): boolean => series.some((each) => each.curve && each.isBound === isBound);
  const caption = [
    ' with its 95% interval. ▽ no failure seen: the rate is below the mark.',
    has(false) && 'Pale curve: the exact rate.',
    has(true) && 'Dashed curve: an upper bound, from the guaranteed radius.',
  ];
  return {
    ...{ title, axis, series, lowest },
    isLogarithmic:
      points.length > 0 &&
      isSpread(
        axis,
        points.map(({ x }) => x),
      ),
    quantity: bitErrors
      ? 'Bit error rate'
      : axis in LEVELS && LEVELS[axis as Level].carriesBits
        ? 'Frame error rate'
        : 'Failure rate',
    caption: bitErrors
      ? ' of the codewords, after decoding. Points without a wrong bit are left out.'
      : caption.filter(Boolean).join('\n'),
  };
}

/** One result, with the radii of its code and decoder. */
export function plotFailures(result: AnyResult, document: Document, options: PlotOptions = {}): Element {
  const built = builtOf(result);
  const { code } = built.decoder;
  const axis = axisOf(result);
  const [first] = result.points;
  const { errors, erasures } = first;
  const series = seriesOf(result, built, options);
  const title = [`${parametersOf(code)} code`, decoderLabel(result.decoder), channelLabel(first)]
    .filter(Boolean)
    .join(', ');
  const picture = pictureOf(title, axis, series, options);
  const hasRadii = !countsBits(first) && !first.burst && !picture.isLogarithmic;
  const radii =
    axis === 'erasures'
      ? [{ at: code.minimumDistance - 1 - 2 * (errors ?? 0), label: '2·errors + erasures < d' }]
      : (hasRadii ? radiiOf(built, erasures) : []).map(({ errors: count, label }) => ({
          at: axis === 'probability' ? count / (code.n - erasures) : count,
          label,
        }));
  const axisNote = series[0].label && radii.length > 0 ? ` (radii for ${erasures} erasures)` : '';
  const xs = result.points.map((point) => point[axis] as number);
  const [from, to] = [Math.min(...xs), Math.max(...xs)];
  const shown = radii.filter(({ at }) => !options.onlyNearRadii || Math.abs(2 * at - from - to) <= 2 * (to - from));
  return draw({ ...picture, radii: shown, axisNote }, document, options.width ?? 720);
}

/** Several results over the same kind of channel, with a legend. */
export function plotTogether(results: AnyResult[], document: Document, options: PlotOptions = {}): Element {
  const axes = [...new Set(results.map(axisOf))];
  if (axes.length > 1) throw new RangeError(`one picture has one axis, but these results vary ${axes.join(' and ')}`);
  const series = results.flatMap((result) => {
    const built = builtOf(result);
    const { n, k, field } = built.decoder.code;
    const name = `${labelOf(result.code)} [${n}, ${k}] over GF(${field.size})`;
    return seriesOf(result, built, options, [name, decoderLabel(result.decoder), channelLabel(result.points[0])]);
  });
  return draw(pictureOf('Codes and decoders compared', axes[0], series, options), document, options.width ?? 720);
}
