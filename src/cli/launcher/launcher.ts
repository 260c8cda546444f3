import { openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { CodeCache } from './code-cache.ts';

// The executable. It loads only those parts of the bundle that the command runs, each through V8's code cache.

/** Where a part lies in the bundle. */
export type PartPlace = [start: number, length: number, line: number];

/** Set by scripts/build-bundle.ts. */
declare const PARTS: Record<string, PartPlace>;
declare const BUNDLE_DIGEST: string;

const bundlePath = join(import.meta.dirname, 'bundle.js');
// It stays open, so that a service outlives an upgrade of Fairway.
const bundle = openSync(bundlePath, 'r');
const cache = new CodeCache(process.argv.slice(2), BUNDLE_DIGEST);
const loaded = new Map<string, unknown>();

function compilePart(name: string): Script {
  const [start, length, lineOffset] = PARTS[name];
  const source = Buffer.allocUnsafe(length);
  readSync(bundle, source, 0, length, start);
  const cachedData = cache.find(name);
  const script = new Script(source.toString('latin1'), { filename: bundlePath, lineOffset, cachedData });
  cache.keep(name, script);
  return script;
}

function load(name: string): unknown {
  if (!Object.hasOwn(PARTS, name)) return process.getBuiltinModule(name) ?? require(name);
  if (!loaded.has(name)) {
    loaded.set(name, compilePart(name).runInThisContext()(load, loadLater, importPackage, import.meta.dirname));
  }
  return loaded.get(name);
}

async function loadLater(name: string): Promise<unknown> {
  return load(name);
}

function importPackage(name: string): Promise<unknown> {
  return import(name);
}

load('./main.js');
