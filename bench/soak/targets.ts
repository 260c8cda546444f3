import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { foldersOf } from '../../src/runtime/apps/folders.ts';
import { executablePath } from '../../src/runtime/host/node/installation.ts';
import { callFastCgi } from '../../src/runtime/services/fastcgi/client.ts';

const WORKERS = '2';
const TIMEOUT_SECONDS = 60;

/** A running service of the soak program. */
export interface Target {
  /** The body of the reply to `n`. Rejects if there is none. */
  ask(n: number): Promise<string>;
  /** Changes the source, so that replies name `build`, and sets off a reload. */
  rebuild(build: number): void;
  stop(): Promise<void>;
}

function writeProgram(folder: string, build: number): void {
  const source = `begin-handler /triple public
    get-param n type number
    get-req process-id to worker
    print-format "%ld %ld %ld", n*3, ${build}, worker
end-handler
`;
  writeFileSync(join(folder, 'triple.golf'), source);
}

function surroundings(folder: string, environment: NodeJS.ProcessEnv): { cwd: string; env: NodeJS.ProcessEnv } {
  return { cwd: folder, env: { ...process.env, ...environment, FAIRWAY_HOME: join(folder, '.home') } };
}

/** `fairway serve`, over connections that are kept. */
export async function httpTarget(folder: string, environment: NodeJS.ProcessEnv = {}): Promise<Target> {
  writeProgram(folder, 1);
  const args = [executablePath(), 'serve', '.', '--port', '0', '--workers', WORKERS, '--watch'];
  const server = spawn(process.execPath, args, {
    ...surroundings(folder, environment),
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const ended = once(server, 'exit');
  const [greeting] = await Promise.race([once(server.stdout, 'data'), ended]);
  const port = /:(\d+)\n/.exec(`${greeting}`)?.[1];
  if (!port) throw new Error('fairway serve did not start');
  const options = { host: '127.0.0.1', port, agent: new Agent({ keepAlive: true }), timeout: TIMEOUT_SECONDS * 1000 };
  return {
    ask: (n) =>
      new Promise((resolve, reject) => {
        const request = get({ ...options, path: `/triple/n=${n}` }, (response) => {
          const body = text(response);
          body.then(response.statusCode === 200 ? resolve : reject, reject);
        });
        request.on('error', reject).on('timeout', () => request.destroy());
      }),
    rebuild: (build) => writeProgram(folder, build),
    async stop() {
      options.agent.destroy();
      server.kill();
      await ended;
    },
  };
}

/** `mgrg`, with a connection for each request, as nginx makes them. */
export async function fastCgiTarget(folder: string, environment: NodeJS.ProcessEnv = {}): Promise<Target> {
  const options = surroundings(folder, environment);
  const fairway = (...args: string[]): unknown => execFileSync(process.execPath, [executablePath(), ...args], options);
  writeProgram(folder, 1);
  fairway('gg', '-k', 'soak');
  fairway('gg', '-q');
  fairway('mgrg', '-w', WORKERS, '-z', 'soak');
  const location = foldersOf('golf', join(folder, '.home'), 'soak').socket;
  return {
    async ask(n) {
      let body = '';
      const { statusText, exitStatus } = await callFastCgi({
        location,
        variables: new Map(Object.entries({ REQUEST_METHOD: 'GET', SCRIPT_NAME: `/soak/triple/n=${n}` })),
        timeoutSeconds: TIMEOUT_SECONDS,
        onOutput(part) {
          body += part;
        },
        onError() {},
      });
      if (statusText || exitStatus) throw new Error(statusText || body);
      return body;
    },
    rebuild(build) {
      writeProgram(folder, build);
      // Not waited for: the load must go on during the build.
      spawn(process.execPath, [executablePath(), 'gg', '-q'], { ...options, stdio: 'ignore' });
    },
    stop: async () => void fairway('mgrg', '-m', 'quit', 'soak'),
  };
}
