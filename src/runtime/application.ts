import { DIALECTS, type Dialect } from './dialects/dialect.ts';
import type { Host } from './host/host.ts';
import { loadLibrary } from './load-library.ts';
import type { CompiledProgram, HandlerFunction, Linker, ProgramExports } from './program.ts';
import { EXIT_REQUEST, ReportedError, RequestError, toRequestError } from './request/errors.ts';
import type { IncomingRequest, Outcome, ResponseSink } from './request/exchange.ts';
import { reportFailure } from './request/failure.ts';
import { Output } from './request/output.ts';
import { readRequest } from './request/read-request.ts';
import { Request } from './request/request.ts';
import { drive, type Steps } from './request/steps.ts';
import { type ApplicationSettings, completeSettings } from './settings.ts';
import type { Value } from './values/types.ts';

/**
 * A loaded program: what the original calls a process. Process-scope data lives as long as it does.
 * It takes one request at a time, so wait for `handle` before calling it again.
 */
export class Application {
  readonly dialect: Dialect;
  readonly output = new Output();
  /** For `perProcess`. */
  readonly state = new Map<unknown, unknown>();
  callDepthLimit: number;
  private readonly slots: Map<string, number>;
  private readonly publicPaths: Set<string>;
  readonly exports: ProgramExports;
  private readonly closers: (() => void | Promise<void>)[] = [];

  static async load(
    program: CompiledProgram,
    host: Host,
    settings: Partial<ApplicationSettings> = {},
  ): Promise<Application> {
    return new Application(program, host, completeSettings(settings), await loadLibrary(program));
  }

  private constructor(
    readonly program: CompiledProgram,
    readonly host: Host,
    readonly settings: ApplicationSettings,
    library: Linker['library'],
  ) {
    this.dialect = DIALECTS[program.dialect];
    this.callDepthLimit = this.dialect.callDepth;
    this.slots = new Map(program.parameters.map((name, slot) => [name, slot]));
    this.publicPaths = new Set(program.handlers.filter(({ isPublic }) => isPublic).map(({ path }) => path));
    const linker: Linker = { library, output: this.output };
    this.exports = new Function('link', program.code)(linker);
  }

  /** A parameter that the program never names has no slot, since nothing could read it. */
  setParameter(name: string, value: Value): void {
    const slot = this.slots.get(name);
    if (slot !== undefined) this.exports.setParameter?.(slot, value);
  }

  handlerAt(path: string): HandlerFunction | undefined {
    return this.exports.handlers.get(path);
  }

  /**
   * Never fails: whatever stops the request is reported to `sink` and in the outcome.
   * It gives a promise only if something had to wait, which spares a service a turn of the event loop.
   */
  handle(incoming: IncomingRequest, sink: ResponseSink): Outcome | Promise<Outcome> {
    return drive(this.serve(new Request(this, incoming, sink)));
  }

  /** `closer` runs when the application is closed. */
  atClose(closer: () => void | Promise<void>): void {
    this.closers.push(closer);
  }

  /** Lets go of connections and whatever else would keep the process alive. */
  async close(): Promise<void> {
    await Promise.allSettled(this.closers.splice(0).map(async (closer) => closer()));
  }

  private *serve(request: Request): Steps<Outcome> {
    let error: RequestError | undefined;
    try {
      if (yield readRequest(request)) yield* this.dispatch(request);
    } catch (thrown) {
      error = toRequestError(thrown);
    }
    for (let cleanup = request.cleanups.pop(); cleanup; cleanup = request.cleanups.pop()) {
      try {
        yield cleanup(error !== undefined);
      } catch (thrown) {
        error ??= toRequestError(thrown);
      }
    }
    if (error) this.report(request, error);
    this.exports.clearParameters?.();
    const exitStatus = Number(request.exitStatus);
    request.response.end(exitStatus);
    return { exitStatus, error, quit: request.quitsProcess };
  }

  private *dispatch(request: Request): Steps<void> {
    const handler = this.handlerAt(request.path);
    if (!handler) throw new RequestError(`request ${request.path} not found`, 400);
    const { before, after } = this.exports;
    if (before && !(yield* runToEnd(before, request))) return;
    if (!this.publicPaths.has(request.path)) {
      throw new RequestError(`request ${request.path} is private: only call-handler can reach it`);
    }
    yield* runToEnd(handler, request);
    if (after) yield* runToEnd(after, request);
  }

  private report(request: Request, error: RequestError): void {
    const { stoppedExitStatus } = this.dialect;
    const keepsItsStatus = error instanceof ReportedError && request.exitStatus !== 0;
    if (stoppedExitStatus !== undefined && !keepsItsStatus) request.exitStatus = stoppedExitStatus;
    reportFailure(request, error);
  }
}

/** False if exit-handler cut it short. */
function* runToEnd(handler: HandlerFunction, request: Request): Steps<boolean> {
  try {
    yield handler(request, 0);
    return true;
  } catch (thrown) {
    if (thrown !== EXIT_REQUEST) throw thrown;
    return false;
  }
}
