import { describe, expect, it } from 'vitest';
import { buildError, runGolf } from '../support/run-golf.ts';

// What specs/ cannot show: programs that are rejected or stopped, and where the originals are wrong.

describe('the build rejects', () => {
  it.each([
    ['new-fifo q\nnew-fifo q\npurge-fifo q', /\bq\b/],
    ['new-tree t key-as "text"\npurge-tree t', /key-as must be "positive integer"/],
    ['new-tree t\nwrite-hash t key "a" value "b"', /hash/],
    ['new-array a type number\nwrite-array a key 0 value "b"', /number/],
    ['new-array a type double\npurge-array a', /Golf has no doubles/],
    ['new-list l\nposition-list l first last', /first/],
    ['match-regex "a" in "a"', /status/],
    ['encrypt-data "a" to r password "p" clear-cache true\nprint-out r', /cache/],
    ['get-time to t since-epoch year 1\nprint-out t', /since-epoch|year/],
  ])('%j', async (source, cause) => {
    expect(await buildError(source)).toMatch(cause);
  });

  it('an algorithm that sort-array does not have', async () => {
    const message = await buildError('new-array a\nsort-array a algorithm "slow_sort"', { dialect: 'rimstone' });
    expect(message).toContain('there is no algorithm "slow_sort"');
  });
});

describe('a request stops', () => {
  it.each([
    [
      'new-array a max-size 10\nwrite-array a key 256 value ""',
      'index 256 is outside the array, whose max-size is 256',
    ],
    ['new-array a max-size -1\npurge-array a', 'max-size -1 is negative'],
    ['new-message m from ""\nwrite-message m key "a" value ""', 'a message cannot be written'],
    ['copy-string "a%zz" to s\ndecode-url s', 'decode-url needs a hexadecimal digit at index 2'],
    ['encode-hex "ab" input-length 3 to s\nprint-out s', 'input-length 3 is outside 0 to 2'],
    ['random-string to s length -1\nprint-out s', 'length -1 is outside'],
    ['hash-string "" digest "crc0" to s\nprint-out s', 'unknown digest "crc0"'],
    ['json-doc "[1 2]" to j\nread-json j next', 'at byte 3 a comma or "]" is expected'],
    ['get-time to s year 9223372036854775807\nprint-out s', 'the time is too far'],
  ])('at %j', async (source, message) => {
    expect((await runGolf(source)).stderr).toContain(message);
  });
});

describe('xml-doc', () => {
  async function outcomeOf(xml) {
    const source = `set-string xml = ${JSON.stringify(xml)}
      xml-doc xml to x status st error-line line error-text why
      read-xml x value v status found
      unused-var found
      print-format "%ld %ld [%s] %s", st, line, why, v`;
    return (await runGolf(source)).stdout;
  }

  it('expands entities that stand for plain text, and no others', async () => {
    expect(await outcomeOf('<!DOCTYPE a [<!ENTITY e "par">]><a>&e;4</a>')).toBe('0 0 [] par4');
    expect(await outcomeOf('<!DOCTYPE a [<!ENTITY e SYSTEM "notes.txt">]><a>&e;</a>')).toMatch(
      /^-23 1 .undefined entity/,
    );
  });

  it('refuses entities that would fill memory', async () => {
    const xml = `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(3000)}">]><a>${'&e;'.repeat(1000)}</a>`;
    expect(await outcomeOf(xml)).toContain('entities make the document too long');
  });

  it('takes 32 levels and no more', async () => {
    const nested = (depth) => `${'<a>'.repeat(depth)}1${'</a>'.repeat(depth)}`;
    expect(await outcomeOf(nested(32))).toBe('0 0 [] 1');
    expect(await outcomeOf(nested(33))).toContain('nested more than 32 deep');
  });

  it('blames the line of a bare ampersand', async () => {
    expect(await outcomeOf('<a>\n&lt;1 & 2\n\n</a>')).toMatch(/^-23 2 ."&" starts no entity/);
  });
});

describe('match-regex', () => {
  it('gives up on a leading wildcard without trying every place', async () => {
    const source = 'random-string to s length 1000000 number\nmatch-regex "(.*)x" in s status n\nprint-out n';
    expect((await runGolf(source)).stdout).toBe('0');
  });

  it.each([
    ['^a', 'aaa', '_aa'],
    ['x*', 'ab', '_a_b_'],
    ['.*', 'ab', '_'],
  ])('keeps its place in the target for %s', async (pattern, target, expected) => {
    const source = `match-regex "${pattern}" in "${target}" replace-with "_" result r\nprint-out r`;
    expect((await runGolf(source)).stdout).toBe(expected);
  });
});

describe('get-time', () => {
  it.each([
    ['into the hour that spring skips', 'from-epoch 1678600800 minute 90', '03:30 EDT'],
    ['within the first of two 1 a.m.s', 'from-epoch 1699160400 minute 5', '01:05 EDT'],
    ['within the second', 'from-epoch 1699164000 minute 5', '01:05 EST'],
  ])('adds %s', async (_what, clauses, expected) => {
    const source = `get-time to t timezone "America/New_York" format "%R %Z" ${clauses}\nprint-out t`;
    expect((await runGolf(source)).stdout).toBe(expected);
  });

  it('reaches beyond the years that Date has', async () => {
    const source = 'get-time to t from-epoch 9999999999999 timezone "Europe/Berlin"\nprint-out t';
    expect((await runGolf(source)).stdout).toBe('Sun, 20 May 318857 19:46:39 CEST');
  });
});

describe('json-doc', () => {
  it('reads \\U escapes in RimStone alone', async () => {
    const source = 'json-doc "\\"\\\\U00000041\\"" to j status st\nread-json j value v\nprint-format "%ld %s", st, v';
    expect((await runGolf(source, { dialect: 'rimstone' })).stdout).toBe('0 A');
    expect((await runGolf(source)).stdout).toBe('-22 ');
  });
});

it('each version has only its own name for the status of bad UTF-8', async () => {
  expect((await runGolf('p-num GG_ERR_UTF8', { dialect: 'gliimly' })).stdout).toBe('-15');
  expect(await buildError('p-num GG_ERR_UTF', { dialect: 'gliimly' })).toContain('GG_ERR_UTF');
  expect(await buildError('print-out GG_ERR_UTF8')).toContain('GG_ERR_UTF8');
});
