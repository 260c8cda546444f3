import { type FileSystem, type OpenFile, SystemError } from '../../host/system.ts';
import { attempt, pathOf } from '../../library/files.ts';
import { describeErrno } from '../../statements/system/failures.ts';
import type { Int } from '../../values/int.ts';
import { Str } from '../../values/str.ts';
import { loadI32, store64, storePointer } from '../machine/access.ts';
import type { Machine } from '../machine/machine.ts';
import {
  contentOf,
  NULL,
  newHandle,
  newString,
  type Pointer,
  readString,
  readText,
  release,
  writeString,
  writeText,
} from '../machine/memory.ts';
import { errnoAddress, type Natives, setErrno } from './natives.ts';
import { printfFamily } from './printf.ts';
import { FileStream, StandardStream, Stream } from './streams.ts';

const EOF = -1;
const [STDOUT, STDERR] = [1, 2];

const newStandardStreams = (): Pointer[] => [];
const streamAt = (pointer: Pointer): Stream => contentOf(pointer, Stream, 'an open FILE');

function standardStream(machine: Machine, number: number): Pointer {
  const streams = machine.static(newStandardStreams);
  streams[number] ??= newHandle(new StandardStream(machine, number === STDERR));
  return streams[number];
}

function putByte(byte: number, stream: Pointer): number {
  return streamAt(stream).write(String.fromCharCode(byte & 0xff)) ? byte & 0xff : EOF;
}

function getByte(stream: Pointer): number {
  const byte = streamAt(stream).read(1);
  return byte === '' ? EOF : byte.charCodeAt(0);
}

function seek(pointer: Pointer, distance: Int, whence: number): number {
  const stream = streamAt(pointer);
  const position = [0, stream.position, stream.size][whence] + Number(distance);
  if (!(position >= 0)) return -1;
  stream.position = position;
  stream.isAtEnd = false;
  return 0;
}

export const STREAMS: Natives = {
  'FILE *__standard_stream(int)'(number: number): Pointer {
    return standardStream(this, number);
  },
  ...printfFamily('printf', [], (machine, text) => streamAt(standardStream(machine, STDOUT)).write(text)),
  ...printfFamily('fprintf', ['FILE *'], (_, text, stream: Pointer) => streamAt(stream).write(text)),
  'int puts(char *)'(text: Pointer): number {
    const line = `${readString(text)}\n`;
    streamAt(standardStream(this, STDOUT)).write(line);
    return line.length;
  },
  'int putchar(int)'(byte: number): number {
    return putByte(byte, standardStream(this, STDOUT));
  },
  'void perror(char *)'(label: Pointer): void {
    const prefix = label === NULL || readString(label) === '' ? '' : `${readString(label)}: `;
    this.request.response.writeError(`${prefix}${describeErrno(loadI32(errnoAddress(this), 0))}\n`);
  },
  'int fputc(int, FILE *)': putByte,
  'int putc(int, FILE *)': putByte,
  'int fputs(char *, FILE *)': (text: Pointer, stream: Pointer) => (streamAt(stream).write(readString(text)) ? 1 : EOF),
  'size_t fwrite(void *, size_t, size_t, FILE *)': (data: Pointer, size: Int, count: Int, stream: Pointer) =>
    streamAt(stream).write(readText(data, Number(size) * Number(count))) ? count : 0,
  'int fflush(FILE *)'(stream: Pointer): number {
    streamAt(stream === NULL ? standardStream(this, STDOUT) : stream).flush();
    return 0;
  },
  'int fgetc(FILE *)': getByte,
  'int getc(FILE *)': getByte,
  'char *fgets(char *, int, FILE *)'(target: Pointer, size: number, stream: Pointer): Pointer {
    const line = streamAt(stream).read(size - 1, '\n');
    return line === '' ? NULL : writeString(target, line);
  },
  'ssize_t getline(char **, size_t *, FILE *)'(target: Pointer, size: Pointer, stream: Pointer): number {
    const line = streamAt(stream).read(Number.POSITIVE_INFINITY, '\n');
    storePointer(target, 0, newString(line));
    store64(size, 0, line.length + 1);
    return line.length || EOF;
  },
  'size_t fread(void *, size_t, size_t, FILE *)'(target: Pointer, size: Int, count: Int, stream: Pointer): number {
    const data = streamAt(stream).read(Number(size) * Number(count));
    writeText(target, data);
    return Math.floor(data.length / Number(size)) || 0;
  },
  'int fseek(FILE *, long, int)': seek,
  'void rewind(FILE *)': (stream: Pointer) => seek(stream, 0, 0),
  'long ftell(FILE *)': (stream: Pointer) => streamAt(stream).position,
  'int feof(FILE *)': (stream: Pointer) => Number(streamAt(stream).isAtEnd),
  'int ferror(FILE *)': (stream: Pointer) => Number(streamAt(stream).hasFailed),
  'int fclose(FILE *)'(stream: Pointer): number {
    streamAt(stream).close();
    release(stream);
    return 0;
  },
};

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
