import { foldersOf } from '../../runtime/apps/folders.ts';
import { processInvocation } from '../../runtime/apps/process-invocation.ts';
import { runProgram } from '../../runtime/apps/run-program.ts';
import { restoreEnvironment } from '../../runtime/apps/start-environment.ts';
import { loadBuild } from '../../runtime/apps/stored-build.ts';
import type { DialectName } from '../../runtime/dialects/dialect.ts';
import { urlEncode, webEncode } from '../../runtime/library/escape.ts';
import { decodeUtf8, encodeUtf8 } from '../../runtime/values/latin1.ts';

/**
 * Answers the CGI request in the environment. Built programs and the scripts of `gg -r` call it, so its arguments
 * stay as they are: `DIALECT ROOT APPLICATION [ARGUMENT...]`, `service LOCATION`, or `encode -urlencode TEXT`
 * and `encode -webencode TEXT` for the `v1` of `gg -l`.
 */
export async function run([kind, place, name, ...args]: string[]): Promise<number> {
  restoreEnvironment(process.env);
  if (kind === 'service') {
    const { callService } = await import('../../runtime/apps/call-service.ts');
    return callService(place, processInvocation());
  }
  if (kind === 'encode') {
    const encode = place === '-webencode' ? webEncode : urlEncode;
    processInvocation().stdout(decodeUtf8(encode(encodeUtf8(name ?? ''))));
    return 0;
  }
  const built = await loadBuild(foldersOf(kind as DialectName, place, name));
  return (await runProgram(built, args, processInvocation())).exitStatus;
}
