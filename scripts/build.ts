import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { forNode } from './bundle-options.ts';

/** All of Fairway as one function, in ASCII, which is the cheapest text to load. The launcher calls it. */
async function buildBundle(path: string): Promise<string> {
  await build({
    ...forNode,
    entryPoints: ['src/cli/main.ts'],
    outfile: path,
    minifyWhitespace: true,
    lineLimit: 200,
    supported: { 'dynamic-import': false },
    banner: { js: '(function (require, __dirname, importFromLauncher) {' },
    footer: { js: '})' },
  });
  // esbuild escapes all but regular expressions and comments.
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = readFileSync(path, 'utf8').replace(/[^\x00-\x7f]/g, escaped);
  writeFileSync(path, code);
  return createHash('sha256').update(code).digest('hex').slice(0, 32);
}

rmSync('dist', { recursive: true, force: true });
const digest = await buildBundle('dist/bundle.js');
await build({
  ...forNode,
  entryPoints: ['src/cli/launcher.ts'],
  outfile: 'dist/fairway.cjs',
  define: { ...forNode.define, BUNDLE_DIGEST: JSON.stringify(digest) },
  banner: { js: '#!/usr/bin/env node' },
});
chmodSync('dist/fairway.cjs', 0o755);

await build({
  ...forNode,
  entryPoints: ['src/api/index.ts'],
  outfile: 'dist/api.js',
  format: 'esm',
  define: {},
  // Bundled CommonJS packages ask for Node's modules with `require`.
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
});

await import('./build-browser.ts');
