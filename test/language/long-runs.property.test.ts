import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/runtime/compile.ts';
import { propertyRuns } from '../support/property.ts';

const PIECES = [...' \n\\"\'()[{<a1-!@%,.=#&*', '\\\n', '<<', '>>', '/*', '*/', '//', ',1', '+1', '"a" '];
const LANGUAGES = {
  golf: {
    starts: ['', '@', 'print-out 1', 'print-out "', 'if-true ', 'print-format "%ld"'],
    around: (body) => `%% /t public\n${body}\n%%\n`,
  },
  vely: {
    starts: ['', '@', 'p-out ', 'int a = 1', 'printf(""', '#define A ', '#if '],
    around: (body) => `request-handler /t\n${body}\nend-request-handler\n`,
  },
};

const build = (dialect, body) =>
  compile([{ path: `t.${dialect}`, content: LANGUAGES[dialect].around(body) }]).catch((error) => error);

// At this length a phase that took quadratic time would run out of time, and one that recursed out of stack.
test.each(Object.keys(LANGUAGES))('a long run of one thing in %s builds or is refused', async (dialect) => {
  const unit = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 2 }).map((pieces) => pieces.join(''));
  const starts = fc.constantFrom(...LANGUAGES[dialect].starts);
  await fc.assert(
    fc.asyncProperty(starts, unit, fc.constantFrom('', '"', ');'), async (start, run, end) => {
      const built = await build(dialect, start + run.repeat(200_000 / run.length) + end);
      if (built instanceof Error) expect(built.name, built.stack).toBe('CompileError');
      else expect(() => new Function('link', built.code)).not.toThrow();
    }),
    propertyRuns(25),
  );
});

test.each([`printf(""${',1'.repeat(70_000)});`, `int f(int${',int'.repeat(1000)});`])(
  'more arguments than JavaScript takes are refused (%#)',
  async (body) => expect((await build('vely', body)).reason).toBe('a function cannot take more than 1000 arguments'),
);
