import { decodeByMark, utf16Mark } from '../../library/byte-order-mark.ts';
import type { SourceFile } from '../../program.ts';
import { bytesToLatin1, encodeUtf8 } from '../../values/latin1.ts';
import { CompileError } from '../errors.ts';
import { COMPILE_LIMITS } from '../limits.ts';
import { messages } from '../messages.ts';

function asBytes(content: SourceFile['content']): string {
  if (typeof content === 'string') return encodeUtf8(content);
  return utf16Mark(content) ? encodeUtf8(decodeByMark(content)) : bytesToLatin1(content);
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
