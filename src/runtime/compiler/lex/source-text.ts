import type { SourceFile } from '../../program.ts';
import { bytesToLatin1, encodeUtf8 } from '../../values/latin1.ts';
import { CompileError } from '../errors.ts';
import { COMPILE_LIMITS } from '../limits.ts';
import { messages } from '../messages.ts';

const UTF16_MARKS: Record<string, string> = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be' };

function asBytes(content: SourceFile['content']): string {
  if (typeof content === 'string') return encodeUtf8(content);
  const utf16 = UTF16_MARKS[bytesToLatin1(content.subarray(0, 2))];
  return utf16 ? encodeUtf8(new TextDecoder(utf16).decode(content)) : bytesToLatin1(content);
}

/** A file's lines as bytes in Latin-1, whatever byte-order mark and line ends it was saved with. */
export function sourceLines({ path, content }: SourceFile): string[] {
  const fail = (line: number, cause: string): never => {
    throw new CompileError({ file: path, line, column: 1, sourceLine: '' }, cause);
  };
  if (content.length > COMPILE_LIMITS.sourceBytes) fail(1, messages.sourceTooLarge(COMPILE_LIMITS.sourceBytes));
  const text = asBytes(content).replace(/^\xef\xbb\xbf/, '');
  const lines = text.split(text.includes('\n') ? /\r?\n/ : '\r');
  if (text.includes('\0')) fail(lines.findIndex((line) => line.includes('\0')) + 1, messages.sourceNotText());
  return lines;
}
