import type { Output } from '../request/output.ts';
import { writeLatin1 } from '../values/latin1.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };

export function webEncode(text: string): string {
  return text.replace(/[&<>"']/g, (special) => ENTITIES[special]);
}

export function urlEncode(text: string): string {
  return text.replace(/[^\w.~-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
}

/** Each byte's entity in eight bytes: its text, then in the last its length, which is 0 if the byte needs none. */
const PACKED_ENTITIES = new DataView(new ArrayBuffer(256 * 8));
for (const [special, entity] of Object.entries(ENTITIES)) {
  const offset = special.charCodeAt(0) * 8;
  writeLatin1(entity, new Uint8Array(PACKED_ENTITIES.buffer), offset);
  PACKED_ENTITIES.setUint8(offset + 7, entity.length);
}

const LAST_SPECIAL = '>'.charCodeAt(0);
const BYTES_AT_ONCE = 4096;

/** Pages print much escaped text, so this makes no string on the way. */
export function writeWebEncoded(output: Output, text: string): void {
  const entities = PACKED_ENTITIES;
  for (let start = 0; start < text.length; start += BYTES_AT_ONCE) {
    const end = Math.min(text.length, start + BYTES_AT_ONCE);
    output.reserve((end - start) * 8);
    const { view } = output;
    let at = output.length;
    for (let i = start; i < end; i++) {
      const byte = text.charCodeAt(i);
      const tail = byte > LAST_SPECIAL ? 0 : entities.getInt32(byte * 8 + 4, true);
      if (tail === 0) view.setUint8(at++, byte);
      else {
        view.setInt32(at, entities.getInt32(byte * 8, true), true);
        view.setInt32(at + 4, tail, true);
        at += tail >> 24;
      }
    }
    output.length = at;
  }
}
