import { describeErrno } from '../../library/strerror.ts';
import type { Int } from '../../values/int.ts';
import { loadI32, store64, storePointer } from '../machine/access.ts';
import { readString, readText, writeString, writeText } from '../machine/bytes.ts';
import type { Machine } from '../machine/machine.ts';
import { contentOf, NULL, newHandle, newString, type Pointer, release } from '../machine/memory.ts';
import { errnoAddress, type Natives } from './natives.ts';
import { printfFamily } from './printf.ts';
import { StandardStream, Stream } from './streams.ts';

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
