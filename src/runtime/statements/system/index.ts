import type { TableEntry } from '../../table/statement.ts';
import { cookieEntries } from './cookies.ts';
import { directoryEntries } from './directories.ts';
import { execProgramEntries } from './exec-program.ts';
import { applicationEntries } from './get-app.ts';
import { getReqEntries } from './get-req.ts';
import { getSysEntries } from './get-sys.ts';
import { headerEntries } from './headers.ts';
import { listingEntries } from './listings.ts';
import { lockEntries } from './locks.ts';
import { manageFileEntries } from './manage-files.ts';
import { openFileEntries } from './open-file.ts';
import { readLineEntries } from './read-line.ts';
import { readWriteEntries } from './read-write.ts';
import { requestBodyEntries } from './request-body.ts';
import { sendFileEntries } from './send-file.ts';
import { statFileEntries } from './stat-file.ts';
import { traceEntries } from './trace-run.ts';

export const systemEntries: TableEntry[] = [
  ...cookieEntries,
  ...directoryEntries,
  ...execProgramEntries,
  ...applicationEntries,
  ...getReqEntries,
  ...getSysEntries,
  ...headerEntries,
  ...listingEntries,
  ...lockEntries,
  ...manageFileEntries,
  ...openFileEntries,
  ...readLineEntries,
  ...readWriteEntries,
  ...requestBodyEntries,
  ...sendFileEntries,
  ...statFileEntries,
  ...traceEntries,
];
