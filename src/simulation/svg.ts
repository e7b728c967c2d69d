import { parseHTML } from '../vendor/dom.js';
import type { PlotOptions } from './plot.js';
import { plotFailures, plotTogether } from './plot.js';
import type { AnyResult } from './result.js';

/** A stand-alone SVG file from a function that draws into a document. */
export function plotToSvg(draw: (document: Document) => Element): string {
  const svg = draw(parseHTML('<!doctype html><html></html>').document);
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML}\n`;
}

export function resultsToSvg(results: AnyResult[], options?: PlotOptions): string {
  return plotToSvg((document) =>
    results.length === 1 ? plotFailures(results[0], document, options) : plotTogether(results, document, options),
  );
}
