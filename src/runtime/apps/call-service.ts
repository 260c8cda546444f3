import { CallStatus } from '../host/network.ts';
import { UserError } from '../user-error.ts';
import { latin1ToBytes } from '../values/latin1.ts';
import type { Invocation } from './invocation.ts';
import { requestVariables } from './run-program.ts';

export async function readAll(stream: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Hands the CGI request of `invocation` to the service at `location`, and gives its exit status. */
export async function callService(location: string, invocation: Invocation): Promise<number> {
  const { environment } = invocation;
  const reply = await invocation.createHost(environment).network.callService({
    location,
    variables: requestVariables(environment),
    body: Number(environment.CONTENT_LENGTH) > 0 ? await readAll(invocation.stdin()) : undefined,
    timeoutSeconds: 0,
    onOutput: (text) => invocation.stdout(latin1ToBytes(text)),
    onError: (text) => invocation.stderr(latin1ToBytes(text)),
  });
  if (reply.status !== CallStatus.OKAY) throw new UserError(`the service did not answer: ${reply.statusText}`);
  return reply.exitStatus & 0xff;
}
