import { describe, expect, test } from 'vitest';
import { applyEdits, editsOf } from '../../site/errata/source-edit.ts';
import { lexiconOf } from '../../site/highlight/lexicon.ts';
import { tokenize } from '../../site/highlight/tokens.ts';
import { html } from '../../site/html.ts';
import { projectOf } from '../../site/runnable.ts';
import { availabilityOf } from '../../site/versions.ts';
import { percentage, Slugs } from '../../site/words.ts';

describe('highlighting', () => {
  test.each([
    ['program', 'golf', 'copy-string to to x // to', 'statement copy-string|clause to|clause to|comment // to'],
    [
      'program',
      'golf',
      'print-out "a\\" b" \\\n new-line',
      'statement print-out|string "a\\" b"|mark \\\n|clause new-line',
    ],
    [
      'program',
      'golf',
      '@<b><<print-out 1>> //',
      'mark @|string <b>|mark <<|statement print-out|constant 1|mark >>|string  //',
    ],
    ['program', 'golf', 'if-true a equal GG_OKAY', 'statement if-true|clause equal|constant GG_OKAY'],
    ['program', 'golf', '/* a\nprint-out */ set-double', 'comment /* a\nprint-out */'],
    ['program', 'rimstone', 'set-double', 'statement set-double'],
    ['program', 'vely', 'int n;\nexit-request', 'clause int|statement exit-request'],
    [
      'syntax',
      'golf',
      'new-hash <a b> [ process-scope ]',
      'statement new-hash|placeholder <a b>|mark [|clause process-scope|mark ]',
    ],
    ['shell', 'golf', 'gg -r "a#b" # c', 'statement gg|clause -r|string "a#b"|comment # c'],
  ])('%s in %s: %j', (language, dialect, code, expected) => {
    const tokens = tokenize(code, language, lexiconOf(dialect));
    expect(tokens.map(({ kind, from, to }) => `${kind} ${code.slice(from, to)}`).join('|')).toBe(expected);
  });
});

describe('a correction in the source', () => {
  test.each([
    [
      'keeps indentation and line ends',
      'roff',
      '.EX\r\n  a\r\n    b\r\n.EE\r\n',
      'a\n  b',
      'a\n  c\n  d',
      '.EX\r\n  a\r\n    c\r\n    d\r\n.EE\r\n',
    ],
    ['reads and writes escapes', 'roff', '.EX\n\\[char46]/a \\e\n', './a \\', './b \\', '.EX\n\\&./b \\e\n'],
    ['removes a line', 'markdown', '```\na\nb\nc\n```\n', 'a\nb\nc', 'a\nc', '```\na\nc\n```\n'],
    ['adds lines at both ends', 'markdown', '```\na\n```\n', 'a', 'z\na\nb', '```\nz\na\nb\n```\n'],
    [
      'changes words within prose',
      'text',
      'Title\nIt prints 10 and ends.\n',
      '10',
      '9',
      'Title\nIt prints 9 and ends.\n',
    ],
    ['adds spaces within prose', 'text', 'Title\nIt is "a".\n', 'a', '  a', 'Title\nIt is "  a".\n'],
    ['removes a space within prose', 'text', 'Title\nIt is "   a  ".\n', '   a  ', '  a  ', 'Title\nIt is "  a  ".\n'],
    ['writes entities', 'html', '<pre>\na &lt; b</pre>\n', 'a < b', 'a > b', '<pre>\na &gt; b</pre>\n'],
  ])('%s', (_, format, source, before, after, expected) => {
    expect(applyEdits(source, editsOf(source, format, { line: 2, before, after }))).toBe(expected);
  });

  test('is not made where the source says something else', () => {
    expect(editsOf('a\nb\n', 'markdown', { line: 2, before: 'a', after: 'c' })).toBeUndefined();
  });
});

test('a template escapes text, and not other templates', () => {
  const text = `<a href='x'>"&\0`;
  expect(html`<p title="${text}">${[html`<br>`, false, 0]}</p>`.source).toBe(
    '<p title="&lt;a href=&#39;x&#39;&gt;&quot;&amp;␀"><br>0</p>',
  );
});

test('file names are safe and distinct', () => {
  const slugs = new Slugs(['index']);
  const names = ['index', 'CGI', 'cgi', 'cgi-2', '../..', 'a/b.c'].map((name) => slugs.claim(name));
  expect(names).toEqual(['index-2', 'cgi', 'cgi-2', 'cgi-2-2', 'untitled', 'a-b.c']);
});

test('only all is 100%', () => expect([percentage(9999, 10_000), percentage(7, 7)]).toEqual(['99.9%', '100%']));

test('the table says which versions have a statement, and under what name', () => {
  expect(availabilityOf('new-tree', 'golf').statement).toMatchObject({ gliimly: 'new-index', golf: 'new-tree' });
  expect(availabilityOf('set-double', 'golf').statement).toEqual({ rimstone: 'set-double' });
  expect(availabilityOf('tutorial', 'golf')).toBeUndefined();
});

describe('an example with commands', () => {
  const projectWith = (...commands) =>
    projectOf({ dialect: 'golf', files: [], homeFiles: [], databases: [], requests: [], needs: 'a shell', commands });

  test('runs in a browser if they only build it and ask it', () => {
    expect(projectWith('gg -k shop\ngg -q', 'export A="b c"\ngg -r --req="/buy?n=1&m" --exec')).toMatchObject({
      application: 'shop',
      requests: [{ path: '/buy?n=1&m', silentHeader: false, environment: { A: 'b c' } }],
    });
  });

  test.each([
    'gg -r --req=/a',
    'gg -r --req="/$X" --exec',
    'gg -r --req=/a --exec | sort',
    'gg -r --req=/a --exec --service',
  ])('does not with %s', (command) => expect(projectWith('gg -r --req=/a --exec', command)).toBeUndefined());
});
