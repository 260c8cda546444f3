import type { Output } from '../request/output.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };

export function webEncode(text: string): string {
  return text.replace(/[&<>"']/g, (special) => ENTITIES[special]);
}

export function urlEncode(text: string): string {
  return text.replace(/[^\w.~-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
}

const ENTITY_OF_BYTE = Array.from({ length: 256 }, (_, byte) => ENTITIES[String.fromCharCode(byte)] ?? '');
const LONGEST_ENTITY = 6;
const BYTES_AT_ONCE = 4096;

/** Pages print much escaped text, so this makes no string on the way. */
export function writeWebEncoded(output: Output, text: string): void {
  for (let start = 0; start < text.length; start += BYTES_AT_ONCE) {
    const end = Math.min(text.length, start + BYTES_AT_ONCE);
    output.reserve((end - start) * LONGEST_ENTITY);
    const buffer = output.buffer;
    let at = output.length;
    for (let i = start; i < end; i++) {
      const byte = text.charCodeAt(i);
      const entity = byte > 62 ? '' : ENTITY_OF_BYTE[byte];
      if (entity === '') buffer[at++] = byte;
      else for (let k = 0; k < entity.length; k++) buffer[at++] = entity.charCodeAt(k);
    }
    output.length = at;
  }
}
