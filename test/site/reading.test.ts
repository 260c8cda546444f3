import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AxeBuilder } from '@axe-core/playwright';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildSite, expectText, lacksChromium, SAMPLE, serve, useBrowser } from './support.ts';

const KINDS_OF_PAGE = [
  'index.html',
  'history.html',
  'playground.html',
  ...['index', 'results', 'errata', 'coverage', 'print-out'].map((name) => `golf-601/${name}.html`),
];

describe.skipIf(lacksChromium())('in Chromium', () => {
  const open = useBrowser();
  let root;
  let out;
  beforeAll(async () => {
    out = buildSite(SAMPLE).out;
    root = await serve(out);
  });

  test('a page reads well without JavaScript', async () => {
    const page = await open(`${root}index.html`, { javaScriptEnabled: false });
    await page.getByRole('link', { name: 'Read the manual' }).click();
    await page.getByRole('link', { name: 'new-hash' }).click();
    expect(await page.locator('.lead').textContent()).toBe('Make a table of clubs.');
    expect(await page.locator('.proof').last().innerText()).toMatch(/Pass\s+Output matches/);
    expect(await page.locator('.t-clause').allTextContents()).toEqual(['key', 'value', 'key', 'value']);
    expect(await page.locator('.versions').innerText()).toContain('Gliimly 136 as new-array');
    expect(await page.getByRole('button').count()).toBe(0);
    await page.locator('.prose p').getByRole('link', { name: 'print-out' }).click();
    expect(page.url()).toBe(`${root}golf-601/print-out.html`);
  });

  test('search finds the words of a page, in the manual being read, by keyboard alone', async () => {
    const page = await open(`${root}gliimly-136/index.html`);
    await page.keyboard.press('/');
    await page.keyboard.insertText('caddie');
    await expectText(page.locator('.search mark')).toBe('caddie');
    expect(await page.locator('.search li').count()).toBe(1);
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.waitForURL(`${root}gliimly-136/new-array.html`);
  });

  test('the version switcher follows a statement that was renamed, by keyboard alone', async () => {
    const page = await open(`${root}golf-601/new-hash.html`);
    for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Enter', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await page.waitForURL(`${root}gliimly-136/new-array.html`);
    await page.getByText('History', { exact: true }).last().click();
    expect(await page.locator('.timeline').last().innerText()).toMatch(/Gliimly 136 manual.*Golf 601 manual, edited/s);
  });

  test('the matrix filters by verdict, keeps that in the URL, and drills down to an example', async () => {
    const page = await open(`${root}index.html`);
    const topics = () => page.locator('#matrix tbody tr:visible th').allTextContents();
    expect(await topics()).toContain('Hash');
    await page.getByRole('radio', { name: 'All' }).focus();
    for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowRight');
    expect(page.url()).toBe(`${root}index.html?verdict=erratum`);
    await page.reload();
    expect(await topics()).toEqual(['All topics', 'Output']);
    await page
      .getByRole('row', { name: /^Output 2 \/ 5/ })
      .getByRole('link')
      .click();
    await expectText(page.getByRole('status')).toBe('2 of 7 checks');
    await page.locator('#results a:visible').first().click();
    await expectText(page.locator('.block:target')).toContain('The clause is spelt new-line.');
  });

  test('any two runs can be compared, and the choice is in the URL', async () => {
    const page = await open(`${root}history.html`);
    await expectText(page.getByRole('status')).toContain('the same in both');
    await page.getByLabel('From').selectOption({ index: await indexOf(page, 'Gliimly 136 manual on Fairway') });
    await page.locator('[name=to]').selectOption({ index: await indexOf(page, 'Golf 601 manual on Fairway') });
    await page.reload();
    await expectText(page.locator('#differences')).toMatch(
      /Changed in the manual.*new-hash.*code edited, moved to another page.*Added.*print-out\/ac5e2b4b fail/,
    );
  });

  test('the theme is remembered', async () => {
    const page = await open(`${root}index.html`, { colorScheme: 'light' });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.getByRole('button', { name: 'Dark theme' }).press('Enter');
    await page.goto(`${root}history.html`);
    expect(await background()).not.toBe(light);
  });

  test('markup in a page, an example, its output or a search result stays text', async () => {
    const page = await open(`${root}index.html`);
    await page.keyboard.press('/');
    await page.keyboard.insertText('marshal');
    await expectText(page.locator('.search li')).toContain('<img class="injected"');
    expect(await page.locator('.injected').count()).toBe(0);
    await page.keyboard.press('Enter');
    await page.waitForURL(/markup/);
    await page.getByRole('button', { name: 'Run' }).first().click();
    await expectText(page.locator('.printed')).toContain('<h1 class="injected">');
    expect(await page.locator('.injected, main img, main script').count()).toBe(0);
    expect(await page.locator('.prose').textContent()).toContain('<script class="injected">alert(3)</script>');
    const links = await page.locator('.prose > p a').evaluateAll((all) => all.map((link) => link.textContent));
    expect(links).toEqual(['a section', 'the web', 'a picture']);
    await page.getByLabel('Show as a page').check();
    await expectText(page.frameLocator('iframe[sandbox=""]').locator('h1')).toBe("'Fore'");
  });

  test('from disk, search finds names and examples run', async () => {
    const page = await open(pathToFileURL(join(out, 'golf-601/index.html')).href);
    await page.keyboard.press('/');
    await page.keyboard.type('new h');
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Run' }).click();
    await expectText(page.locator('.printed')).toBe('long');
  });

  test.each([
    ['light', 1440],
    ['dark', 375],
  ])('axe finds nothing serious, and nothing overflows, in %s at %i pixels', async (colorScheme, width) => {
    const page = await open(root + KINDS_OF_PAGE[0], { colorScheme, viewport: { width, height: 900 } });
    const found = [];
    const audit = async (where) => {
      const { violations } = await new AxeBuilder({ page })
        .setLegacyMode()
        .options({ resultTypes: ['violations'] })
        .analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      found.push(...serious.map(({ id, nodes }) => `${where}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`));
      if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth)) {
        found.push(`${where} overflows`);
      }
    };
    for (const path of KINDS_OF_PAGE) {
      await page.goto(root + path);
      if (path === 'playground.html') {
        await page.getByRole('button', { name: 'Run' }).click();
        await page.getByText('Finished.').waitFor();
      }
      await page
        .locator('details')
        .evaluateAll((all) => all.map((one) => one.toggleAttribute('open', !one.matches('.menu'))));
      await audit(path);
    }
    await page.keyboard.press('/');
    await page.keyboard.insertText('caddie');
    await page.locator('.search mark').waitFor();
    await audit('search');
    expect(found).toEqual([]);
  });
});

async function indexOf(page, run) {
  return (await page.locator('[name=to] option').allTextContents()).findIndex((label) => label.startsWith(run));
}
