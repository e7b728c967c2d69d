// Rates on a logarithmic axis: measured points with their intervals, and computed curves under them.

import * as Plot from '../vendor/plot.js';
import type { Level } from './channel.js';
import { LEVELS } from './channel.js';

export type Axis = Level | 'erasures' | 'burstProbability';

function titleOf(axis: Axis): string {
  if (axis === 'erasures') return axis;
  if (axis === 'burstProbability') return 'probability that a burst starts';
  const { name, unit } = LEVELS[axis];
  return unit ? `${name} in ${unit}` : name;
}

export interface Measured {
  readonly x: number;
  readonly rate: number;
  readonly interval?: readonly [number, number];
}

export interface Series {
  readonly label: string;
  readonly points?: readonly Measured[];
  readonly curve?: readonly { x: number; rate: number }[];
  /** Whether the curve is only an upper bound. */
  readonly isBound?: boolean;
}

export interface Picture {
  readonly title: string;
  /** What the rates are of, and the rest of the text under the title. */
  readonly quantity: string;
  readonly caption: string;
  readonly axis: Axis;
  readonly axisNote?: string;
  readonly isLogarithmic?: boolean;
  readonly series: readonly Series[];
  /** The least rate that must be shown. */
  readonly lowest: number;
  readonly radii?: readonly { at: number; label: string }[];
  readonly target?: number;
}

const COLOURS = ['#1f5fbf', '#b3471d', '#1d7a4f', '#7a3db8', '#8a6d00', '#b02a6b'];

const SYMBOLS = [
  ['circle', '●'],
  ['square', '■'],
  ['triangle', '▲'],
  ['diamond', '◆'],
] as const;

const LINE = 16;

/** Text in lines that fit a width, for letters of this size. */
function wrapped(text: string, width: number, size: number): string[] {
  const most = Math.floor(width / (0.58 * size));
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{1,${most}}`, 'gu')) ?? [];
}

/** A point without failures shows the upper end of its interval. */
function marksOf(
  { points = [], curve = [], isBound }: Series,
  stroke: string,
  symbol: (typeof SYMBOLS)[number][0],
): Plot.Markish[] {
  const failing = points.filter(({ rate }) => rate > 0).sort((a, b) => a.x - b.x);
  const clean = points.filter(({ rate, interval }) => rate === 0 && interval);
  const [low, high] = [0, 1].map((end) => (point: Measured) => point.interval?.[end]);
  const computed = curve.filter(({ rate }) => rate > 0);
  return [
    Plot.line(computed, {
      x: 'x',
      y: 'rate',
      stroke,
      strokeWidth: 2,
      strokeOpacity: points.length > 0 ? 0.55 : 1,
      strokeDasharray: isBound ? '7 4' : undefined,
      clip: true,
    }),
    curve.length === 0 ? Plot.line(failing, { x: 'x', y: 'rate', stroke }) : null,
    Plot.ruleX(
      failing.filter(({ interval }) => interval),
      { x: 'x', y1: low, y2: high, stroke, strokeWidth: 1.5, marker: 'tick' },
    ),
    Plot.dot(failing, { x: 'x', y: 'rate', fill: stroke, r: 3.5, symbol }),
    Plot.text(clean, { x: 'x', y: high, text: () => '▽', fill: stroke, fontSize: 14 }),
  ];
}

const spellRate = (value: number): string =>
  value > 0.005 ? String(Number(value.toPrecision(1))) : value.toExponential(0);

function horizontalAxis({ axis, axisNote = '', isLogarithmic, series, radii = [] }: Picture, width: number): object {
  const xs = [
    ...series.flatMap(({ points = [], curve = [] }) => [...points, ...curve].map(({ x }) => x)),
    ...radii.map(({ at }) => at),
  ].sort((a, b) => a - b);
  const [left = 0, right = 0] = [xs[0], xs.at(-1)];
  const margin = (right - left || 1) * 0.05;
  const common = { label: titleOf(axis) + axisNote, labelAnchor: 'center', labelArrow: 'none', titleOffset: 38 };
  if (isLogarithmic) {
    const [low, high] = [Math.floor(Math.log10(left)), Math.ceil(Math.log10(right))];
    const step = Math.ceil(((high - low) * 60) / width);
    const ticks = Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, i) => Number(`1e${high - step * i}`));
    return { ...common, type: 'log', domain: [10 ** low, 10 ** high], ticks, tickFormat: spellRate };
  }
  const isCount = axis === 'errors' || axis === 'erasures';
  return {
    ...common,
    domain: [left - margin, right + margin],
    ...(isCount && { tickFormat: (value: number) => (Number.isInteger(value) ? String(value) : '') }),
  };
}

/** An SVG element. */
export function draw(picture: Picture, document: Document, width: number): Element {
  const { title, quantity, caption, series, lowest, radii = [], target } = picture;
  const decades = -Math.floor(Math.log10(lowest));
  const step = Math.ceil(decades / 16);
  const titleSize = width < 480 ? 13 : 15;
  const [heading, text] = [wrapped(title, width - 16, titleSize * 1.1), wrapped(quantity + caption, width - 16, 12)];
  const top = 22 + (LINE + 2) * heading.length + LINE * text.length;
  const marks: Plot.Markish[] = [];
  const write = (lines: string[], dy: number, options: object): void => {
    for (const [i, line] of lines.entries())
      marks.push(Plot.text([line], { dx: -48, dy: dy + LINE * i, textAnchor: 'start', ...options }));
  };
  write(heading, 8 - top, { frameAnchor: 'top-left', fontSize: titleSize, fontWeight: 600 });
  write(text, 12 - top + (LINE + 2) * heading.length, { frameAnchor: 'top-left' });
  let legend = 0;
  for (const [index, each] of series.entries()) {
    const fill = COLOURS[index % COLOURS.length];
    const [symbol, sign] = SYMBOLS[(index + Math.floor(index / COLOURS.length)) % SYMBOLS.length];
    marks.push(...marksOf(each, fill, symbol));
    if (each.label === '' || (series.length === 1 && radii.length > 0)) continue;
    const lines = wrapped(`${each.points ? sign : each.isBound ? '╍' : '━'} ${each.label}`, width - 16, 12);
    write(lines, 62 + LINE * legend, { frameAnchor: 'bottom-left', fill });
    legend += lines.length;
  }
  return Plot.plot({
    document,
    width,
    height: 356 + top + LINE * legend + 6,
    marginTop: top,
    marginBottom: 54 + LINE * legend,
    marginLeft: 56,
    ariaLabel: `${quantity} of the ${title}`,
    style: { fontSize: '12px', color: '#1c2330', background: 'white' },
    x: horizontalAxis(picture, width),
    y: {
      type: 'log',
      label: null,
      domain: [10 ** -decades, 1.3],
      ticks: Array.from({ length: Math.floor(decades / step) + 1 }, (_, i) => Number(`1e-${step * i}`)),
      tickFormat: spellRate,
      grid: true,
    },
    marks: [
      Plot.ruleY(target === undefined ? [] : [target], { stroke: '#6b7484', strokeDasharray: '2 3' }),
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
      ...marks,
    ],
  });
}

/** So many places from one end to the other, evenly or by equal factors. */
export function spaced(from: number, to: number, count: number, isLogarithmic = false): number[] {
  return Array.from({ length: count }, (_, i) =>
    isLogarithmic ? from * (to / from) ** (i / (count - 1)) : from + ((to - from) * i) / (count - 1),
  );
}
