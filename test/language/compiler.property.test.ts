import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/runtime/compile.ts';
import { readCase } from '../support/case-file.ts';
import { ROOT } from '../support/environment.ts';
import { propertyRuns } from '../support/property.ts';
import { runGolf } from '../support/run-golf.ts';

const programs = ['language', 'data', 'system', 'gliimly', 'rimstone'].flatMap((folder) =>
  readdirSync(join(ROOT, 'test/cases', folder))
    .filter((name) => name.endsWith('.case'))
    .flatMap((name) => [...readCase(join(ROOT, 'test/cases', folder, name)).files])
    .filter(([path]) => /\.(golf|gliim|rim)$/.test(path)),
);

const NOISE = [
  ...'"\'\\\n ()[]{}<>@!=,+-*/%$#`;',
  '<<',
  '>>',
  '/*',
  '//',
  '%%',
  ' to ',
  '0x',
  '__proto__',
  'constructor',
];
const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom('', ...NOISE));

test('a damaged program builds to valid JavaScript or gets a compile error', async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...programs), fc.array(edit, { maxLength: 3 }), async ([path, text], edits) => {
      const content = edits.reduce((damaged, [place, cut, added]) => {
        const at = place % (damaged.length + 1);
        return damaged.slice(0, at) + added + damaged.slice(at + cut);
      }, text);
      const databases = [{ name: 'db', vendor: 'sqlite', configuration: ':memory:' }];
      const built = await compile([{ path, content }], { databases, allowUnusedVariables: true }).catch(
        (error) => error,
      );
      if (built instanceof Error) expect(built.name, built.stack).toBe('CompileError');
      else expect(() => new Function('link', built.code)).not.toThrow();
    }),
    propertyRuns(600),
  );
});

const hostile = fc
  .array(fc.constantFrom(...'"\'`\\$*/{}();\u2028é', 'throw 1', '</script>'), { minLength: 1, maxLength: 12 })
  .map((parts) => `${parts.join('')}.`);

test('text in a program, and its file name, stay text', async () => {
  await fc.assert(
    fc.asyncProperty(hostile, async (text) => {
      const quoted = `"${text.replace(/["\\]/g, '\\$&')}"`;
      const path = `${text}golf`;
      const content = `%% /t public\n!${text}\nprint-out ${quoted}\nprint-format ${quoted}\nprint-out source-file\n%%`;
      const { stdout } = await runGolf({ [path]: content }, { dialect: 'golf', handlerFiles: 'any' });
      expect(Buffer.from(stdout, 'latin1').toString()).toBe(`${text}\n${text}${text}${path}`);
    }),
    propertyRuns(200),
  );
});
