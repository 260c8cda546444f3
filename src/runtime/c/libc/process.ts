import { describeErrno } from '../../library/strerror.ts';
import { perProcess, type Request } from '../../request/request.ts';
import { readString } from '../machine/bytes.ts';
import { NULL, newString, type Pointer } from '../machine/memory.ts';
import type { Natives } from './natives.ts';

/** What the program has set or unset. The real environment never changes, since many programs may share it. */
const changedVariables = perProcess(() => new Map<string, string | undefined>());

/** On the command line, the variables of the request are those of the process. */
export function environmentVariable(request: Request, name: string): string | undefined {
  const { application, incoming, host } = request;
  const changed = changedVariables(request);
  if (changed.has(name)) return changed.get(name);
  return (application.settings.isService ? undefined : incoming.variables.get(name)) ?? host.machine.environment(name);
}

export const PROCESS: Natives = {
  'char *getenv(char *)'(name: Pointer): Pointer {
    const value = environmentVariable(this.request, readString(name));
    return value === undefined ? NULL : newString(value);
  },
  'int setenv(char *, char *, int)'(name: Pointer, value: Pointer, overwrites: number): number {
    const isKept = !overwrites && environmentVariable(this.request, readString(name)) !== undefined;
    if (!isKept) changedVariables(this.request).set(readString(name), readString(value));
    return 0;
  },
  'int unsetenv(char *)'(name: Pointer): number {
    changedVariables(this.request).set(readString(name), undefined);
    return 0;
  },
  'pid_t getpid(void)'(): number {
    return this.request.host.machine.processId;
  },
  'char *strerror(int)': (code: number) => newString(describeErrno(code)),
};
