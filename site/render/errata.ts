import { anchorOf } from '../anchors.ts';
import type { Edition } from '../edition.ts';
import type { Errata, Erratum } from '../errata/errata.ts';
import { type Html, html } from '../html.ts';
import type { Site } from '../site.ts';
import { counted } from '../words.ts';
import { erratumDetails } from './findings.ts';
import { document, pageHeader } from './layout.ts';

export const PATCH_FILE = 'errata.patch';

function erratumCard({ entry, row, report, isPatched }: Erratum): Html {
  const line = report.corrections[0]?.line ?? row.line;
  return html`<section class="block erratum-card">
    <h2><a href="${entry.href}#${anchorOf(row.id)}">${entry.page.name}</a> <code>${entry.page.file}:${line}</code>
      ${!isPatched && html`<span class="chip">Not in the patch: mend it by hand</span>`}</h2>
    <div class="finding">${erratumDetails(report, row.expected)}</div>
  </section>`;
}

/** All that is wrong with a manual, for its maintainer. */
export function errataPage(site: Site, edition: Edition, { errata, patch }: Errata): string {
  const description =
    errata.length === 0
      ? 'No example of this manual is known to be wrong.'
      : `${counted(errata.length, 'example is', 'examples are')} wrong as written. Each passes with the correction shown.`;
  const patched = errata.filter(({ isPatched }) => isPatched).length;
  const download =
    patch &&
    html`<p class="buttons"><a class="button primary" href="${PATCH_FILE}" download>Download the patch</a>
      <span>It corrects ${patched} of ${errata.length}. In the manual's folder, run <code class="command">patch -p1 &lt; ${PATCH_FILE}</code></span></p>`;
  const main = html`${pageHeader(edition.title, 'Errata', description, download)}${errata.map(erratumCard)}`;
  return document(site, { title: 'Errata', description, tab: 'Errata', edition }, main);
}
