import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { brokenLinks, buildSite, filesIn, lacksChromium, serve, useBrowser } from './support.ts';

let site;
let pages;
beforeAll(() => {
  site = buildSite([]);
  pages = filesIn(site.out).filter((path) => path.endsWith('.html'));
});

test('no link is broken', () => expect(brokenLinks(site.out)).toEqual([]));

test('every page is under 100 KB compressed, with all that it loads', () => {
  const sizeOf = (path) => gzipSync(readFileSync(join(site.out, path))).length;
  const shared = sizeOf('assets/site.css') + sizeOf('assets/site.js') + sizeOf('assets/icon.svg');
  const own = (path) => sizeOf(path) + (path === 'history.html' ? sizeOf('assets/runs.js') : 0);
  expect(pages.filter((path) => shared + own(path) >= 100_000)).toEqual([]);
});

/** Presses every Run on the page, one after another. */
async function runEveryExample() {
  const outputs = {};
  for (const button of document.querySelectorAll('[data-action=run]')) {
    const block = button.closest('.block');
    await new Promise((resolve) => {
      new MutationObserver(() => block.querySelector('.printed') && resolve()).observe(block, {
        childList: true,
        subtree: true,
      });
      button.click();
    });
    outputs[block.querySelector('.permalink').ariaLabel.split(' ').at(-1)] =
      block.querySelector('.printed').textContent;
  }
  return outputs;
}

describe.skipIf(lacksChromium())('in Chromium', () => {
  const open = useBrowser();

  test('every example that offers Run prints what it does in Node', async () => {
    // All on one page, since loading the playground once for each would take most of the time.
    const articles = pages.flatMap((path) => /<article.*<\/article>/s.exec(site.read(path)) ?? []);
    const url = `${await serve(site.out)}manual/every-example.html`;
    const page = await open('about:blank');
    const body = site
      .read('manual/index.html')
      .replace(/<main.*<\/main>/s, () => `<div hidden>${articles.join('')}</div>`);
    await page.route(url, (route) => route.fulfill({ contentType: 'text/html', body }));
    await page.goto(url);
    const inBrowser = await page.evaluate(runEveryExample);

    const { examples } = JSON.parse(site.read('results.json'));
    const ids = Object.keys(inBrowser);
    expect(ids.length).toBeGreaterThan(Object.keys(examples).length / 2);
    expect(inBrowser).toEqual(Object.fromEntries(ids.map((id) => [id, examples[id].output])));
  });

  test('choosing a version of the language marks what it lacks', async () => {
    const page = await open(`${await serve(site.out)}manual/set-double.html`);
    await page.locator('.menu summary').click();
    await page.getByRole('button', { name: 'Golf 601' }).click();
    await page.reload();
    expect(await page.locator('.versions .chosen').textContent()).toBe('Not in Golf 601.4.41');
    const lacking = await page.locator('.sidebar .lacking').allTextContents();
    expect(lacking).toContain('set-double');
    expect(lacking).not.toContain('set-number');
  });
});
