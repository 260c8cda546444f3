import { beforeAll, describe, expect, test } from 'vitest';
import { buildSite, expectText, fixture, lacksChromium, serve, useBrowser } from './support.ts';

const handler = (body, path = '/greet') => `%% ${path} public\n${body}\n%%\n`;

async function write(page, program) {
  await page.locator('.cm-content').press('ControlOrMeta+a');
  await page.keyboard.insertText(program);
}

async function run(page, program) {
  if (program) await write(page, program);
  await page.locator('.cm-content').press('Control+Enter');
}

const status = (page) => expectText(page.locator('.outcome [role=status]'));
const printed = (page) => expectText(page.locator('.printed'));

describe.skipIf(lacksChromium())('the playground', () => {
  const open = useBrowser();
  let root;
  beforeAll(async () => {
    root = await serve(buildSite([fixture('golf-601')]).out);
  });

  test('loads only when asked, then edits and runs an example by keyboard', async () => {
    const page = await open(`${root}golf-601/new-hash.html`);
    const loaded = () =>
      page.evaluate(() =>
        performance
          .getEntriesByType('resource')
          .map(({ name }) => name)
          .join(),
      );
    expect(await loaded()).not.toMatch(/playground|pagefind/);
    await page.getByRole('button', { name: 'Edit' }).press('Enter');
    await page.locator('.cm-focused').waitFor();
    const program = (await page.locator('.cm-line').allTextContents()).join('\n');
    await run(page, program.replace('"long"', '"löng <b>"'));
    await printed(page).toBe('löng <b>');
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Run');
    await page.getByRole('button', { name: 'Reset' }).click();
    await page.getByRole('button', { name: 'Run' }).click();
    await printed(page).toBe('long');
  });

  test('stops an endless loop, on request or in time, and a flood, and runs again', async () => {
    const page = await open(`${root}playground.html`);
    await run(page, handler('@teeing off\nflush-output\nstart-loop\nend-loop'));
    await page.getByRole('button', { name: 'Stop' }).click();
    await status(page).toBe('Stopped.');
    await run(page);
    await status(page).toBe('Stopped: it ran for more than 5 seconds.');
    await printed(page).toBe('teeing off\n');
    await run(page, handler(`start-loop\n@${'fore! '.repeat(50)}\nend-loop`));
    await status(page).toBe('Stopped: it printed more than 1 MB.');
    await run(page, handler('@holed'));
    await printed(page).toBe('holed\n');
  });

  test('marks errors in the editor, and completes statements and clauses', async () => {
    const page = await open(`${root}playground.html`);
    await write(page, handler('print-out "é" new-lin'));
    await expectText(page.locator('.cm-lintRange-error')).toBe('new-lin');
    await run(page, handler('report-error "lost ball"'));
    await status(page).toContain('An error stopped it.');
    await expectText(page.locator('.errors')).toContain('greet.golf:2: error: lost ball');
    expect((await page.locator('.cm-lintRange-error').allTextContents()).join('')).toBe('report-error "lost ball"');
    await write(page, ' ');
    await page.keyboard.type('copy-s');
    await expectText(page.getByRole('listbox')).toBe('copy-stringstatement');
    await page.keyboard.type('tring a to b sta');
    await expectText(page.getByRole('listbox')).toBe('start-withclause');
  });

  test('takes several files, a request and a dialect, and shares them by a link', async () => {
    const page = await open(`${root}playground.html`);
    await write(page, handler('get-param club\nwrite-file "bag" from club\ncall-handler "/more"'));
    await page.getByRole('button', { name: 'Add file' }).click();
    await page.keyboard.press('Enter');
    await write(page, handler('read-file "bag" to kept\np-out kept', '/more'));
    await page.getByLabel('Request').fill('/greet/club=wedge');
    await page.getByLabel('Dialect').selectOption('gliimly');
    await page.getByRole('button', { name: 'Share' }).click();
    const link = await page.getByLabel('Link').inputValue();

    const shared = await open(link);
    await run(shared);
    await printed(shared).toBe('wedge');
    expect(await shared.locator('.files [aria-pressed]').allTextContents()).toEqual(['greet.gliim', 'more.gliim']);
    await status(await open(link.slice(0, -20))).toContain('The link is damaged');
  });

  test('says what needs a server', async () => {
    const page = await open(`${root}playground.html`);
    for (const statement of [
      'exec-program "true"',
      'call-web "http://127.0.0.1:1/" response page',
      'run-query @db = "select 1" no-loop',
    ]) {
      await run(page, handler(statement));
      await status(page).not.toBe('Running…');
      await expectText(page.locator('.errors')).toContain('needs a server');
    }
  });
});
