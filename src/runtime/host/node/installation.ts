import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder that holds Fairway's package.json, whether this code runs from the bundle or from source. */
export function packageRoot(): string {
  let folder = import.meta.dirname;
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

/** The one executable. Worker threads and service processes start from it too, each with its own command. */
export function executablePath(): string {
  return join(packageRoot(), 'dist', 'fairway.cjs');
}

export function fairwayVersion(): string {
  return JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8')).version;
}
