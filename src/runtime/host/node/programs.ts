import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { Readable } from 'node:stream';
import { decodeUtf8 } from '../../values/latin1.ts';
import type { ByteSink, ProgramCall } from '../system.ts';
import { systemCall, toSystemError } from './files.ts';

const AFTER_SIGNAL = 128;

/** Runs a program with no shell between. After `timeout` milliseconds, if given, it is killed. */
export function runProgram(call: ProgramCall, inherited: NodeJS.ProcessEnv, timeout?: number): Promise<number> {
  const { input, onOutput, onError } = call;
  const added = Object.fromEntries(call.environment.map((pair) => pair.map(decodeUtf8)));
  return new Promise((resolve, reject) => {
    const child = systemCall(() =>
      spawn(decodeUtf8(call.program), call.args.map(decodeUtf8), {
        cwd: decodeUtf8(call.folder),
        env: { ...inherited, ...added },
        stdio: [input, onOutput, onError].map((stream) => (stream ? 'pipe' : 'ignore')),
        timeout,
        killSignal: 'SIGKILL',
      }),
    );
    const stop = (error: unknown): void => {
      child.kill('SIGKILL');
      reject(error);
    };
    const passOn = (stream: Readable | null, sink: ByteSink | undefined): void => {
      stream?.on('data', (bytes) => {
        try {
          sink?.(bytes);
        } catch (error) {
          stream.destroy();
          stop(error);
        }
      });
    };
    passOn(child.stdout, onOutput);
    passOn(child.stderr, onError);
    if (input && child.stdin) {
      // A program need not read all its input.
      child.stdin.on('error', () => {});
      const source = Readable.from(input, { highWaterMark: 1 }).on('error', stop);
      source.pipe(child.stdin);
      child.on('close', () => source.destroy());
    }
    child.on('error', (error) => reject(toSystemError(error)));
    child.on('close', (status, signal) => resolve(signal ? AFTER_SIGNAL + constants.signals[signal] : (status ?? 0)));
  });
}
