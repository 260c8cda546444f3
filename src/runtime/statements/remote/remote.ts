import { type CallEnding, CallStatus, type Network, type ServiceCall } from '../../host/network.ts';
import type { Handle } from '../../values/types.ts';

declare module '../../values/types.ts' {
  interface ValueTypes {
    service: Remote;
  }
}

const MAX_TIMEOUT_SECONDS = 86_400;

/** What is wrong with the timeout of a remote call or a web call, if anything. */
export function timeoutProblem(seconds: number): string | undefined {
  if (seconds >= 0 && seconds <= MAX_TIMEOUT_SECONDS) return undefined;
  return `the timeout is ${seconds}, and must be from 0 to ${MAX_TIMEOUT_SECONDS} seconds`;
}

export interface Reply extends CallEnding {
  data: string;
  error: string;
}

/** What new-remote makes: a request that can be sent any number of times, and the reply to the last. */
export class Remote implements Handle {
  readonly type = 'service';
  reply: Reply | undefined;

  constructor(private readonly request: Omit<ServiceCall, 'onOutput' | 'onError'>) {}

  async call(network: Network): Promise<Reply> {
    const problem = timeoutProblem(this.request.timeoutSeconds);
    let data = '';
    let error = '';
    const ending = problem
      ? { status: CallStatus.CLI_ERR_BAD_TIMEOUT, statusText: problem, exitStatus: 0 }
      : await network.callService({
          ...this.request,
          onOutput(text) {
            data += text;
          },
          onError(text) {
            error += text;
          },
        });
    this.reply = { ...ending, data, error };
    return this.reply;
  }
}
