import type { Host } from '../host/host.ts';
import { withFile } from '../library/files.ts';
import { encodeUtf8, latin1ToBytes } from '../values/latin1.ts';
import { perProcess, type Request } from './request.ts';

/** The file in the trace folder that records errors. */
export const BACKTRACE_FILE = 'backtrace';
export const TRACE_FILE_PREFIX = 'trace-';

/** As in 2026-01-31-23-59-59, in UTC. */
function timestamp({ clock }: Host): string {
  return new Date(clock.now()).toISOString().slice(0, 19).replace(/[T:]/g, '-');
}

/** The path of this process's trace file; empty if it does not trace. */
export const traceFileOf = perProcess(({ settings, host }) =>
  settings.traces
    ? `${encodeUtf8(settings.folders.trace)}/${TRACE_FILE_PREFIX}${host.machine.processId}-${timestamp(host)}`
    : '',
);

function append(request: Request, path: string, text: string): void {
  try {
    withFile(request.host.files, path, 'append', (file) => file.write(latin1ToBytes(text)));
  } catch {
    // A log that cannot be written must not change the outcome of a request.
  }
}

export function writeTrace(request: Request, place: string, message: string): void {
  // The manual's trace lines spell a request as a C name.
  const name = request.path.slice(1).replaceAll('-', '_').replaceAll('/', '__');
  append(request, traceFileOf(request), `${timestamp(request.host)} (${place})| ${name} ${message}\n`);
}

/** An entry is one line that starts with PID, then indented lines that say where it happened. */
export function writeBacktrace(request: Request, message: string, places: string[]): void {
  const heading = `PID [${request.host.machine.processId}] TIME [${timestamp(request.host)}] TRACE FILE [${traceFileOf(request)}]`;
  const lines = [
    `${heading} ERROR: ***** ${message.replace(/[\r\n]/g, ' ')} *****`,
    ...places.map((at) => `  at ${at}`),
  ];
  append(
    request,
    `${encodeUtf8(request.application.settings.folders.trace)}/${BACKTRACE_FILE}`,
    `${lines.join('\n')}\n`,
  );
}
