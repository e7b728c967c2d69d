// The failure rate against the damage, for the command and the playground.

import { buildCode, familyOf, parametersOf } from '../code/description.js';
import { partsOf } from '../code/parts.js';
import { buildDecoder, decoderLabel } from '../decoders/choice.js';
import { johnsonRadius } from '../interpolation/parameters.js';
import * as Plot from '../vendor/plot.js';
import type { AnyResult, Point } from './result.js';

const COLOURS = ['#1f5fbf', '#b3471d', '#1d7a4f', '#7a3db8', '#8a6d00', '#b02a6b'];

const SYMBOLS = [
  ['circle', '●'],
  ['square', '■'],
  ['triangle', '▲'],
  ['diamond', '◆'],
] as const;

/** The radii in errors, with those that coincide under one label. Erasures count as a puncturing of the code. */
function radiiOf(result: AnyResult, erasures: number): { errors: number; label: string }[] {
  const code = buildCode(result.code);
  const { guaranteed, expected } = buildDecoder(code, result.decoder).decoder.radius;
  const radii: [string, number][] = [['half distance', (code.minimumDistance - 1 - erasures) >> 1]];
  if (erasures === 0) radii.push(['guaranteed', guaranteed], ['expected', expected]);
  const { parent } = partsOf(code);
  if (parent) radii.push(['Johnson', Math.ceil(johnsonRadius(parent.curve.n - erasures, parent.m)) - 1]);
  return [...new Set(radii.map(([, errors]) => errors))]
    .filter((errors) => errors >= 0)
    .map((errors) => ({
      errors,
      label: `${radii
        .filter((radius) => radius[1] === errors)
        .map(([name]) => name)
        .join(' = ')} ${errors}`,
    }));
}

interface Series {
  readonly label: string;
  readonly points: Point[];
}

interface Picture {
  readonly title: string;
  readonly axis: Axis;
  readonly series: Series[];
  readonly radii: { at: number; label: string }[];
  readonly note?: string;
}

const AXES = { errors: 'errors', erasures: 'erasures', probability: 'symbol error probability', ebn0: 'Eb/N0 in dB' };
type Axis = keyof typeof AXES;

const LEGEND_LINE = 17;

function axisOf({ points }: AnyResult): Axis {
  if (points[0].ebn0 !== undefined) return 'ebn0';
  if (points.length > 1 && new Set(points.map(({ erasures }) => erasures)).size === points.length) return 'erasures';
  return points[0].probability === null ? 'errors' : 'probability';
}

/** One for each number of erasures, unless those are the axis. */
function seriesOf(result: AnyResult, names: string[] = []): Series[] {
  const counts = [...new Set(result.points.map(({ erasures }) => erasures))];
  if (axisOf(result) === 'erasures') return [{ label: names.join(', '), points: result.points }];
  return counts.map((count) => ({
    label: [...names, ...(count > 0 || counts.length > 1 ? [`${count} erasures`] : [])].join(', '),
    points: result.points.filter(({ erasures }) => erasures === count),
  }));
}

/** An SVG element with a logarithmic axis. A point without failures shows the upper end of its interval. */
function draw({ title, axis, series, radii, note = '' }: Picture, document: Document, width: number): Element {
  const x = (point: Point): number => point[axis] ?? 0;
  const all = series.flatMap(({ points }) => points);
  const done = all.filter(({ trials }) => trials > 0);
  const lowest = done.reduce(
    (least, { failureRate, interval }) => Math.min(least, failureRate > 0 ? interval[0] : interval[1] / 2),
    0.01,
  );
  const decades = -Math.floor(Math.log10(lowest));
  const spread = [...all.map(x), ...radii.map(({ at }) => at)].sort((a, b) => a - b);
  const [left, right] = [spread[0], spread[spread.length - 1]];
  const margin = (right - left || 1) * 0.05;
  const legend = series.length > 1 || radii.length === 0 ? series.filter(({ label }) => label !== '') : [];
  const room = LEGEND_LINE * legend.length;
  const marksOf = ({ label, points }: Series, index: number): Plot.Markish[] => {
    const stroke = COLOURS[index % COLOURS.length];
    const [symbol, sign] = SYMBOLS[(index + Math.floor(index / COLOURS.length)) % SYMBOLS.length];
    const shown = points.filter(({ trials }) => trials > 0).sort((a, b) => x(a) - x(b));
    const failing = shown.filter(({ failureRate }) => failureRate > 0);
    const clean = shown.filter(({ failureRate }) => failureRate === 0);
    const [low, high] = [0, 1].map((end) => (point: Point) => point.interval[end]);
    return [
      Plot.line(failing, { x, y: 'failureRate', stroke }),
      Plot.ruleX(failing, { x, y1: low, y2: high, stroke, strokeWidth: 1.5, marker: 'tick' }),
      Plot.dot(failing, { x, y: 'failureRate', fill: stroke, r: 3.5, symbol }),
      Plot.text(clean, { x, y: high, text: () => '▽', fill: stroke, fontSize: 14 }),
      legend.length > 0
        ? Plot.text([`${sign} ${label}`], { frameAnchor: 'bottom-left', dy: 60 + LEGEND_LINE * index, fill: stroke })
        : null,
    ];
  };
  const rate = axis === 'ebn0' ? 'Frame error rate' : 'Failure rate';
  return Plot.plot({
    document,
    width,
    height: 430 + room,
    marginTop: 74,
    marginBottom: 48 + room,
    marginLeft: 56,
    ariaLabel: `${rate} of the ${title}`,
    style: { fontSize: '12px', color: '#1c2330', background: 'white' },
    x: {
      label: AXES[axis] + note,
      labelAnchor: 'center',
      labelArrow: 'none',
      labelOffset: 38,
      domain: [left - margin, right + margin],
      ...(axis === 'errors' || axis === 'erasures'
        ? { tickFormat: (value: number) => (Number.isInteger(value) ? String(value) : '') }
        : {}),
    },
    y: {
      type: 'log',
      label: null,
      domain: [10 ** -decades, 1.3],
      ticks: Array.from({ length: decades + 1 }, (_, i) => 10 ** -i),
      tickFormat: (value: number) => (value > 0.005 ? value.toPrecision(1) : value.toExponential(0)),
      grid: true,
    },
    marks: [
      Plot.text([title], {
        frameAnchor: 'top-left',
        dx: -48,
        dy: -64,
        fontSize: width < 480 ? 12 : 15,
        fontWeight: 600,
      }),
      Plot.text([`${rate} with its 95% interval. ▽ no failure seen: the rate is below the mark.`], {
        frameAnchor: 'top-left',
        dx: -48,
        dy: -42,
        lineWidth: (width - 40) / 12.5,
      }),
      Plot.ruleX(radii, { x: 'at', stroke: '#6b7484', strokeDasharray: '4 3' }),
      Plot.text(radii, {
        x: 'at',
        text: 'label',
        frameAnchor: 'top',
        rotate: -90,
        textAnchor: 'end',
        lineAnchor: 'bottom',
        dx: -4,
        dy: 18,
        fill: '#4a5363',
        stroke: 'white',
      }),
      ...series.flatMap(marksOf),
    ],
  });
}

/** One result, with the radii of its code and decoder. */
export function plotFailures(result: AnyResult, document: Document, width = 720): Element {
  const code = buildCode(result.code);
  const axis = axisOf(result);
  const [{ errors, erasures }] = result.points;
  const series = seriesOf(result);
  const radii =
    axis === 'erasures'
      ? [{ at: code.minimumDistance - 1 - 2 * (errors ?? 0), label: '2·errors + erasures < d' }]
      : (axis === 'ebn0' ? [] : radiiOf(result, erasures)).map(({ errors: count, label }) => ({
          at: axis === 'probability' ? count / (code.n - erasures) : count,
          label,
        }));
  const title = `${parametersOf(code)} code, ${decoderLabel(result.decoder)}`;
  return draw(
    { title, axis, series, radii, note: series[0].label ? ` (radii for ${erasures} erasures)` : '' },
    document,
    width,
  );
}

/** Several results over the same kind of channel, with a legend. */
export function plotTogether(results: AnyResult[], document: Document, width = 720): Element {
  const axes = [...new Set(results.map(axisOf))];
  if (axes.length > 1) throw new RangeError(`one picture has one axis, but these results vary ${axes.join(' and ')}`);
  const series = results.flatMap((result) => {
    const { n, k, field } = buildCode(result.code);
    const curve = familyOf(result.code);
    return seriesOf(result, [`${curve} [${n}, ${k}] over GF(${field.size})`, decoderLabel(result.decoder)]);
  });
  return draw({ title: 'Codes and decoders compared', axis: axes[0], series, radii: [] }, document, width);
}
