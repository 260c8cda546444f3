import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build, type Plugin } from 'esbuild';
import { forNode } from './bundle-options.ts';
import { chooseMutants, type Mutant } from './mutants.ts';

// Can the suite fail? npm run mutate -- [--count N] [--seed TEXT] [FILE...] breaks the runtime in small ways, one at
// a time, and counts those that the golden tests from specs/ catch.

const LEAST_CAUGHT = 0.9;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: 'string', default: '60' }, seed: { type: 'string', default: '1' } },
});
const mutants = chooseMutants(Number(values.count), values.seed).filter(
  ({ file }) => positionals.length === 0 || positionals.some((part) => file.includes(part)),
);

const copy = mkdtempSync(join(tmpdir(), 'fairway-mutant-'));
process.on('exit', () => rmSync(copy, { recursive: true }));
for (const name of ['package.json', 'node_modules', 'specs', 'golden']) symlinkSync(resolve(name), join(copy, name));
const executable = join(copy, 'dist/fairway.cjs');

async function buildWith(mutant?: Mutant): Promise<void> {
  const replacing: Plugin = {
    name: 'mutant',
    setup: ({ onLoad }) =>
      onLoad({ filter: /statements/ }, ({ path }) =>
        mutant && path === resolve(mutant.file) ? { contents: mutant.source, loader: 'ts' } : undefined,
      ),
  };
  await build({
    ...forNode,
    entryPoints: ['src/cli/main.ts'],
    outfile: executable,
    plugins: [replacing],
    logLevel: 'error',
  });
}

function fails(pages: string[]): boolean {
  return spawnSync(process.execPath, [executable, 'test', ...pages], { stdio: 'ignore' }).status !== 0;
}

/** The pages of the statements that a file names. They catch most faults, in a fraction of the time. */
function likelyPages(file: string): string[] {
  const names = new Set(readFileSync(file, 'utf8').match(/(?<=')[a-z]+(-[a-z\d]+)+(?=')/g));
  return [...names].map((name) => `specs/${name}.md`).filter((page) => existsSync(page));
}

await buildWith();
if (fails([])) throw new Error('specs/ fails with no fault added');

let caught = 0;
for (const mutant of mutants) {
  await buildWith(mutant);
  const pages = likelyPages(mutant.file);
  const isCaught = (pages.length > 0 && fails(pages)) || fails([]);
  caught += Number(isCaught);
  const { file, line, from, to } = mutant;
  console.log(`${isCaught ? 'caught' : 'MISSED'}  ${file}:${line}  "${from.trim()}" to "${to.trim()}"`);
}
console.log(`${caught} of ${mutants.length} caught, in ${new Set(mutants.map(({ file }) => file)).size} files`);
process.exitCode = caught >= mutants.length * LEAST_CAUGHT ? 0 : 1;
