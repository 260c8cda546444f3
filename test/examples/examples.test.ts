import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { beforeAll, describe, expect, test } from 'vitest';
import { atEnd, eventually } from '../services/support.ts';
import { lacksMariadb, lacksPostgres, startMariadb, startPostgres } from '../support/database-servers.ts';
import { findProgram, freePort, lacks, scratchFolder } from '../support/environment.ts';
import { behindNginx, EXAMPLES, post, served, startServing } from './support.ts';

const SLOW = 180_000;
const MARKUP = "<img src=x onerror='window.broken=1'> & café";

const executablePath = findProgram('chromium') ?? findProgram('chromium-browser');
const lacksBrowser = lacks('Chromium', executablePath);
const lacksNginx = lacks('nginx', findProgram('nginx'));

/** Starts something when a test first needs it, and ends it with the file. */
function shared(start, end) {
  let starting = null;
  atEnd(async () => starting && end(await starting));
  return () => (starting ??= start());
}

const browser = shared(
  () => chromium.launch({ executablePath }),
  (running) => running.close(),
);
const postgres = shared(startPostgres, (server) => server.stop());
const mariadb = shared(startMariadb, (server) => server.stop());

const ON_SQLITE = { title: 'served on SQLite', isAbsent: false, start: served };
const ON_POSTGRES = {
  title: 'behind nginx on PostgreSQL',
  isAbsent: lacksNginx || lacksPostgres(),
  start: async (name) => behindNginx(name, 'postgres', (await postgres()).configuration),
};
const ON_MARIADB = {
  title: 'behind nginx on MariaDB',
  isAbsent: lacksNginx || lacksMariadb(),
  start: async (name) => behindNginx(name, 'mariadb', (await mariadb()).configuration),
};

/** Declares the same tests for each way of running the application. They find its URL in `application.base`. */
function describeExample(name, ways, declareTests) {
  for (const { title, isAbsent, start } of ways) {
    describe.skipIf(isAbsent)(`${name}, ${title}`, { timeout: SLOW }, () => {
      const application = { base: '' };
      beforeAll(async () => {
        application.base = await start(name);
      }, SLOW);
      declareTests(application);
    });
  }
}

/** A page with cookies of its own. */
async function visit(url) {
  const page = await (await browser()).newPage();
  page.setDefaultTimeout(SLOW);
  await page.goto(url);
  return page;
}

async function press(page, name) {
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name, exact: true }).click()]);
}

describeExample('files', [ON_SQLITE, ON_POSTGRES], (application) => {
  test.skipIf(lacksBrowser)('a file is uploaded, listed, downloaded whole and deleted', async () => {
    const buffer = Buffer.from(Array.from({ length: 300_000 }, (_, index) => (index * 7) % 256));
    const page = await visit(`${application.base}/home`);
    for (const name of ['score card.bin', MARKUP]) {
      await page.getByLabel('File', { exact: true }).setInputFiles({ name, mimeType: 'text/html', buffer });
      await press(page, 'Upload');
    }
    expect((await page.locator('td:first-child').allTextContents()).sort()).toEqual([MARKUP, 'score card.bin']);
    expect(await page.locator('td:nth-child(2)').first().textContent()).toBe('300\u00a0kB');

    const link = page.getByRole('link', { name: 'score card.bin' });
    const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
    expect(download.suggestedFilename()).toBe('score card.bin');
    expect(readFileSync(await download.path()).equals(buffer)).toBe(true);

    await press(page, 'Delete score card.bin');
    expect(await page.locator('td:first-child').allTextContents()).toEqual([MARKUP]);
    expect((await fetch(download.url())).status).toBe(404);
  });

  test('a form cannot name a file of the server as its upload, nor a link delete one', async () => {
    const secret = join(scratchFolder(), 'secret');
    writeFileSync(secret, 'mine');
    const forged = await post(`${application.base}/file/upload`, { file_filename: 'a', file_location: secret });
    expect(forged.status).toBe(400);
    expect(readFileSync(secret, 'utf8')).toBe('mine');
    expect((await fetch(`${application.base}/file/delete?id=1`)).status).toBe(405);
  });
});

describeExample('notes', [ON_SQLITE, ON_POSTGRES], (application) => {
  async function enter(page, button, email, password) {
    await page.goto(`${application.base}/home`);
    await page.getByLabel('Email').fill(email);
    await page.getByLabel('Password').fill(password);
    await press(page, button);
  }

  async function signUp(email) {
    const response = await post(`${application.base}/account/sign-up`, { email, password: 'long enough' });
    return { cookie: response.headers.get('set-cookie').split(';')[0] };
  }

  const home = (headers) => fetch(`${application.base}/home`, { headers, redirect: 'manual' });

  test.skipIf(lacksBrowser)('someone signs up, writes, logs out, logs in again and deletes', async () => {
    const page = await visit(`${application.base}/home`);
    await enter(page, 'Sign up', 'Ada@example.test', 'a long password');
    await page.getByLabel('Title').fill(MARKUP);
    await page.getByLabel('Text').fill("two\nlines, it's true");
    await press(page, 'Add note');
    expect(await page.locator('article :is(h2, p)').allTextContents()).toEqual([MARKUP, "two\nlines, it's true"]);
    expect(await page.evaluate('[window.broken, document.cookie]')).toEqual([undefined, '']);

    await press(page, 'Log out');
    await enter(page, 'Log in', 'ada@example.test', 'not the password');
    expect(await page.getByRole('alert').textContent()).toMatch(/wrong/);
    await enter(page, 'Log in', 'ada@example.test', 'a long password');
    await press(page, `Delete ${MARKUP}`);
    expect(await page.getByText('No notes yet.').count()).toBe(1);
  });

  test('one tenant can neither see nor delete the notes of another, and logging out ends a session', async () => {
    const [bo, cy] = [await signUp('bo@example.test'), await signUp('cy@example.test')];
    await post(`${application.base}/note/add`, { title: 'for Bo alone' }, bo);
    const [, id] = /name="id" value="(\w+)"/.exec(await (await home(bo)).text());
    expect(await (await home(cy)).text()).toMatch(/No notes yet/);
    expect((await post(`${application.base}/note/delete`, { id }, cy)).status).toBe(404);
    expect(await (await home(bo)).text()).toMatch(/for Bo alone/);

    await post(`${application.base}/session/end`, { now: '1' }, bo);
    expect((await home(bo)).status).toBe(303);
  });

  test('refuses a taken address, a short password and an unknown account', async () => {
    await signUp('di@example.test');
    const attempt = async (path, email, password) =>
      (await post(`${application.base}/account/${path}`, { email, password })).status;
    expect(await attempt('sign-up', 'DI@example.test', 'another one')).toBe(409);
    expect(await attempt('sign-up', 'ed@example.test', 'short')).toBe(400);
    expect(await attempt('log-in', "' or 1=1 --", '')).toBe(403);
  });
});

describeExample('stock', [ON_SQLITE, ON_POSTGRES, ON_MARIADB], (application) => {
  test('prices are added, replaced, refused and removed', async () => {
    const set = async (symbol, price) => (await post(`${application.base}/price/set`, { symbol, price })).status;
    const list = async () => (await fetch(`${application.base}/price/list`)).json();
    const accepted = [
      await set('tee', '12.5'),
      await set('PAR', '3'),
      await set('PAR', '0.09'),
      await set('ACE', '100'),
    ];
    expect(accepted).toEqual([303, 303, 303, 303]);
    expect([await set('<b>', '1'), await set('TEE', '1.234'), await set('TEE', '')]).toEqual([400, 400, 400]);
    expect(await list()).toEqual({ ACE: 100, PAR: 0.09, TEE: 12.5 });
    await post(`${application.base}/price/remove`, { symbol: 'ACE' });
    expect(await list()).toEqual({ PAR: 0.09, TEE: 12.5 });
    expect(await (await fetch(`${application.base}/home`)).text()).toMatch(/<td>TEE<\/td>\s*<td>12\.50<\/td>/);
  });
});

test('orders: the shop calls the warehouse, which calls it back', { timeout: SLOW }, async () => {
  const base = `${await startServing(join(EXAMPLES, 'orders/start'), [String(await freePort())])}/shop`;
  const order = async () => (await post(`${base}/order/place`, { item: 'Putter' })).status;
  expect([await order(), await order(), await order()]).toEqual([303, 303, 409]);
  await eventually(async () => {
    const page = await (await fetch(`${base}/home`)).text();
    expect(page).toMatch(/<td>Putter<\/td><td>0<\/td>/);
    expect(page.match(/sent as parcel \d/g)?.sort()).toEqual(['sent as parcel 1', 'sent as parcel 2']);
  });
  expect((await post(`${base}/order/sent`, { token: 'guessed', parcel: '9' })).status).toBe(404);
});
