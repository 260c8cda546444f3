import { DIALECT_NAMES, DIALECTS, type DialectName, TABLE_DIALECTS } from '../../src/runtime/dialects/dialect.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Availability, Spellings } from '../versions.ts';
import { counted } from '../words.ts';

export function titleOfDialect(dialect: DialectName): string {
  return `${DIALECTS[dialect].title} ${DIALECTS[dialect].version}`;
}

function clauseTable({ statement, clauses }: Availability): Html {
  const dialects = TABLE_DIALECTS.filter((dialect) => statement[dialect]);
  const cell = (spelling: string | undefined): Html =>
    spelling ? html`<td><code>${spelling}</code></td>` : html`<td class="nothing">absent</td>`;
  const row = (clause: Spellings): Html => html`<tr>${dialects.map((dialect) => cell(clause[dialect]))}</tr>`;
  return html`<details class="clauses">
    <summary>${counted(clauses.length, 'clause differs', 'clauses differ')} between versions</summary>
    <div class="scroller" tabindex="0"><table>
      <thead><tr>${dialects.map((dialect) => html`<th>${titleOfDialect(dialect)}</th>`)}</tr></thead>
      <tbody>${clauses.map(row)}</tbody>
    </table></div>
  </details>`;
}

/** Which versions have a statement and its clauses. */
export function availabilityNote(name: string, availability: Availability): Content {
  const { statement, clauses, replacedBy } = availability;
  const versions = DIALECT_NAMES.map((dialect) => {
    const spelling = statement[dialect];
    if (!spelling) return html`<li class="absent" data-dialect="${dialect}">Not in ${titleOfDialect(dialect)}</li>`;
    const otherName = spelling !== name && html` as <code>${spelling}</code>`;
    return html`<li data-dialect="${dialect}">${titleOfDialect(dialect)}${otherName}</li>`;
  });
  return html`<ul class="versions" aria-label="Versions that have it">${versions}</ul>
    ${replacedBy && html`<p class="replaced">Later versions use <code>${replacedBy}</code>.</p>`}
    ${clauses.length > 0 && clauseTable(availability)}`;
}
