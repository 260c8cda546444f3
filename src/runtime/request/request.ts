import type { Application } from '../application.ts';
import type { Dialect } from '../dialects/dialect.ts';
import type { Host } from '../host/host.ts';
import type { Int } from '../values/int.ts';
import { Str } from '../values/str.ts';
import { RequestError } from './errors.ts';
import type { IncomingRequest, ResponseSink } from './exchange.ts';
import type { Output } from './output.ts';
import { Response } from './response.ts';

/** Runs when the request ends, however it ends. An error that it throws is reported as the request's. */
export type Cleanup = (failed: boolean) => void | Promise<void>;

/** One request while it runs: what every statement is given. */
export class Request {
  readonly host: Host;
  readonly dialect: Dialect;
  readonly output: Output;
  readonly response: Response;
  /** The request path, such as /shop/order. */
  path = '';
  /** The parameters that came from outside, as names and values in their order. */
  readonly inputs: [name: string, value: string][] = [];
  exitStatus: Int = 0;
  /** One slot for the whole request: a handler that just ends leaves it as it was. */
  returnValue: Int = 0;
  /** The system's code behind the last failure. */
  errno = 0;
  quitsProcess = false;
  readonly cleanups: Cleanup[] = [];
  /** For `perRequest`. */
  state: Map<unknown, unknown> | undefined;

  constructor(
    readonly application: Application,
    readonly incoming: IncomingRequest,
    sink: ResponseSink,
  ) {
    this.host = application.host;
    this.dialect = application.dialect;
    this.output = application.output;
    const silenced = incoming.variables.get(this.dialect.silentHeaderVariable) === 'yes';
    this.response = new Response(sink, this.output, silenced || application.settings.silentHeader);
  }

  /** Records a parameter from the URL or the body. */
  setInput(name: string, value: string): void {
    this.inputs.push([name, value]);
    this.application.setParameter(name, new Str(value));
  }

  /** Cleanups run last in, first out. */
  atEnd(cleanup: Cleanup): void {
    this.cleanups.push(cleanup);
  }

  /** A statement failed, and the program gave it no status clause. */
  failUnchecked(message: string): void {
    if (this.dialect.stopsOnUncheckedFailure) throw new RequestError(message);
  }
}

function stateIn<T>(state: Map<unknown, unknown>, key: unknown, create: () => T): T {
  if (!state.has(key)) state.set(key, create());
  return state.get(key) as T;
}

/** State of a family of statements, made on first use in each request: `const cookies = perRequest(() => [])`. */
export function perRequest<T>(create: (request: Request) => T): (request: Request) => T {
  return (request) => {
    request.state ??= new Map();
    return stateIn(request.state, create, () => create(request));
  };
}

/** Like `perRequest`, for state that lives as long as the process, such as database connections. */
export function perProcess<T>(create: (application: Application) => T): (request: Request) => T {
  return ({ application }) => stateIn(application.state, create, () => create(application));
}
