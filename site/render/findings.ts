import type { Addition, ErratumReport, Fault, Result } from '../../src/suite/results.ts';
import { type Content, type Html, html } from '../html.ts';
import { codeBlock } from './code.ts';
import { difference } from './difference.ts';

const FAULTS: Record<Fault, string> = {
  page: 'Every implementation that was tried contradicts the page.',
  implementation: 'The implementation is wrong: Fairway agrees with the page.',
  fairway: 'Fairway is wrong: another implementation agrees with the page.',
  unknown: '',
};

function labelled(label: string, text: string): Html {
  return html`<p class="label">${label}</p>${text ? codeBlock(text) : html`<p class="nothing">Nothing</p>`}`;
}

function failure({ message, expected, actual, fault, stated }: Result): Html {
  const [cause, ...excerpt] = message.trimEnd().split('\n');
  const isCompared = expected !== '' && expected !== actual;
  const subject = stated?.variable ? ` for ${stated.variable}` : '';
  return html`<div class="finding fail">
    ${cause && html`<p>${cause}</p>`}${excerpt.length > 0 && codeBlock(excerpt.join('\n'))}
    ${isCompared ? difference(expected, actual, [`Stated${subject}`, 'Actual']) : actual && labelled('It printed', actual)}
    ${fault && FAULTS[fault] && html`<p>${FAULTS[fault]}</p>`}
  </div>`;
}

/** What is wrong with the page, and what it should say. */
export function erratumDetails({ reason, damaged, uncorrected, corrections }: ErratumReport, stated: string): Html {
  return html`<p><b>${damaged ? 'This copy of the page is damaged.' : 'The page is wrong.'}</b> ${reason}</p>
    ${stated && labelled('What is stated', stated)}
    ${labelled('What happens', uncorrected)}
    ${corrections.map(
      ({ target, line, before, after }) => html`
        <p class="label">Correction to the ${target === 'code' ? 'code' : 'stated result'}, from line ${line}</p>
        ${difference(before, after, ['As written', 'Corrected'])}`,
    )}`;
}

function findingOf(row: Result): Content {
  if (row.verdict === 'fail') return failure(row);
  if (row.erratum) return html`<div class="finding erratum">${erratumDetails(row.erratum, '')}</div>`;
  return row.message && html`<div class="finding remark"><p>${row.message}</p></div>`;
}

/** The blocks of one example share its verdict, so most of its rows say the same thing. Each thing is said once. */
function distinctRows(rows: readonly Result[]): Result[] {
  const stating = rows.filter(({ stated }) => stated);
  const speakers = [...stating, ...rows.filter(({ verdict }) => !stating.some((row) => row.verdict === verdict))];
  const pointOf = (row: Result): string =>
    JSON.stringify(row.erratum?.corrections ?? [row.message, row.verdict === 'fail' && [row.expected, row.actual]]);
  return [...new Map(speakers.toReversed().map((row) => [pointOf(row), row])).values()].reverse();
}

/** Why an example failed, is an erratum, was skipped or only builds. */
export function findings(rows: readonly Result[]): Content {
  return distinctRows(rows).map(findingOf);
}

export function setupDetails(additions: readonly Addition[]): Content {
  if (additions.length === 0) return undefined;
  const items = additions.map(({ description, code, source }) => {
    const sentence = description.split('`').map((part, index) => (index % 2 ? html`<code>${part}</code>` : part));
    return html`<li><p>${sentence}${source === 'sidecar' && ' (Written for this example.)'}</p>${code && codeBlock(code)}</li>`;
  });
  return html`<details><summary>Set-up added</summary>
    <ul class="setup">${items}</ul>
  </details>`;
}
