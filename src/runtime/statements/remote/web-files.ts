import { SystemError } from '../../host/system.ts';
import { attempt, pathOf, readBytes, withFile } from '../../library/files.ts';
import type { Request } from '../../request/request.ts';
import { bytesToLatin1, latin1ToBytes } from '../../values/latin1.ts';
import { Status } from '../../values/status.ts';
import type { Str } from '../../values/str.ts';
import { WebFailure } from './web-call.ts';

/** A file that call-web sends or consults, in Latin-1. `ifAbsent` makes a missing one no failure. */
export function readLocalFile(request: Request, path: Str, ifAbsent?: string): string {
  const content = attempt(() => withFile(request.host.files, pathOf(request, path), 'read', readBytes));
  if (!(content instanceof SystemError)) return bytesToLatin1(content);
  if (content.code === 'ENOENT' && ifAbsent !== undefined) return ifAbsent;
  throw new WebFailure(Status.ERR_FAILED, `cannot read ${path.cText} (${content.code})`);
}

export function writeLocalFile(request: Request, path: Str, text: string): void {
  const { files } = request.host;
  const refusal = attempt(() =>
    withFile(files, pathOf(request, path), 'replace', (file) => file.write(latin1ToBytes(text))),
  );
  if (refusal) throw new WebFailure(Status.ERR_FAILED, `cannot write ${path.cText} (${refusal.code})`);
}
