import { createHash } from 'node:crypto';
import { chmodSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import type { PartPlace } from '../src/cli/launcher/launcher.ts';
import { forNode } from './bundle-options.ts';

/** The forms in which esbuild's output names other modules. */
const IMPORT_OF_WHOLE = /^import (?:\* as |\{ default as )?([\w$]+)(?: \})? from ("[^"]+");$/gm;
const IMPORT_OF_NAMES = /^import (\{[^}]*\}) from ("[^"]+");$/gm;
const IMPORT_FOR_EFFECTS = /^import "[^"]+";\n/gm;
const LATE_IMPORT = /\bimport\(("[^"]+")\)/g;
const EXPORT = /\nexport (\{[^}]*\});\n/;

/** commander spawns only subcommands, which Fairway has none of, and child_process takes milliseconds to load. */
const lateSpawnForCommander: Plugin = {
  name: 'late-spawn',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      /[\\/]node_modules[\\/]commander[\\/]/.test(importer) ? { path: 'spawn', namespace: 'late' } : undefined,
    );
    bundler.onLoad({ filter: /^spawn$/, namespace: 'late' }, () => ({
      contents: "exports.spawn = (...args) => require('node:child_process').spawn(...args);",
    }));
  },
};

/** Node caches the compiled code of no ES module, so each becomes a function that returns its exports. */
function asFunction(module: string): string {
  const body = module
    .replace(IMPORT_OF_WHOLE, 'const $1 = require($2);')
    .replace(IMPORT_OF_NAMES, (_, names: string, from: string) => {
      return `const ${names.replaceAll(' as ', ': ')} = require(${from});`;
    })
    // No module here acts on another by being loaded.
    .replace(IMPORT_FOR_EFFECTS, '')
    .replace(LATE_IMPORT, 'requireLater($1)')
    .replace(EXPORT, (_, names: string) => `\nreturn ${names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')};\n`);
  return `(function (require, requireLater, importFromLauncher, __dirname) { "use strict";\n${body}});\n`;
}

/** ASCII is the cheapest text to load. esbuild escapes all but regular expressions and comments. */
function inAscii(code: string): string {
  return code.replace(/[^\x00-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Writes bundle.js, which is every command in parts that are split at each `import()`, and fairway.cjs to load them. */
export async function buildBundle(folder: string): Promise<void> {
  const { outputFiles } = await build({
    ...forNode,
    entryPoints: ['src/cli/main.ts'],
    outdir: folder,
    format: 'esm',
    splitting: true,
    plugins: [lateSpawnForCommander],
    write: false,
  });
  const places: Record<string, PartPlace> = {};
  let bundle = '';
  let line = 0;
  for (const { path, text } of outputFiles) {
    const part = inAscii(asFunction(text));
    places[`./${basename(path)}`] = [bundle.length, part.length, line];
    bundle += part;
    line += part.split('\n').length - 1;
  }
  const digest = createHash('sha256').update(bundle).digest('hex').slice(0, 32);
  const executable = join(folder, 'fairway.cjs');
  await build({
    ...forNode,
    entryPoints: ['src/cli/launcher/launcher.ts'],
    outfile: executable,
    define: { ...forNode.define, PARTS: JSON.stringify(places), BUNDLE_DIGEST: JSON.stringify(digest) },
    banner: { js: '#!/usr/bin/env node' },
  });
  chmodSync(executable, 0o755);
  writeFileSync(join(folder, 'bundle.js'), bundle);
}
