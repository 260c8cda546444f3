import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { fairway, findProgram, folderWith, lacks, scratchFolder } from '../support/environment.ts';
import { page, sh } from '../support/pages.ts';
import { brokenLinks, buildSite, fixture, SAMPLE } from './support.ts';

describe('a site of several manuals', () => {
  let site;
  beforeAll(() => {
    site = buildSite(SAMPLE);
  });

  test('exits 1 for a failure, names it, and says where the site is', () => {
    expect(site.status).toBe(1);
    expect(site.stdout).toContain('Golf 601, 2 pages: 4 passed, 1 failed, 2 errata');
    expect(site.stdout).toContain('print-out.2gg:9: ');
    expect(site.stdout).toContain(`The site is in ${site.out}`);
    expect(site.read('index.html')).toContain('Not yet: 2 checks fail.');
  });

  test('has no broken link', () => expect(brokenLinks(site.out)).toEqual([]));

  test('publishes what fairway test prints, a badge and the licence', () => {
    const { stdout } = fairway(['test', fixture('golf-601'), '--sidecars', fixture('sidecars'), '--json']);
    expect(JSON.parse(site.read('golf-601/results.json'))).toEqual(JSON.parse(stdout));
    expect(site.read('results.json')).toBe(site.read('golf-601/results.json'));
    expect(site.read('golf-601/badge.svg')).toContain('<title>Golf 601: 4 passed, 1 failed, 2 errata</title>');
    for (const name of ['LICENSE', 'NOTICE']) {
      expect(site.read(`golf-601/${name}`)).toBe(readFileSync(fixture(`golf-601/${name}`), 'utf8'));
    }
  });

  test('shows a failure with its white space, an erratum with its correction, and set-up', () => {
    const source = site.read('golf-601/print-out.html');
    expect(source).toContain('<ins class="line">two<b><span class="ws-space">  </span></b>under</ins>');
    expect(source).toContain('Four and five make nine.');
    expect(source).toContain('<del class="line"><b>10</b></del><ins class="line"><b>9</b></ins>');
    expect(source).toMatch(/Set-up added.*<code>course<\/code>/s);
    expect(source).toContain('it needs a database');
  });

  test.skipIf(lacks('git', findProgram('git')))('has a patch that mends the errata in the source', () => {
    const copy = scratchFolder();
    cpSync(fixture('golf-601'), copy, { recursive: true });
    const applied = spawnSync('git', ['apply', join(site.out, 'golf-601/errata.patch')], {
      cwd: copy,
      encoding: 'utf8',
    });
    expect(applied.stderr).toBe('');
    const original = readFileSync(fixture('golf-601/print-out.2gg'), 'utf8');
    expect(readFileSync(join(copy, 'print-out.2gg'), 'utf8')).toBe(
      original.replace('path newline', 'path new\\-line').replace('\n10\n', '\n9\n'),
    );
    expect(site.read('golf-601/errata.html')).toContain('It corrects 2 of 2.');
  });
});

describe('the output folder', () => {
  test('loses only what Fairway wrote and no longer needs', () => {
    const pages = scratchFolder();
    cpSync(fixture('golf-601'), pages, { recursive: true });
    const { out } = buildSite([pages]);
    writeFileSync(join(out, 'CNAME'), 'mine');
    writeFileSync(join(out, 'golf-601/NOTICE'), 'edited by me');
    for (const name of ['print-out.2gg', 'NOTICE']) rmSync(join(pages, name));
    const again = buildSite([pages], out);
    expect(again.status).toBe(0);
    expect(again.read('index.html')).toContain('Yes. Every check passes.');
    expect(existsSync(join(out, 'golf-601/print-out.html'))).toBe(false);
    expect([again.read('CNAME'), again.read('golf-601/NOTICE')]).toEqual(['mine', 'edited by me']);
  });

  test("is refused where the site would replace someone else's file", () => {
    const out = scratchFolder();
    writeFileSync(join(out, 'index.html'), 'mine');
    const site = buildSite([fixture('gliimly-136')], out);
    expect([site.status, site.read('index.html')]).toEqual([2, 'mine']);
    expect(site.stderr).toContain('index.html was not written by Fairway');
    expect(existsSync(join(out, 'assets'))).toBe(false);
  });
});

test.each([
  ['a path that is not there', ['no-such-folder'], 'no-such-folder'],
  ['a manual with no example', [fixture('golf-601/LICENSE')], 'no example'],
  [
    'a manual whose commands only write a program',
    [folderWith({ 'a.md': page(sh('echo "@a" > a.golf')) })],
    'no example',
  ],
  ['a history that is not there', ['--history', 'no-such.json'], 'no such history file'],
  ['a port that is none', ['--port', 'x'], 'from 0 to 65535'],
])('exits 2 for %s', (_, args, cause) => {
  const { status, stderr } = buildSite(args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});
