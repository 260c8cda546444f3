import { DIALECTS } from '../../dialects/dialect.ts';
import { UserError } from '../../user-error.ts';
import { createApplication } from '../create.ts';
import { parseFlags } from '../flags.ts';
import { foldersOf } from '../folders.ts';
import type { Invocation } from '../invocation.ts';
import { BUILD_FLAGS, build } from './build.ts';
import { makeRequest, REQUEST_FLAGS } from './request.ts';

const FLAGS = { k: 'value', ...BUILD_FLAGS, ...REQUEST_FLAGS } as const;

const FAILED = 1;

async function carryOut(tool: string, args: string[], invocation: Invocation): Promise<number> {
  const dialects = Object.values(DIALECTS)
    .filter(({ builder }) => builder === tool)
    .reverse();
  const [dialect] = dialects;
  const { flags } = parseFlags(args, FLAGS);
  if (flags.k !== undefined)
    createApplication(flags.k, foldersOf(dialect.name, invocation.root, flags.k), invocation.cwd);
  if (flags.q) await build(dialects, flags, invocation);
  return flags.r ? makeRequest(dialect, flags, invocation) : 0;
}

/** Runs `gg`, `rim` or `vv`, and gives its exit status. What is wrong with its input goes to standard error. */
export async function runBuilder(tool: string, args: string[], invocation: Invocation): Promise<number> {
  try {
    return await carryOut(tool, args, invocation);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    invocation.stderr(`${error.name === 'CompileError' ? '' : `${tool}: `}${error.message}\n`);
    return FAILED;
  }
}
