import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { propertyRuns } from '../support/property.ts';
import { runGolf } from '../support/run-golf.ts';

const literal = (bytes) => `"${bytes.map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('')}"`;
const printed = async (code) => (await runGolf(code)).stdout;

describe('printing', () => {
  it('keeps every byte of constant text, whatever double it packs as', async () => {
    const byte = fc.oneof(fc.constantFrom(0, 0, 1, 0x7f, 0x80, 0xf0, 0xf7, 0xff), fc.nat(255));
    const property = fc.asyncProperty(fc.array(byte, { maxLength: 40, size: 'max' }), async (bytes) => {
      expect(await printed(`print-out ${literal(bytes)}`)).toBe(String.fromCharCode(...bytes));
    });
    const negativeZero = [0, 0, 0, 0, 0, 0, 0, 0x80];
    const signallingNan = [1, 0, 0, 0, 0, 0, 0xf0, 0x7f];
    await fc.assert(property, { ...propertyRuns(200), examples: [[negativeZero], [signallingNan]] });
  });

  it.each([1, 11, 12, 511, 512, 513, 1030])('encodes text of %i times four bytes', async (times) => {
    const text = literal(Array(times).fill([0x61, 0x22, 0x20, 0xe9]).flat());
    expect(await printed(`print-out ${text} web-encode`)).toBe('a&quot; \xe9'.repeat(times));
    expect(await printed(`print-out ${text} url-encode`)).toBe('a%22%20%E9'.repeat(times));
  });
});
