import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { extractManual } from '../../extract/index.ts';
import { fairway, findProgram, folderWith, lacks, scratchFolder } from '../support/environment.ts';
import { essence, manualOf } from './support.ts';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const GREET = '# greet\n\n```golf\n@Hi \n```\n\n```output\nHi\n```\n';

describe('fairway extract', () => {
  it('prints JSON alone, reads standard input, and writes nothing', () => {
    const cwd = scratchFolder();
    const { status, stdout } = fairway(['extract', '-', '--json'], { input: GREET, cwd });
    const { format, blocks } = JSON.parse(stdout);
    expect([status, format, readdirSync(cwd)]).toEqual([0, 1, []]);
    expect(blocks[0]).toEqual({
      id: expect.stringMatching(/^greet\/[\da-f]{8}$/),
      file: '-',
      line: 4,
      kind: 'fragment',
      code: '@Hi ',
      dialect: 'golf',
      expected: [{ form: 'block', text: 'Hi' }],
    });
  });

  it("writes another manual's text nowhere unless told", () => {
    const cwd = scratchFolder();
    const { stdout } = fairway(['extract', folderWith({ 'greet.md': GREET })], { cwd });
    expect([stdout, readdirSync(cwd)]).toEqual([expect.stringContaining('Nothing was written'), []]);
  });

  it('writes golden files, finds them out of date, and removes only its own', () => {
    const pages = folderWith({ 'greet.md': GREET, 'old.md': GREET.replace('greet', 'old') });
    const out = folderWith({ 'mine.golden': 'not written by Fairway' });
    const extract = (...flags) => fairway(['extract', pages, '--out', out, ...flags]);
    expect([extract().status, extract('--check').status]).toEqual([0, 0]);
    expect(readFileSync(join(out, 'greet.golden'), 'utf8').replace(/^#.*\n\n|\/[\da-f]{8}/g, '')).toBe(
      'example greet  greet.md:4  golf\n  fragment\n    | @Hi $\n  expect stdout  (block at line 8)\n    | Hi\n',
    );

    writeFileSync(join(pages, 'greet.md'), GREET.replace('\nHi', '\nHo'));
    rmSync(join(pages, 'old.md'));
    const { status, stdout } = extract('--check');
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/out of date: .*greet.golden\nhas no page: .*old.golden/),
    ]);
    expect(existsSync(join(out, 'old.golden'))).toBe(true);
    extract();
    expect(readdirSync(out)).toEqual(['greet.golden', 'mine.golden']);
  });

  it('exits 2 with a message where there are no pages', () => {
    const { status, stderr } = fairway(['extract', folderWith({ LICENSE: 'terms', 'logo.png': '\0' })]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('there are no pages')]);
  });

  it("keeps a page's control characters from the terminal", () => {
    const { stderr } = fairway(['extract', '-'], { input: '.TH A 1\n.x\x1b]0;title\x07\n' });
    expect(stderr).toContain('.x\\x1b]0;title\\x07 is not supported');
  });

  it('warns where there are no examples', () => {
    expect(fairway(['extract', folderWith({ 'a.md': '# Only prose' })]).stderr).toContain('no examples were found');
  });
});

describe('a folder', () => {
  it('has the version of most of its pages', async () => {
    const pageOfVersion = (version) => `.TH GOLF 2gg ${version}\n.EX\n@a\n.EE\n`;
    const files = { a: pageOfVersion('600.1'), b: pageOfVersion('601.4'), c: pageOfVersion('601.4') };
    expect((await manualOf(files)).version).toBe('601.4');
  });

  it('gives its version by its name, its licence files, and a warning for what is not text', async () => {
    const files = { 'a.2gg': '.TH GOLF 2gg $VERSION\n.EX\n@a\n.EE\n', NOTICE: 'credit', core: '\x7fELF\0\0\0' };
    expect(await extractManual([folderWith(files, join(scratchFolder(), 'golf-140'))])).toMatchObject({
      name: 'golf',
      version: '140',
      dialect: 'gliimly',
      licences: [{ name: 'NOTICE', text: 'credit' }],
      warnings: [{ file: 'core' }],
    });
  });
});

describe('a page past a limit is refused', () => {
  const doubling = Array.from({ length: 40 }, (_, level) => `.ds s${level + 1} \\*[s${level}]\\*[s${level}]`);

  it.each([
    [/^a: the page is larger than 8 MB/, Buffer.alloc(9 << 20, 'a')],
    [/^a: the page is larger than 8 MB/, gzipSync(Buffer.alloc(9 << 20, 'a'))],
    [/^a: its gzip data is damaged/, gzipSync(GREET).subarray(0, 20)],
    [/^a:4: .* nest more than 64 deep/, '.de x\n.x\n..\n.x\n'],
    [/^a:\d+: .* expand to more than 16 MB/, ['.ds s0 ha', ...doubling].join('\n')],
    [/^a:\d+: the page nests more than 200 levels/, '.TP\na\n.RS\n'.repeat(200)],
    [/^a:\d+: the page nests more than 200 levels/, `${GREET}\n${'> '.repeat(300)}a`],
    [/^a:3: the page nests more than 200 levels/, `## a\n\n${'>'.repeat(100_000)}a`],
    [/^a:3: the page nests more than 200 levels/, `## a\n\n${'- 1. '.repeat(20_000)}a`],
    [/^a: the page nests more than 200 levels/, `<html>${'<div>'.repeat(100_000)}`],
  ])('%s', async (message, content) => {
    await expect(manualOf({ a: content })).rejects.toThrow(message);
  });
});

describe('fairway man', () => {
  const AWKWARD = `# awkward

Text before any section, with \`code\`, *emphasis*, a [link](other.md), a \\\\ and “quotes”.
.A line that starts with a full stop.

## Lists -- and "tables"

1. One
   - Nested

   \`\`\`rimstone file=a.rim
   %% /a public
   .dot 'quote' \\" \\\\e1\t 
   %%
   \`\`\`
2. Two

> A note.

| a | b |
| - | - |
| _ | .x |

\`\`\`output

 𝄞 
\`\`\`
`;
  const samples = folderWith({
    'awkward.md': AWKWARD,
    'shout-string.md': readFileSync(join(FIXTURES, 'shout-string.md')),
  });

  describe.each([
    ['specs/', []],
    ['awkward pages', [samples]],
  ])('on %s', (_name, paths) => {
    const out = scratchFolder();
    const { status } = fairway(['man', ...paths, '--out', out]);

    it('writes pages that give the same golden tests', async () => {
      const described = ({ pages }) =>
        Object.fromEntries(
          pages.map((page) => [page.name, { topic: page.topic, purpose: page.purpose, ...essence(page) }]),
        );
      const [written, original] = [await extractManual([out]), await extractManual(paths)];
      expect([status, written.pages.flatMap(({ warnings }) => warnings)]).toEqual([0, []]);
      expect(described(written)).toEqual(described(original));
    }, 60_000);

    it.skipIf(lacks('mandoc', findProgram('mandoc')))('writes pages that mandoc -Tlint accepts', () => {
      const lint = spawnSync('mandoc', ['-Tlint', ...readdirSync(out)], { cwd: out, encoding: 'utf8' });
      expect([lint.stdout, lint.status]).toEqual(['', 0]);
    });
  });
});
