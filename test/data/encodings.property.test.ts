import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeBase64, encodeBase64 } from '../../src/runtime/library/encodings/base64.ts';
import { decodeHex, encodeHex } from '../../src/runtime/library/encodings/hex.ts';
import { urlDecode, webDecode } from '../../src/runtime/library/encodings/unescape.ts';
import { escapeUtf8, unescapeUtf8 } from '../../src/runtime/library/encodings/utf.ts';
import { urlEncode, webEncode } from '../../src/runtime/library/escape.ts';
import { decodeUtf8, encodeUtf8 } from '../../src/runtime/values/latin1.ts';
import { propertyRuns } from '../support/property.ts';

const buffers = fc.uint8Array({ maxLength: 50 }).map((bytes) => Buffer.from(bytes));

describe('the encodings', () => {
  it("agree with Node's, and undo themselves", () => {
    const property = fc.property(buffers, (bytes) => {
      const text = bytes.toString('latin1');
      expect(encodeBase64(text)).toBe(bytes.toString('base64'));
      expect(decodeBase64(bytes.toString('base64'))).toBe(text);
      expect(encodeHex(text)).toBe(bytes.toString('hex'));
      expect(decodeHex(bytes.toString('hex').toUpperCase())).toBe(text);
      expect(urlDecode(urlEncode(text))).toEqual({ text });
      expect(webDecode(webEncode(text))).toBe(text);
    });
    fc.assert(property, propertyRuns());
  });

  it.each(['YWI', 'YW*i', 'YQ==YQ==', 'YWJj\nYWJ', '====', 'YWJ\xe9'])(
    'decode %j, which is not base64, to nothing',
    (text) => {
      expect(decodeBase64(text)).toBe('');
    },
  );
});

describe('UTF escapes', () => {
  it('mean to JSON.parse what was escaped, and undo themselves', () => {
    const property = fc.property(fc.string({ unit: 'binary' }), fc.boolean(), (unicode, longEscapes) => {
      const bytes = encodeUtf8(unicode);
      expect(unescapeUtf8(escapeUtf8(bytes, longEscapes).text, longEscapes)).toEqual({ text: bytes });
      const printable = unicode.replace(/[\0-\x1f]/g, '\n');
      expect(JSON.parse(`"${escapeUtf8(encodeUtf8(printable), false).text}"`)).toBe(printable);
    });
    fc.assert(property, propertyRuns());
  });

  it('are refused for just the bytes that are not UTF-8', () => {
    const byte = fc.constantFrom(...'a\x80\x8f\x90\x9f\xa0\xbf\xc0\xc2\xe0\xed\xf0\xf4\xf5');
    const property = fc.property(fc.string({ unit: byte, maxLength: 4 }), (bytes) => {
      expect(escapeUtf8(bytes, false).problem === undefined).toBe(encodeUtf8(decodeUtf8(bytes)) === bytes);
    });
    fc.assert(property, propertyRuns(2000));
  });
});
