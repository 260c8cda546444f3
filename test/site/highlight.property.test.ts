import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lexiconOf } from '../../site/highlight/lexicon.ts';
import { tokenize } from '../../site/highlight/tokens.ts';
import { propertyRuns } from '../support/property.ts';

const PIECES = [
  'print-out',
  'new-line',
  '%%',
  '1',
  ...'@ ! << >> < > " \' \\ /* */ // [ # -'.split(' '),
  ' ',
  '\n',
  '\r',
];

test('the tokens of any text lie within it, in order, and none is empty', () => {
  const texts = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 30, size: 'max' });
  const property = fc.property(texts, fc.constantFrom('program', 'syntax', 'c', 'shell'), (text, language) => {
    let end = 0;
    for (const { from, to } of tokenize(text, language, lexiconOf('golf'))) {
      expect(end <= from && from < to && to <= text.length).toBe(true);
      end = to;
    }
  });
  fc.assert(property, propertyRuns(1000));
});
