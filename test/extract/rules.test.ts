import { describe, expect, it } from 'vitest';
import { fence } from '../support/pages.ts';
import { pageOf, resultsOf, roff } from './support.ts';

const markdown = (...parts) => pageOf(parts.join('\n'), 'sample.md');
const PROGRAM = ['%% /add public', '    @3', '%%'];

describe('the kind of a block', () => {
  it.each([
    ['fragment', 'Try:', ['// a comment first', 'frob-number 1 to n']],
    ['fragment', 'This will output:', ['@Hello']],
    ['fragment', 'Try:', ['\\[char46]..', 'set-bool b = true']],
    ['program', 'Try:', ['extended-mode', 'begin-handler /a', 'end-handler']],
    ['program', 'Try:', ['before-handler', 'end-before-handler']],
    ['syntax', 'where <test> is:', ['<left> ( equal | not-equal ) <right>']],
    ['syntax', 'It is written:', ['print-out today [ new-line ]']],
    ['shell', 'Try:', ['# build', 'gg -q']],
    ['shell', 'Try:', ["echo '%% /a", "%%' > a.golf"]],
    ['shell', 'Try:', ['pkg-config --list-all']],
    ['output', 'The result is', ['well-known words']],
    ['output', 'You should see:', ['gg is ready']],
    ['output', '.LP\n.B EXPECTED RESULT\n.LP', ['Done']],
    ['config', 'Try:', ['[client]', 'user=ada']],
    ['config', 'Use a configuration similar to this:', ['global', '    daemon', '    use-backend one']],
    ['config', 'Try:', ['location /a/ { fastcgi_pass unix:/a; }']],
    ['c', 'Try:', ['#include "golf.h"', 'void f(void);']],
    ['other', 'Go to:', ['https://example.com/a?b=c']],
    ['other', 'Given:', ['{"a": {', '}', '}']],
  ])('is %s after %j for %j', async (kind, lead, lines) => {
    expect((await pageOf(roff(lead, lines))).blocks[0].kind).toBe(kind);
  });
});

it('takes a "text" fence at its word only on a page that fences its code', async () => {
  const kinds = async (...fences) => (await markdown(...fences)).blocks.map(({ kind }) => kind);
  expect(await kinds(fence('text', '@a'))).toEqual(['fragment']);
  expect(await kinds(fence('text', '@a'), fence('golf', '@b'))).toEqual(['other', 'fragment']);
});

describe('an example', () => {
  const kindsOf = (page) =>
    page.examples.map(({ blocks }) => blocks.map((id) => page.blocks.find((block) => block.id === id).kind).join(' '));

  it('joins files, commands and output, and has its result on the last commands', async () => {
    const helper = ['%% /lib/sum private', '%%'];
    const parts = ['In "add.golf":', PROGRAM, 'And in "lib/sum.golf":', helper, 'Build:', ['gg -q'], 'Run:'];
    const page = await pageOf(roff(...parts, ['gg -r --req="/add" --exec'], 'Output:', ['3']));
    expect(page.examples).toMatchObject([
      {
        files: [
          { name: 'add.golf', isNamedByPage: true, content: '%% /add public\n    @3\n%%\n' },
          { name: 'lib/sum.golf', isNamedByPage: true },
        ],
        steps: [{ script: 'gg -q' }, { script: 'gg -r --req="/add" --exec' }],
        results: [{ channel: 'stdout', text: '3', step: 1, block: page.blocks[3].id, statedIn: page.blocks[4].id }],
      },
    ]);
  });

  it('joins code to the handler that it calls, and names that file for its path', async () => {
    const page = await pageOf(roff('Call:', ['call-handler "/add"'], 'It is:', PROGRAM, 'Another:', ['@4']));
    expect(kindsOf(page)).toEqual(['fragment program', 'fragment']);
    expect(page.examples[0].files).toMatchObject([{ name: 'add.golf', isNamedByPage: false }]);
    expect(page.examples[1].context).toEqual([page.blocks[1].id, page.blocks[0].id]);
  });

  it.each([
    ['golf', ['%% /shop/list public', '%%', '%% /shop/add public', '%%'], 'shop.golf'],
    ['rimstone', ['%% /shop/list public', '%%'], 'shop/list.rim'],
    ['vely', ['request-handler /shop/new-item', 'end-request-handler'], 'shop__new_item.vely'],
    ['vely', ['void greet ()', '{', '@Hi', '}'], 'greet.vely'],
    ['vely', ['void greet (char *name)', '{', '@Hi', '}'], '_greet.vely'],
  ])('names the file of a %s program %j as its builder requires', async (dialect, lines, name) => {
    expect((await markdown(fence(dialect, ...lines))).examples[0].files).toMatchObject([{ name }]);
  });

  it('asks a called handler itself for what the prose says that it prints', async () => {
    const parts = [
      'This outputs "a b":',
      ['@a <<.second();>>'],
      'It alone outputs "b":',
      ['void second() {', '@b', '}'],
    ];
    const page = await pageOf(roff(...parts), 'sample.2vv', { dialect: 'vely' });
    expect(resultsOf(page).map(({ request }) => request)).toEqual([undefined, '/second']);
  });

  it('leaves out commands that have nothing to do with it', async () => {
    const page = await pageOf(roff('Make a folder:', ['mkdir a'], 'Try:', PROGRAM, 'List zones:', ['timedatectl']));
    expect(kindsOf(page)).toEqual(['program']);
  });

  it('borrows the C files of an earlier example', async () => {
    const calling = (name) => [`%% /${name} public`, 'call-extended twice (1)', '%%'];
    const c = ['void twice(gg_num n)', '{', '}'];
    const page = await pageOf(roff('In "twice.c":', c, 'Use it:', calling('one'), 'Again:', calling('two')));
    expect(page.examples.map(({ files }) => files.map(({ name }) => name))).toEqual([
      ['twice.c', 'one.golf'],
      ['twice.c', 'two.golf'],
    ]);
  });

  it('follows the fences of a Markdown page', async () => {
    const page = await markdown(
      fence('text file=data.txt', '  a', ''),
      fence('golf', 'read-file "data.txt" to text'),
      fence('output', '', '  a '),
      fence('golf', '@alone'),
      'Next:\n',
      fence('golf file=add.golf', ...PROGRAM),
      fence('sh', 'gg -q'),
      fence('output', ''),
      fence('sh', 'gg -r --req=/add --exec'),
      fence('output', '3'),
    );
    expect(kindsOf(page)).toEqual(['other fragment output', 'fragment', 'program shell output shell output']);
    expect(page.examples[0].files).toMatchObject([{ name: 'data.txt', content: '  a\n\n' }]);
    expect(resultsOf(page).map(({ text, step }) => [text, step])).toEqual([
      ['\n  a ', undefined],
      ['', 0],
      ['3', 1],
    ]);
  });

  it('takes a result from each command of a transcript', async () => {
    const transcript = [
      '# once',
      '$ gg -r \\\\',
      '  --exec',
      '3',
      '# and again',
      '$ gg -q',
      '$ gg -r --exec',
      '3',
      '4',
    ];
    const [example] = (await pageOf(roff('Try:', PROGRAM, 'Then:', transcript))).examples;
    expect(example.steps.map(({ script }) => script)).toEqual(['gg -r \\\n  --exec', 'gg -q', 'gg -r --exec']);
    expect(example.results).toMatchObject([
      { text: '3', step: 0, variant: 1 },
      { text: '3\n4', step: 2, variant: 2 },
    ]);
  });

  it('states a result for each request', async () => {
    const parts = ['Try:', ['get-param who', '@<<print-out who>>'], 'For', ['https://example.com/a?who=Ada']];
    const page = await pageOf(roff(...parts, 'the result is', ['Ada'], 'If "who" is "Bo", the output may be:', ['Bo']));
    expect(resultsOf(page)).toMatchObject([
      { text: 'Ada', request: 'https://example.com/a?who=Ada', parameters: { who: 'Ada' }, exact: true },
      { text: 'Bo', parameters: { who: 'Bo' }, exact: false },
    ]);
  });
});

describe('a stated result', () => {
  const SETS = ['trim-string " a " to b status st'];
  const PRINTS = ['print-out 7'];
  const variable = (name, text, more = {}) => ({ channel: 'variable', variable: name, text, ...more });
  const stdout = (text, more = {}) => ({ channel: 'stdout', text, ...more });

  it.each([
    [['Here "b" will be "a":', SETS], [variable('b', 'a', { form: 'prose', line: 5 })]],
    [
      [SETS, 'Variable b would be 4 and "st" would be GG_OKAY.'],
      [variable('b', '4'), variable('st', 'GG_OKAY', { notation: 'literal' })],
    ],
    [['This will store "a" in string "b":', SETS], [variable('b', 'a')]],
    [
      [SETS, 'They will be 1 for "b" and 2 for "st".'],
      [variable('b', '1'), variable('st', '2')],
    ],
    [['The following will fail with GG_ERR_READ:', SETS], [variable('st', 'GG_ERR_READ')]],
    [[SETS, 'The result is "a".'], [variable('b', 'a')]],
    [[PRINTS, 'The result is 7.'], [stdout('7', { exact: true })]],
    [[PRINTS, 'The output may be "7".'], [stdout('7', { exact: false })]],
    [['This prints "Go. Now":', PRINTS], [stdout('Go. Now')]],
    [[PRINTS, 'It will first print "a" and then "b" three times.'], [stdout('a\nb\nb\nb')]],
    [[PRINTS, 'This gives the "7" output.'], [stdout('7')]],
    [[[...SETS, ...SETS], 'It is 1 after the second trim-string.'], [variable('b', '1', { afterLine: 2 })]],
    [['Its exit code will be 3:', ['exit-handler 3']], [{ channel: 'exit-status', text: '3' }]],
    [[PRINTS, 'Output:', ['1', '\\&...', '9']], [stdout('1\n...\n9', { form: 'block', exact: false })]],
    [[SETS, 'The value of "b" will be:', ['a']], [variable('b', 'a', { form: 'block' })]],
    [[PRINTS, 'which results in file "out.txt":', ['7']], [{ channel: 'file', file: 'out.txt', text: '7' }]],
    [[PRINTS, 'which results in file $HOME/db/a:', ['7']], [{ channel: 'file', file: '$HOME/db/a' }]],
    [[['print-out n'], 'If n is 5, the output is:', ['5']], [stdout('5', { given: { n: '5' } })]],
    [[[...SETS, '// now "b" is "a"', 'set-string b = "c"']], [variable('b', 'a', { form: 'comment', afterLine: 1 })]],
    [[['// it will be "x" key', 'read-fifo f key k value v']], [variable('k', 'x', { afterLine: 2 })]],
    [[['// reading produces a, b, c', 'read-list l value v']], [variable('v', 'a, b, c', { notation: 'sequence' })]],
    [[['print-out 7 // prints "7"']], [stdout('7', { form: 'comment' })]],
  ])('is found in %j', async (parts, results) => {
    expect(resultsOf(await pageOf(roff(...parts)))).toMatchObject(results);
  });

  it.each([
    [['By default "other" will be 5, as in:', SETS]],
    [['Here "b" will be 16 bytes long:', SETS]],
    [['This will print "hello":', SETS]],
    [[['print-out name'], 'This is outputting string "name".']],
    [[['// check if b is 5', 'set-number b = 4']]],
    [['Run:', ['gg -v'], 'The output may look like:', ['Golf 1']]],
  ])('is not imagined in %j', async (parts) => {
    expect(resultsOf(await pageOf(roff(...parts)))).toEqual([]);
  });

  it('goes to the block that its sentence is about', async () => {
    const between = 'In the above, "n" will be 1. Next, "n" will be 2:';
    const page = await pageOf(roff(['set-number n = 1'], between, ['set-number n = 2']));
    expect(page.blocks.map(({ expected }) => expected.map(({ text }) => text))).toEqual([['1'], ['2']]);
  });

  it('is not taken from prose where the output is fenced', async () => {
    const page = await markdown('Here `n` will be 1:\n', fence('golf', 'set-number n = 1', '@x'), fence('output', 'x'));
    expect(resultsOf(page)).toMatchObject([{ form: 'block', text: 'x' }]);
  });
});
