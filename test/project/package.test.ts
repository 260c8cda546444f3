import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { findProgram, lacks, ROOT, scratchFolder } from '../support/environment.ts';

// The files are laid out as npm would, with the dependencies linked in, so that no registry is needed.
describe.skipIf(lacks('tar', findProgram('tar')))('the files of the package, outside the checkout', () => {
  const project = scratchFolder();
  const installed = join(project, 'node_modules/fairway');
  const node = (...args) => spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
  const fairway = (...args) => node(join(installed, 'dist/fairway.cjs'), ...args);

  beforeAll(() => {
    const { dependencies, files, ...manifest } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    mkdirSync(installed, { recursive: true });
    const packed = ['package.json', ...files.filter((pattern) => !pattern.startsWith('!'))];
    const archive = execFileSync('tar', ['-c', '--exclude=dist/cache', ...packed], { cwd: ROOT, maxBuffer: 1 << 28 });
    execFileSync('tar', ['-x'], { cwd: installed, input: archive });
    for (const dependency of Object.keys(dependencies)) {
      const link = join(project, 'node_modules', dependency);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(ROOT, 'node_modules', dependency), link);
    }
    writeFileSync(join(project, 'page.md'), '# page\n\n```golf\n@hello\n```\n\nOutput:\n\n```output\nhello\n```\n');
    expect(existsSync(join(installed, manifest.exports['.'].types))).toBe(true);
  });

  test('tests a page, and writes its site', () => {
    expect(fairway('test', 'page.md')).toMatchObject({ status: 0 });
    expect(fairway('site', 'page.md', '--out', 'out')).toMatchObject({ status: 0 });
    expect(existsSync(join(project, 'out/index.html'))).toBe(true);
  });

  test('can be imported', () => {
    const script = `import { compile, run, extractManual, runManual } from 'fairway';
      console.log((await run(await compile([{ path: 'a.golf', content: '%% /a public\\n@hi\\n%%' }]))).stdout);
      console.log((await runManual(await extractManual(['page.md']))).results[0].verdict);`;
    expect(node('--input-type=module', '-e', script)).toMatchObject({ stdout: 'hi\n\npass\n', stderr: '' });
  });

  test('says what to install when an optional package is missing', () => {
    writeFileSync(join(project, 'q.golf'), 'run-query = "select 1" no-loop\n');
    const { stderr } = spawnSync(process.execPath, [join(installed, 'dist/fairway.cjs'), 'run', 'q.golf'], {
      cwd: project,
      encoding: 'utf8',
      env: { FAIRWAY_HOME: join(project, 'home') },
    });
    expect(stderr).toMatch(/q\.golf:1: error: .*npm install libsql/);
  });
});
