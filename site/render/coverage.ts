import { compareText } from '../../extract/collections.ts';
import type { StatementCoverage } from '../../src/suite/results.ts';
import { type Edition, hrefOfBlock } from '../edition.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Site } from '../site.ts';
import { counted, percentage } from '../words.ts';
import { document, pageHeader } from './layout.ts';
import { totalsBar } from './verdicts.ts';

export function clauseCounts({ results }: Edition): { exercised: number; all: number } {
  const clauses = (results.coverage ?? []).flatMap((statement) => statement.clauses);
  return { exercised: clauses.filter(({ examples }) => examples.length > 0).length, all: clauses.length };
}

function hasGap({ examples, clauses }: StatementCoverage): boolean {
  return examples.length === 0 || clauses.some((clause) => clause.examples.length === 0);
}

function statementRow(edition: Edition, { statement, examples, clauses }: StatementCoverage): Html {
  const page = edition.pagesByName.get(statement);
  const chips = clauses.map(({ clause, examples: users }) => {
    const example = users.find((id) => edition.pagesByBlock.get(id) === page) ?? users[0];
    const href = example && hrefOfBlock(edition, example);
    return href
      ? html`<a class="clause pass" href="${href}" title="${counted(users.length, 'example')}">${clause}</a>`
      : html`<span class="clause unused">${clause}<span class="unseen"> (no example)</span></span>`;
  });
  return html`<tr>
    <th scope="row">${page ? html`<a href="${page.href}">${statement}</a>` : statement}</th>
    <td class="number">${examples.length}</td>
    <td><span class="clause-list">${chips}</span></td>
  </tr>`;
}

function statementTable(edition: Edition, title: string, statements: StatementCoverage[]): Content {
  return (
    statements.length > 0 &&
    html`<section class="part"><h2>${title} <small>${counted(statements.length, 'statement')}</small></h2>
      <div class="scroller framed" tabindex="0"><table class="listing coverage">
        <thead><tr><th scope="col">Statement</th><th scope="col" class="number">Examples</th><th scope="col">Clauses</th></tr></thead>
        <tbody>${statements.map((statement) => statementRow(edition, statement))}</tbody>
      </table></div>
    </section>`
  );
}

/** Which clauses of the statement table no example exercises. */
export function coveragePage(site: Site, edition: Edition): string {
  const statements = (edition.results.coverage ?? []).toSorted((a, b) => compareText(a.statement, b.statement));
  const { exercised, all } = clauseCounts(edition);
  const description =
    all === 0
      ? 'Clause coverage is not measured for this manual.'
      : `The examples exercise ${exercised} of ${counted(all, 'clause')}, or ${percentage(exercised, all)}.`;
  const legend = html`${totalsBar({ pass: exercised, fail: 0, erratum: 0, skip: all - exercised })}
    <p class="facts"><span class="clause pass">leads to an example</span><span class="clause unused">has no example</span></p>`;
  const complete = statements.filter((statement) => !hasGap(statement));
  const main = html`${pageHeader(edition.title, 'Clause coverage', description, all > 0 && legend)}
    ${statementTable(edition, 'With gaps', statements.filter(hasGap))}
    ${statementTable(edition, 'Fully exercised', complete)}`;
  return document(site, { title: 'Clause coverage', description, tab: 'Coverage', edition }, main);
}
