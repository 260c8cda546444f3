import { CompileError } from '../../compiler/errors.ts';
import { DIALECTS } from '../../dialects/dialect.ts';
import { UserError } from '../../user-error.ts';
import { createApplication } from '../create.ts';
import { parseFlags } from '../flags.ts';
import { foldersOf } from '../folders.ts';
import type { Invocation } from '../invocation.ts';
import { build } from './build.ts';
import { BUILDER_FLAGS, UTILITY_FLAGS } from './flags.ts';
import { makeRequest } from './request.ts';

// The exit statuses of the originals.
const BUILD_FAILED = 2;
const WRONG_USAGE = 255;

async function carryOut(tool: string, args: string[], invocation: Invocation): Promise<number> {
  const newestFirst = Object.values(DIALECTS).reverse();
  const dialects = newestFirst.filter(({ builder }) => builder === tool);
  const [dialect] = dialects;
  const { flags, operands } = parseFlags(args, BUILDER_FLAGS);
  const { k: name, q: builds, r: requests } = flags;
  if (name !== undefined) createApplication(name, foldersOf(dialect.name, invocation.root, name), invocation.cwd);
  if (builds) await build(dialects, flags, invocation);
  const didMore =
    Object.keys(flags).some((flag) => flag in UTILITY_FLAGS) &&
    (await (await import('./utilities.ts')).runUtilities({ dialect, flags, operands, invocation }));
  if (requests) return makeRequest(dialect, flags, invocation);
  if (name !== undefined || builds || didMore) return 0;
  throw new UserError(`say what to do, such as -q to build; "${tool} -h" lists the options`);
}

/** Runs `gg`, `rim` or `vv`, and gives its exit status. What is wrong with its input goes to standard error. */
export async function runBuilder(tool: string, args: string[], invocation: Invocation): Promise<number> {
  try {
    return await carryOut(tool, args, invocation);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    invocation.stderr(error instanceof CompileError ? `${error.message}\n` : `${tool}: ${error.message}\n`);
    return error instanceof CompileError ? BUILD_FAILED : WRONG_USAGE;
  }
}
