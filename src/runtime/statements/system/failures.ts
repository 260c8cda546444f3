import { SystemError } from '../../host/system.ts';
import { attempt } from '../../library/files.ts';
import { describeErrno } from '../../library/strerror.ts';
import type { Request } from '../../request/request.ts';
import { Status } from '../../values/status.ts';

/** The part of a statement's results that says how it went. */
export interface Ending {
  status: number;
  problem?: string;
}

/** A failure, with the system's reason if it gave one. It is also what get-req errno reports from now on. */
export function failure(request: Request, status: number, what: string, reason?: SystemError): Ending {
  request.errno = reason?.errno ?? 0;
  return { status, problem: reason ? `${what}: ${describeErrno(reason.errno)}` : what };
}

/** Does `action`. If the system refuses, the status is the one in `statuses` for that error, or `otherwise`. */
export function outcomeOf(
  request: Request,
  what: string,
  action: () => void,
  statuses: { otherwise: number; [code: string]: number },
): Ending {
  const refusal = attempt(action);
  if (!(refusal instanceof SystemError)) return { status: Status.OKAY };
  return failure(request, statuses[refusal.code] ?? statuses.otherwise, what, refusal);
}
