import { describe, expect, test } from 'vitest';
import { fence, golf, output, page, sh } from '../support/pages.ts';
import { runPage, summaryOf } from './support.ts';

const setupOf = ({ examples }) =>
  Object.values(examples).flatMap(({ setup }) => setup.map(({ description }) => description));

describe('each result is reported at its true strength', () => {
  test.each([
    ['output', [golf('@par'), output('par')], 'pass output'],
    ['a wrong output', [golf('@par'), output('Par')], 'fail output'],
    ['an extra line', [golf('@par\n@birdie'), output('par')], 'fail output'],
    ['a value', [golf('set-number total = 2 * 36'), 'The variable "total" will be 72.'], 'pass value'],
    ['a wrong value', [golf('set-number total = 2 * 36'), 'The variable "total" will be 73.'], 'fail value'],
    ['a constant', [golf('string-number "x" to n status st'), 'The variable "st" will be GG_ERR_EXIST.'], 'pass value'],
    [
      'a wrong constant',
      [golf('string-number "x" to n status st'), 'The variable "st" will be GG_OKAY.'],
      'fail value',
    ],
    ['no stated result', [golf('@par')], 'pass runs'],
    ['an error', [golf('string-number "x" to n')], 'fail runs'],
    ['a mistake', [golf('print-outt "x"')], 'fail builds'],
    [
      'an error that a made-up input may have caused',
      [golf('decode-hex "zz" + digits to bytes\nstring-number digits + "x" to n')],
      'pass builds',
    ],
    [
      'a result that a refused command would print',
      [golf('@par'), sh('wget http://example.com/'), output('par')],
      'pass builds',
    ],
    [
      'a wrong output after a refused command',
      [golf('@par'), sh('sudo apt install x'), sh('gg -q'), output('Par')],
      'fail output',
    ],
    [
      'SQL that needs an absent server',
      [
        golf('run-query @pg = "select pg_backend_pid() > 0" output v\n@<<print-out v>>\nend-query'),
        sh('gg -q --db=postgres:pg'),
        output('t'),
      ],
      'pass builds',
    ],
    ['C beyond our front end', [fence('vely', 'switch (1) { if (1) { case 1: break; } }')], 'skip runs'],
    ['code that is said not to build', [golf('set-number n = "text" // this will not compile')], 'pass builds'],
  ])('%s', async (_, parts, expected) => {
    expect(new Set(summaryOf(await runPage(page(...parts))))).toEqual(new Set([expected]));
  });

  test('a SYNTAX block with a clause that we lack fails', async () => {
    const syntax = (clause) => `# trim-string\n\n## SYNTAX\n\n${fence('syntax', `trim-string <string> ${clause}`)}`;
    expect(summaryOf(await runPage(syntax('')))).toEqual(['pass syntax']);
    expect((await runPage(syntax('[ sideways <count> ]'))).results).toMatchObject([
      { verdict: 'fail', message: expect.stringContaining('sideways') },
    ]);
  });

  test("coverage counts the page's own clauses, and not those of the set-up", async () => {
    const { coverage } = await runPage(page(golf('copy-string source to target length 2')));
    const copy = coverage.find(({ statement }) => statement === 'copy-string');
    expect(copy.clauses.filter(({ examples }) => examples.length > 0).map(({ clause }) => clause)).toEqual([
      'to',
      'length',
    ]);
    expect(coverage.find(({ statement }) => statement === 'set-string').examples).toEqual([]);
  });
});

describe('general rules make a fragment run', () => {
  test.each([
    ['free variables', 'print-format "%s %ld", name, holes\nif-true is_open equal true\nend-if', 'Declared `holes`.'],
    ['a variable with the name of a property', 'print-out constructor', 'Declared `constructor`.'],
    ['containers', 'read-list players key k value v\nread-tree scores min-key value low', 'Declared `scores`.'],
    ['elisions', '@first\n...\n@last', 'Dropped `...`.'],
    ['open blocks', 'start-loop repeat 2\n@again', 'Ended the blocks that it leaves open.'],
    ['handlers', 'call-handler "/tee/off"', 'Added an empty handler /tee/off.'],
    ['files', 'read-file "/home/ann/card.txt" to card', 'Made the file /home/ann/card.txt.'],
    ['folders', 'write-file "cards/today" from "72"', 'Made the folder cards/.'],
    [
      'tables',
      'run-query @club = "select name from member where id = \'%s\'" input id output who\n@<<print-out who>>\nend-query',
      'Made its tables.',
    ],
    ['hosts', 'call-web "https://club.example/news" response news', expect.stringContaining('A fixture answered')],
    [
      'services',
      'run-remote far location "192.0.2.1:2300" url-path "/club/news" data news',
      expect.stringContaining('A fixture answered'),
    ],
  ])('%s', async (_, code, addition) => {
    const results = await runPage(page(golf(code)));
    expect(results.results).toMatchObject([{ verdict: 'pass', check: 'runs' }]);
    expect(setupOf(results)).toContainEqual(addition);
  });

  test('a container comes from an earlier block of the page', async () => {
    const results = await runPage(
      page(
        golf('new-hash pars\nwrite-hash pars key "first" value "4"\n@Saved'),
        '### Reading',
        golf('read-hash pars key "first" value par\nprint-out par'),
        output('4'),
      ),
    );
    expect(summaryOf(results)).toEqual(['pass runs', 'pass output']);
  });

  test('nothing is made up for an example that is about what is missing', async () => {
    const code = 'read-file "absent" to text status st\nif-true st equal GG_ERR_OPEN\n@No such file\nend-if';
    const results = await runPage(page(golf(code), output('No such file')));
    expect(summaryOf(results)).toEqual(['pass output']);
    expect(Object.values(results.examples)[0].homeFiles).toEqual([]);
  });

  test('sleeping is free, and moves the clock on', async () => {
    const code =
      'get-time to before since-epoch\npause-program 3600000\nget-time to after since-epoch\nprint-out (after - before) / 60';
    expect(summaryOf(await runPage(page(golf(code), output('60'))))).toEqual(['pass output']);
  });

  test('the files that are shown leave out the code that reads a value', async () => {
    const { examples } = await runPage(page(golf('set-string club = "iron"'), 'The variable "club" will be "iron".'));
    expect(Object.values(examples)).toMatchObject([
      {
        files: [{ content: 'begin-handler /example public\nset-string club = "iron"\nend-handler\n' }],
        request: '/example',
        output: '',
      },
    ]);
  });
});

describe('shell blocks', () => {
  const counter = golf(
    'begin-handler /count public\ndo-once\nset-number n process-scope\nend-do-once\nset-number n = n + 1\n@<<print-out n>>\nend-handler',
  );
  const ask = 'gg -r --req=/count --exec --silent-header';

  test.each([
    [
      'a service keeps its data',
      `sudo mgrg -i -u $(whoami) club\ngg -q\nmgrg -w 1 club\n${ask} --service\n${ask} --service`,
      '1\n2',
    ],
    ['a program does not', `${ask}\n${ask}`, '1\n1'],
    [
      'a restart loses it',
      `gg -k club\nmgrg -w 1 club\n${ask} --service\nmgrg -m restart club\n${ask} --service`,
      '1\n1',
    ],
    [
      'curl reaches the application',
      'gg -k club\nmgrg -w 1 club\ncurl -s http://127.0.0.1/club/count\ncurl http://my.site/club/count',
      '1\n2',
    ],
  ])('%s', async (_, script, expected) => {
    expect(new Set(summaryOf(await runPage(page(counter, sh(script), output(expected)))))).toEqual(
      new Set(['pass output']),
    );
  });

  test("a command cannot read the machine's files", async () => {
    const { results } = await runPage(page(counter, sh(`${ask} --content=/etc/passwd --method=POST`), output('1')));
    expect(results[0]).toMatchObject({ check: 'builds', message: expect.stringContaining('outside its folder') });
  });
});

test.each([
  ['0.3', 'pass value'],
  ['0.3000001', 'fail value'],
])('a double may differ from a stated %s by rounding error alone', async (stated, summary) => {
  const text = page(fence('rimstone', 'set-double sum = 10.3 - 10'), `The variable "sum" will be ${stated}.\n`);
  expect(summaryOf(await runPage(text))).toEqual([summary]);
});
