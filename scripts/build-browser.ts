// Builds what the site's pages load. It is done here because an installed Fairway has no esbuild.
import { copyFileSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';

const FOLDER = 'dist/site';

const forBrowser: BuildOptions = {
  bundle: true,
  minify: true,
  platform: 'browser',
  format: 'iife',
  target: 'es2022',
  outdir: FOLDER,
  loader: { '.svg': 'dataurl' },
  logLevel: 'warning',
};

async function buildPlayground(): Promise<void> {
  const worker = await build({ ...forBrowser, entryPoints: ['site/browser/playground/worker.ts'], write: false });
  await build({
    ...forBrowser,
    entryPoints: { playground: 'site/browser/playground/main.ts' },
    define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  });
}

await Promise.all([
  build({ ...forBrowser, entryPoints: ['site/styles/site.css', { in: 'site/browser/main.ts', out: 'site' }] }),
  buildPlayground(),
]);
copyFileSync('site/styles/icon.svg', `${FOLDER}/icon.svg`);
