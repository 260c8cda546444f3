import { encodeUtf8 } from '../values/latin1.ts';
import { ReportedError, type RequestError } from './errors.ts';
import { failureHeader } from './headers.ts';
import { writeBacktrace } from './logs.ts';
import type { Request } from './request.ts';
import { DEFAULT_HEADER } from './response.ts';

/** Tells the client, standard error and the backtrace file that `error` stopped the request. */
export function reportFailure(request: Request, error: RequestError): void {
  const { response, output } = request;
  const { stoppedNotice } = request.dialect;
  // A version that has a notice leaves the reply to the program that reports its own error.
  if (stoppedNotice !== undefined && error instanceof ReportedError) response.chooseHeader(DEFAULT_HEADER);
  else {
    response.chooseHeader(failureHeader(error.httpStatus));
    output.writeText(stoppedNotice ?? '');
  }
  output.flush();
  response.writeError(`${encodeUtf8(error.describe())}\n`);
  // A client's own mistakes are not kept, or any client could fill the disk.
  if (error.httpStatus < 500) return;
  writeBacktrace(
    request,
    error.message,
    error.frames.map(({ file, line }) => `${encodeUtf8(file)}:${line}`),
  );
}
