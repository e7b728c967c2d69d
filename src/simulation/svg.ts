import { parseHTML } from 'linkedom';

/** A stand-alone SVG file from a function that draws into a document. */
export function plotToSvg(draw: (document: Document) => Element): string {
  const svg = draw(parseHTML('<!doctype html><html></html>').document);
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML}\n`;
}
