import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { JsonDocument } from '../../src/runtime/library/json/document.ts';
import { MAX_JSON_DEPTH } from '../../src/runtime/library/json/scan.ts';
import { JsonType } from '../../src/runtime/library/json/tape.ts';
import { decodeUtf8, encodeUtf8 } from '../../src/runtime/values/latin1.ts';
import { propertyRuns } from '../support/property.ts';

const parse = (text) => new JsonDocument(encodeUtf8(text), { escapes: 'standard', enumerates: true });

function leavesRead(document) {
  const leaves = [];
  for (; document.leafType !== JsonType.NONE; document.next()) {
    const value = decodeUtf8(document.value());
    leaves.push([decodeUtf8(document.key()), document.leafType === JsonType.STRING ? value : JSON.parse(value)]);
  }
  return leaves;
}

function leavesOf(value, path = '') {
  if (value === null || typeof value !== 'object') return [[path || '""', value]];
  return Object.entries(value).flatMap(([name, member]) =>
    leavesOf(member, Array.isArray(value) ? path && `${path}[${name}]` : `${path && `${path}.`}"${name}"`),
  );
}

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const escapeAll = (text) =>
  text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

describe('the JSON reader', () => {
  it('gives the leaves that JSON.parse has', () => {
    const value = fc.jsonValue({ stringUnit: 'binary', maxDepth: 5 });
    const property = fc.property(value, fc.nat(2), fc.boolean(), (original, indent, isEscaped) => {
      const text = JSON.stringify(original, null, indent);
      const document = parse(isEscaped ? escapeAll(text) : text);
      expect(document.fault).toBeUndefined();
      expect(leavesRead(document)).toEqual(leavesOf(JSON.parse(text)));
    });
    fc.assert(property, propertyRuns(400));
  });

  it('accepts a damaged text only if JSON.parse does, and can still be read', () => {
    const piece = fc.constantFrom(...'{}[],:"\\-+.eE01 u', '', 'null', 'true', '""');
    const property = fc.property(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(2), piece, (json, place, cut, inserted) => {
      const at = place % (json.length + 1);
      const text = json.slice(0, at) + inserted + json.slice(at + cut);
      // Unlike JSON.parse, the reader takes empty text and refuses half a surrogate pair.
      fc.pre(text.trim() !== '' && !/\\ud[89a-f]/i.test(text));
      const document = parse(text);
      expect(document.fault === undefined).toBe(isJson(text));
      expect(document.fault?.position ?? 0).toBeLessThanOrEqual(text.length);
      leavesRead(document);
    });
    fc.assert(property, propertyRuns(1500));
  });

  it('keeps documents apart, though they use the room of those that were deleted', () => {
    const step = fc.tuple(fc.json({ maxDepth: 2 }), fc.nat(2));
    const property = fc.property(fc.array(step), (steps) => {
      const documents = steps.map(([text, deletions]) => {
        const document = parse(text);
        for (let i = 0; i < deletions; i++) document.release();
        return document;
      });
      for (const [i, [text, deletions]] of steps.entries()) {
        documents[i].next();
        expect(leavesRead(documents[i])).toEqual(deletions > 0 ? [] : leavesOf(JSON.parse(text)).slice(1));
      }
    });
    fc.assert(property, propertyRuns(100));
  });

  it('refuses deep nesting where it starts, however deep it goes', () => {
    const nested = (depth) => `${'['.repeat(depth)}1${']'.repeat(depth)}`;
    expect(parse(nested(MAX_JSON_DEPTH)).fault).toBeUndefined();
    for (const depth of [MAX_JSON_DEPTH + 1, 1_000_000]) {
      expect(parse(nested(depth)).fault).toEqual({
        position: 31,
        message: expect.stringContaining('more than 30 deep'),
      });
    }
  });

  // Quadratic work on any of these would run into the test's time limit.
  it.each([
    ['escapes', `"${'\\n'.repeat(300_000)}"`, 1],
    ['empty arrays', `[${'[],'.repeat(300_000)}0]`, 1],
    ['values under a long name', `{"${'\\t'.repeat(100_000)}":[${'0,'.repeat(100_000)}0]}`, 100_001],
  ])('reads very many %s', (_what, text, count) => {
    const document = parse(text);
    let seen = 0;
    for (; document.key() !== '' && document.value() !== ''; document.next()) seen++;
    expect(seen).toBe(count);
  });
});
