import { Application } from '../application.ts';
import type { ResponseSink } from '../request/exchange.ts';
import { encodeUtf8, latin1ToBytes } from '../values/latin1.ts';
import type { Environment, Invocation } from './invocation.ts';
import type { BuiltApplication } from './stored-build.ts';

export interface ProgramResult {
  /** From 0 to 255. */
  exitStatus: number;
  /** Whether an error stopped the request. */
  failed: boolean;
}

/** An environment as the variables of a request. */
export function requestVariables(environment: Environment): Map<string, string> {
  const variables = new Map<string, string>();
  for (const [name, value] of Object.entries(environment)) {
    if (value !== undefined) variables.set(encodeUtf8(name), encodeUtf8(value));
  }
  return variables;
}

/** Runs an application as a CGI program: one request, described by the environment, with its body on standard input. */
export async function runProgram(
  { program, settings }: BuiltApplication,
  args: string[],
  invocation: Invocation,
): Promise<ProgramResult> {
  const { environment, stdout, stderr } = invocation;
  const sink: ResponseSink = {
    head: (header) => stdout(latin1ToBytes(header)),
    body: stdout,
    error: (text) => stderr(latin1ToBytes(text)),
    end: () => {},
  };
  const application = await Application.load(program, invocation.createHost(environment), { ...settings, args });
  try {
    const body = Number(environment.CONTENT_LENGTH) > 0 ? invocation.stdin() : undefined;
    const outcome = await application.handle({ variables: requestVariables(environment), body }, sink);
    return { exitStatus: outcome.exitStatus & 0xff, failed: outcome.error !== undefined };
  } finally {
    await application.close();
  }
}
