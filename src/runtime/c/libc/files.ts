import { type FileSystem, type OpenFile, SystemError } from '../../host/system.ts';
import { attempt, pathOf } from '../../library/files.ts';
import { Str } from '../../values/str.ts';
import { readString } from '../machine/bytes.ts';
import type { Machine } from '../machine/machine.ts';
import { NULL, newHandle, type Pointer } from '../machine/memory.ts';
import { type Natives, setErrno } from './natives.ts';
import { FileStream } from './streams.ts';

/** Does something to the files at these paths. If the system refuses, it sets errno and gives nothing. */
function onFiles<Result>(
  machine: Machine,
  names: Pointer[],
  act: (files: FileSystem, ...paths: string[]) => Result,
): { result: Result } | undefined {
  const paths = names.map((name) => pathOf(machine.request, new Str(readString(name))));
  const result = attempt(() => act(machine.request.host.files, ...paths));
  if (!(result instanceof SystemError)) return { result };
  setErrno(machine, result.errno);
  return undefined;
}

function open(files: FileSystem, path: string, mode: string): OpenFile {
  if (mode.startsWith('r')) return files.open(path, mode.includes('+') ? 'update' : 'read');
  if (!/^[wa]/.test(mode)) throw new SystemError('EINVAL');
  files.open(path, mode.startsWith('a') ? 'append' : mode.includes('x') ? 'new' : 'replace').close();
  return files.open(path, 'update');
}

function remove(this: Machine, name: Pointer): number {
  return onFiles(this, [name], (files, path) => files.remove(path)) ? 0 : -1;
}

export const FILES: Natives = {
  'FILE *fopen(char *, char *)'(name: Pointer, mode: Pointer): Pointer {
    const opened = onFiles(this, [name], (files, path) => open(files, path, readString(mode)));
    return opened ? newHandle(new FileStream(this, opened.result, readString(mode))) : NULL;
  },
  'int remove(char *)': remove,
  'int unlink(char *)': remove,
  'int rename(char *, char *)'(from: Pointer, to: Pointer): number {
    return onFiles(this, [from, to], (files, oldPath, newPath) => files.rename(oldPath, newPath)) ? 0 : -1;
  },
};
