import type { Totals } from '../../src/suite/results.ts';
import { type Html, html } from '../html.ts';
import { describeTotals } from './verdicts.ts';

const CHARACTER_WIDTH = 6.2;
const PADDING = 6;

function colourOf({ pass, fail, erratum }: Totals): string {
  if (fail > 0) return '#b3261e';
  return pass + erratum > 0 ? '#1a7044' : '#5f6862';
}

export function badge(label: string, totals: Totals): string {
  const message = describeTotals(totals);
  const [left, right] = [label, message].map((text) => Math.round(text.length * CHARACTER_WIDTH) + 2 * PADDING);
  // `textLength` fits the words to their box in whatever font the reader has.
  const words = (text: string, start: number, width: number): Html =>
    html`<text x="${start + PADDING}" y="14" textLength="${width - 2 * PADDING}">${text}</text>`;
  return html`<svg xmlns="http://www.w3.org/2000/svg" width="${left + right}" height="20" role="img">
    <title>${label}: ${message}</title>
    <clipPath id="round"><rect width="${left + right}" height="20" rx="3"/></clipPath>
    <g clip-path="url(#round)">
      <rect width="${left}" height="20" fill="#39423d"/><rect x="${left}" width="${right}" height="20" fill="${colourOf(totals)}"/>
    </g>
    <g fill="#fff" font-family="Verdana, DejaVu Sans, sans-serif" font-size="11">${words(label, 0, left)}${words(message, left, right)}</g>
  </svg>`.source;
}
