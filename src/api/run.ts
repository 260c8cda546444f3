import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { invocationFor } from '../runtime/apps/command-request.ts';
import { createFolders } from '../runtime/apps/create.ts';
import { foldersOf } from '../runtime/apps/folders.ts';
import type { Invocation, Writer } from '../runtime/apps/invocation.ts';
import { runProgram } from '../runtime/apps/run-program.ts';
import { DIALECTS } from '../runtime/dialects/dialect.ts';
import { nodeHost } from '../runtime/host/node/node-host.ts';
import type { CompiledProgram } from '../runtime/program.ts';
import { completeSettings } from '../runtime/settings.ts';
import { UserError } from '../runtime/user-error.ts';

export interface RunRequest {
  /** The request path with its parameters, such as `/order/item=7?count=2`. By default, the first public handler. */
  url?: string;
  method?: string;
  body?: string | Uint8Array;
  contentType?: string;
  /** Whether the HTTP header comes before the output. */
  header?: boolean;
  args?: string[];
  /** By default, this process's own. */
  environment?: Record<string, string | undefined>;
}

export interface RunResult {
  /** The output, read as UTF-8. */
  stdout: string;
  bytes: Uint8Array;
  stderr: string;
  exitStatus: number;
  /** Whether an error stopped the request. `stderr` says why. */
  failed: boolean;
}

const APPLICATION_NAME = 'app';

function collecting(chunks: Buffer[]): Writer {
  return (data) => chunks.push(Buffer.from(data));
}

/**
 * Makes one request of a compiled program, in this thread and with the user's own rights. Its home folder is a
 * temporary one, removed afterwards.
 */
export async function run(program: CompiledProgram, request: RunRequest = {}): Promise<RunResult> {
  const { method, contentType, header, args = [], environment = process.env } = request;
  const url = request.url ?? program.handlers.find(({ isPublic }) => isPublic)?.path;
  if (url === undefined) throw new UserError('the program has no public handler');
  const body = Buffer.from(request.body ?? '');
  const printed: Buffer[] = [];
  const errors: Buffer[] = [];
  const root = mkdtempSync(join(tmpdir(), 'fairway-'));
  try {
    const folders = foldersOf(program.dialect, root, APPLICATION_NAME);
    const settings = completeSettings({ name: APPLICATION_NAME, folders });
    createFolders(folders);
    const surroundings: Invocation = {
      cwd: process.cwd(),
      environment,
      root,
      stdin: () => Readable.from([body]),
      stdout: collecting(printed),
      stderr: collecting(errors),
      createHost: (variables) => nodeHost({ environment: variables }),
    };
    const asked = { applicationPath: settings.path, url, method, contentType, silentHeader: !header };
    const invocation = invocationFor(asked, DIALECTS[program.dialect], surroundings);
    invocation.environment = { ...invocation.environment, CONTENT_LENGTH: body.length > 0 ? `${body.length}` : '' };
    const result = await runProgram({ program, settings }, args, invocation);
    const bytes = Buffer.concat(printed);
    return { ...result, stdout: bytes.toString(), bytes, stderr: Buffer.concat(errors).toString() };
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
