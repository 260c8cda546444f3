import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dialectOfFile } from '../../src/runtime/dialects/dialect.ts';
import { freePort, scratchFolder } from './environment.ts';

const PRELUDE = `
create() { if [ "$TOOL" = vv ]; then vf -i -u "$(whoami)" "$APP"; else $TOOL -k "$APP"; fi >&2; }
build() { if $TOOL -q "$@" >&2; then return 0; else echo "[build failed]"; return 1; fi; }
req() { local path=$1; shift; $TOOL -r --req="$path" --exec --silent-header "$@"; }
`;
const DEFAULT_SCRIPT = 'create && build && req /t\n';
const TIME_LIMIT_MS = 120_000;

/** test/cases/README.md describes the format. Text is Latin-1, so that bytes stay as they are. */
export function readCase(path) {
  const [description, ...parts] = readFileSync(path, 'latin1').split(/^-- (\S+) --\n/m);
  const files = new Map(parts.flatMap((name, index) => (index % 2 ? [] : [[name, parts[index + 1]]])));
  return {
    files,
    script: files.get('run.sh') ?? DEFAULT_SCRIPT,
    needs: /^needs: *(.*)$/m.exec(description)?.[1].split(/\s+/) ?? [],
    expected: readFileSync(path.replace(/\.case$/, '.out'), 'latin1'),
  };
}

/** Runs a case in an empty folder. `environment` has the drop-in commands on its PATH. */
export async function runCase({ files, script }, environment) {
  const { builder, manager } = [...files.keys()].map(dialectOfFile).find(Boolean);
  const APP = `c${randomBytes(5).toString('hex')}`;
  const PORT = String(await freePort());
  const filled = (text) => Buffer.from(text.replaceAll('@APP@', APP).replaceAll('@PORT@', PORT), 'latin1');
  const scratch = scratchFolder();
  const cwd = join(scratch, 'src');
  for (const [name, content] of files) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), filled(content));
  }
  const env = { ...environment, APP, PORT, TOOL: builder, MANAGER: manager, TZ: 'UTC', LC_ALL: 'C.UTF-8' };
  // Files, because a service that the case starts would hold a pipe open.
  const logs = ['out', 'err'].map((name) => join(scratch, name));
  const descriptors = logs.map((path) => openSync(path, 'w'));
  const stdio = ['ignore', ...descriptors];
  const shell = spawn('bash', ['-c', PRELUDE + filled(script).toString()], { cwd, env, stdio, detached: true });
  const timer = setTimeout(() => process.kill(-shell.pid, 'SIGKILL'), TIME_LIMIT_MS);
  await once(shell, 'exit');
  clearTimeout(timer);
  descriptors.forEach(closeSync);
  if (/MANAGER|mgrg|mrim|\bvf\b/.test(script)) spawnSync(manager, ['-m', 'quit', APP], { env, timeout: 20_000 });
  const [stdout, stderr] = logs.map((path) => readFileSync(path, 'latin1'));
  return { stdout: stdout.replaceAll(APP, '@APP@'), stderr };
}
