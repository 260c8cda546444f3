import { chmodSync, existsSync, rmSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';

/** Native addons, and packages that are large or find their own files: these load from node_modules on first use. */
const EXTERNAL = ['libsql', 'koffi', 'pg', 'mysql2', 'pagefind'];

const forNode: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  external: EXTERNAL,
  define: { 'import.meta.dirname': '__dirname' },
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });
await build({ ...forNode, entryPoints: { fairway: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } });
chmodSync('dist/fairway.cjs', 0o755);

const browserBuild = new URL('build-browser.ts', import.meta.url);
if (existsSync(browserBuild)) await import(browserBuild.href);
