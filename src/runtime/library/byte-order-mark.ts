/** The order of UTF-16 that a file's first bytes declare. Notepad and PowerShell save text so. */
export function utf16Mark(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : undefined;
}

/** A file's text without its byte-order mark. With none, it is UTF-8. */
export function decodeByMark(bytes: Uint8Array): string {
  return new TextDecoder(utf16Mark(bytes)).decode(bytes);
}
