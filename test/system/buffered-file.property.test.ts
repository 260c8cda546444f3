import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BufferedFile } from '../../src/runtime/library/buffered-file.ts';
import { propertyRuns } from '../support/property.ts';

function fileInMemory() {
  const bytes = new Uint8Array(1 << 18);
  let size = 0;
  return {
    content: () => Buffer.from(bytes.subarray(0, size)).toString('latin1'),
    read(into, position) {
      const part = bytes.subarray(position, Math.min(size, position + into.length));
      into.set(part);
      return part.length;
    },
    write(written, position) {
      bytes.set(written, position);
      if (written.length > 0) size = Math.max(size, position + written.length);
    },
    status: () => ({ size }),
    close() {},
  };
}

function readFully(file, length, position) {
  const into = new Uint8Array(length);
  let done = 0;
  for (let count = 1; count > 0 && done < length; done += count)
    count = file.read(into.subarray(done), position + done);
  return Buffer.from(into.subarray(0, done)).toString('latin1');
}

const amount = fc.oneof(fc.nat(20), fc.integer({ min: 4080, max: 4100 }), fc.nat(9000));
const step = fc.tuple(fc.constantFrom('read', 'write', 'write', 'size'), amount, fc.option(amount, { freq: 2 }));

test('a buffered file reads and writes as a bare one does', () => {
  fc.assert(
    fc.property(fc.array(step, { minLength: 8, maxLength: 20 }), (steps) => {
      const [bare, behind] = [fileInMemory(), fileInMemory()];
      const buffered = new BufferedFile(behind);
      let position = 0;
      for (const [index, [kind, length, jump]] of steps.entries()) {
        position = jump ?? position;
        const bytes = new Uint8Array(length).map((_, at) => index * 7 + at);
        if (kind === 'size') expect(buffered.status()).toEqual(bare.status());
        else if (kind === 'read') expect(readFully(buffered, length, position)).toBe(readFully(bare, length, position));
        else for (const file of [bare, buffered]) file.write(bytes, position);
        position += length;
      }
      buffered.close();
      expect(behind.content()).toBe(bare.content());
    }),
    propertyRuns(200),
  );
});
