import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { buildBundle } from './build-bundle.ts';
import { forNode } from './bundle-options.ts';

rmSync('dist', { recursive: true, force: true });
await buildBundle('dist');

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
