import type { BuildOptions } from 'esbuild';

/** Native addons, and packages that are large or find their own files: these load from node_modules on first use. */
const EXTERNAL = ['libsql', 'koffi', 'pg', 'mysql2', 'pagefind'];

export const forNode: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  external: EXTERNAL,
  define: { 'import.meta.dirname': '__dirname' },
  logLevel: 'warning',
};
