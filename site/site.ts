import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../src/runtime/host/node/installation.ts';
import { totalsOf } from '../src/suite/results.ts';
import type { History } from '../src/suite/tracking/model.ts';
import type { LateAssets } from './browser/assets.ts';
import { type Edition, titleOf } from './edition.ts';
import { errataOf } from './errata/errata.ts';
import { comparisonData, type SiteHistory, siteHistory } from './history.ts';
import type { SiteFiles } from './output/folder.ts';
import { badge } from './render/badge.ts';
import { contentsPage } from './render/contents.ts';
import { coveragePage } from './render/coverage.ts';
import { errataPage, PATCH_FILE } from './render/errata.ts';
import { historyPage } from './render/history.ts';
import { overviewPage } from './render/overview.ts';
import { manualPage } from './render/page.ts';
import { playgroundPage } from './render/playground.ts';
import { resultsPage } from './render/results.ts';
import { pageEntries } from './search.ts';

export interface Site {
  editions: readonly Edition[];
  history: SiteHistory;
}

type SiteFile = [path: string, content: string | Uint8Array];

/** What scripts/build-browser.ts made. */
function builtAssets(): SiteFile[] {
  const folder = join(packageRoot(), 'dist', 'site');
  return readdirSync(folder).map((name) => [`assets/${name}`, readFileSync(join(folder, name))]);
}

function dataAsset<Name extends keyof LateAssets>(name: Name, data: LateAssets[Name]): SiteFile {
  return [`assets/${name}.js`, `window.fairway.${name} = ${JSON.stringify(data)};\n`];
}

function filesForMachines({ manual, results }: Edition): SiteFile[] {
  return [
    ['results.json', `${JSON.stringify(results)}\n`],
    ['badge.svg', badge(titleOf(manual), totalsOf(results.results))],
  ];
}

async function editionFiles(site: Site, edition: Edition): Promise<SiteFile[]> {
  const errata = await errataOf(edition);
  const files: SiteFile[] = [
    ...edition.manual.licences.map(({ name, text }): SiteFile => [name, text]),
    ...filesForMachines(edition),
    ['index.html', contentsPage(site, edition)],
    ['results.html', resultsPage(site, edition)],
    ['coverage.html', coveragePage(site, edition)],
    ['errata.html', errataPage(site, edition, errata)],
    ...edition.pages.map((entry): SiteFile => [entry.href, manualPage(site, edition, entry)]),
  ];
  if (errata.patch) files.push([PATCH_FILE, errata.patch]);
  return files.map(([name, content]) => [`${edition.slug}/${name}`, content]);
}

/** Every file of the site but its search index. */
export async function renderSite(editions: readonly Edition[], recorded: History): Promise<SiteFiles> {
  const site: Site = { editions, history: siteHistory(editions, recorded) };
  const manuals = await Promise.all(editions.map((edition) => editionFiles(site, edition)));
  return new Map([
    ['index.html', overviewPage(site)],
    ['history.html', historyPage(site)],
    ['playground.html', playgroundPage(site)],
    ...filesForMachines(editions[0]),
    ...builtAssets(),
    dataAsset('pages', pageEntries(editions)),
    dataAsset('runs', comparisonData(site)),
    ...manuals.flat(),
  ]);
}
