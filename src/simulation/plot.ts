// The failure rate against the damage, for the command and the playground.

import * as Plot from '@observablehq/plot';
import { buildCode } from '../code/hermitian-code.js';
import { buildDecoder, decoderLabel } from '../decoders/choice.js';
import { johnsonRadius } from '../interpolation/parameters.js';
import type { AnyResult, Point } from './result.js';

const COLOURS = ['#1f5fbf', '#b3471d', '#1d7a4f', '#7a3db8', '#8a6d00', '#b02a6b'];

/** The radii in errors, with those that coincide under one label. Erasures count as a puncturing of the code. */
function radiiOf(result: AnyResult, erasures: number): { errors: number; label: string }[] {
  const code = buildCode(result.code);
  const { guaranteed, expected } = buildDecoder(code, result.decoder).decoder.radius;
  const radii: [string, number][] = [['half distance', (code.minimumDistance - 1 - erasures) >> 1]];
  if (erasures === 0) radii.push(['guaranteed', guaranteed], ['expected', expected]);
  radii.push(['Johnson', Math.ceil(johnsonRadius(code.n - erasures, code.m)) - 1]);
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

/** An SVG element with a logarithmic axis. A point without failures shows the upper end of its interval. */
export function plotFailures(result: AnyResult, document: Document, width = 720): Element {
  const code = buildCode(result.code);
  const counts = [...new Set(result.points.map(({ erasures }) => erasures))];
  const symmetric = result.points[0].probability !== null;
  const overErasures = counts.length > 1 && counts.length === result.points.length;
  const x = (point: Point): number => (overErasures ? point.erasures : (point.errors ?? point.probability ?? 0));
  const stroke = (point: Point): string => COLOURS[overErasures ? 0 : counts.indexOf(point.erasures) % COLOURS.length];
  const points = result.points.filter(({ trials }) => trials > 0).sort((a, b) => x(a) - x(b));
  const failing = points.filter(({ failureRate }) => failureRate > 0);
  const clean = points.filter(({ failureRate }) => failureRate === 0);
  const lowest = Math.min(
    0.01,
    ...failing.map(({ interval }) => interval[0]),
    ...clean.map(({ interval }) => interval[1] / 2),
  );
  const decades = -Math.floor(Math.log10(lowest));
  const radii = (
    overErasures
      ? [{ errors: code.minimumDistance - 1 - 2 * (result.points[0].errors ?? 0), label: '2·errors + erasures < d' }]
      : radiiOf(result, counts[0])
  ).map(({ errors, label }) => ({ at: symmetric && !overErasures ? errors / (code.n - counts[0]) : errors, label }));
  const spread = [...result.points.map(x), ...radii.map(({ at }) => at)];
  const [left, right] = [Math.min(...spread), Math.max(...spread)];
  const margin = (right - left || 1) * 0.05;
  const whole = overErasures || !symmetric;
  const series = overErasures || counts.length === 1 ? [] : counts;
  const title = `[${code.n}, ${code.k}, ${code.minimumDistance}] code, ${decoderLabel(result.decoder)}`;
  return Plot.plot({
    document,
    width,
    height: 430,
    marginTop: 74,
    marginBottom: 44,
    marginLeft: 56,
    ariaLabel: `Failure rate of the ${title}`,
    style: { fontSize: '12px', color: '#1c2330', background: 'white' },
    x: {
      label: overErasures
        ? 'erasures'
        : `${symmetric ? 'symbol error probability' : 'errors'}${counts[0] > 0 || counts.length > 1 ? ` (radii for ${counts[0]} erasures)` : ''}`,
      labelAnchor: 'center',
      labelArrow: 'none',
      domain: [left - margin, right + margin],
      ...(whole ? { tickFormat: (value: number) => (Number.isInteger(value) ? String(value) : '') } : {}),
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
      Plot.text(['Failure rate with its 95% interval. ▽ no failure seen: the rate is below the mark.'], {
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
      Plot.line(failing, { x, y: 'failureRate', z: overErasures ? null : 'erasures', stroke }),
      Plot.ruleX(failing, {
        x,
        y1: (point: Point) => point.interval[0],
        y2: (point: Point) => point.interval[1],
        stroke,
        strokeWidth: 1.5,
        marker: 'tick',
      }),
      Plot.dot(failing, { x, y: 'failureRate', fill: stroke, r: 3.5 }),
      Plot.text(clean, { x, y: (point: Point) => point.interval[1], text: () => '▽', fill: stroke, fontSize: 14 }),
      ...series.map((count, i) =>
        Plot.text([`● ${count} erasures`], {
          frameAnchor: 'bottom-right',
          dy: -15 * (series.length - i),
          fill: COLOURS[i % COLOURS.length],
          stroke: 'white',
        }),
      ),
    ],
  });
}
