import { expect, test } from 'vitest';
import { compare } from '../../src/suite/judge/compare.ts';

const block = { channel: 'stdout', form: 'block', notation: 'text', exact: true };
const hedged = { ...block, exact: false };
const value = { ...block, channel: 'variable', form: 'prose' };
const steady = { varies: false, isSavedText: false };
const varying = { ...steady, varies: true };
const saved = { ...steady, isSavedText: true };

test.each([
  [block, 'a\n  b', '  a  \r\n    b\n\n', steady, 'same'],
  [block, 'a\nb', 'a\n b', steady, 'different'],
  [block, 'a\nb', 'a\n\nb', steady, 'different'],
  [block, 'a ... c', 'a b c', steady, 'different'],
  [value, ' a', 'a', steady, 'different'],
  [hedged, 'first\n...\nlast', 'first\n2\n3\nlast', steady, 'same'],
  [hedged, 'first\n...\nlast', 'first\n2\nlasT', steady, 'different'],
  [hedged, 'first\n...\nlast', 'first\n2\nlast\nmore', steady, 'different'],
  [hedged, 'digest 2d948cc8', 'digest 2d948cc9', steady, 'different'],
  [hedged, 'Process 4711 at 10:15:00', 'Process 98 at 23:59:59', varying, 'same'],
  [hedged, 'Process 4711 at 10:15:00', 'Process 98 on 23:59:59', varying, 'different'],
  [hedged, '(a.golf:4) it is 90', '(b.golf:12) it is 90', varying, 'same'],
  [hedged, '(a.golf:4) it is 90', '(a.golf:4) it is 91', varying, 'different'],
  [block, 'a b c', 'a b\n\nc', saved, 'layout-lost'],
  [block, 'a b\nc', 'a b\n\nc', saved, 'layout-lost'],
  [block, 'ab c', 'a b\nc', saved, 'different'],
])('case %#', (result, stated, actual, circumstances, expected) => {
  expect(compare(result, stated, actual, circumstances)).toBe(expected);
});
