import { type CallEnding, CallStatus, type Network, type ServiceCall } from '../../host/network.ts';
import type { Handle } from '../../values/types.ts';

declare module '../../values/types.ts' {
  interface ValueTypes {
    service: Remote;
  }
}

export const MAX_TIMEOUT_SECONDS = 86_400;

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
    const { timeoutSeconds } = this.request;
    let data = '';
    let error = '';
    const ending =
      timeoutSeconds < 0 || timeoutSeconds > MAX_TIMEOUT_SECONDS
        ? badTimeout(timeoutSeconds)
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

function badTimeout(seconds: number): CallEnding {
  const statusText = `the timeout is ${seconds}, and must be from 0 to ${MAX_TIMEOUT_SECONDS} seconds`;
  return { status: CallStatus.CLI_ERR_BAD_TIMEOUT, statusText, exitStatus: 0 };
}
