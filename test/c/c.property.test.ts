import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Application } from '../../src/runtime/application.ts';
import { compile } from '../../src/runtime/compile.ts';
import { nodeHost } from '../../src/runtime/host/node/node-host.ts';
import { FormatError, printf } from '../../src/runtime/library/c-printf.ts';
import { propertyRuns } from '../support/property.ts';
import { runC } from './run-c.ts';

const TYPES = [8, 16, 32, 64].flatMap((bits) => [true, false].map((signed) => ({ bits, signed })));
const nameOf = ({ bits, signed }) => `${signed ? '' : 'u'}int${bits}_t`;
const wrap = (value, { bits, signed }) => (signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
const promote = (type) => (type.bits < 32 ? { bits: 32, signed: true } : type);

const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<': (a, b) => BigInt(a < b),
  '==': (a, b) => BigInt(a === b),
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

const nearPowerOfTwo = fc.tuple(fc.bigInt(0n, 64n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n));
const bits = fc.oneof(
  fc.bigInt(0n, 2n ** 64n - 1n),
  nearPowerOfTwo.map(([power, off, sign]) => sign * 2n ** power + off),
);
const operand = fc.tuple(fc.constantFrom(...TYPES), bits).map(([type, value]) => ({ type, value: wrap(value, type) }));

/** One operation as C, with what BigInt says that it gives. */
function operation([operator, left, written]) {
  const isShift = operator === '<<' || operator === '>>';
  const right = { ...written, value: isShift ? written.value & 31n : written.value || 1n };
  const [one, other] = [promote(left.type), promote(right.type)];
  const wider = one.bits > other.bits || (one.bits === other.bits && !one.signed) ? one : other;
  const type = isShift ? one : wider;
  const result = wrap(OPERATORS[operator](wrap(left.value, type), wrap(right.value, type)), type);
  const [a, b] = [left, right].map(({ type: own, value }) => `(${nameOf(own)})${BigInt.asUintN(64, value)}UL`);
  const format = type.signed ? '%ld' : '%lu';
  const print = (expression) => `printf("${format} ", (long)(${expression}));`;
  return {
    code: `{ ${nameOf(left.type)} a = ${a}; ${nameOf(right.type)} b[] = {${b}};
      ${print(`a ${operator} b[0]`)} ${print(`${a} ${operator} ${b}`)} }`,
    printed: `${result} ${result} `,
  };
}

test('integer arithmetic agrees with BigInt, in variables, in memory and on constants', async () => {
  const operations = fc.array(fc.tuple(fc.constantFrom(...Object.keys(OPERATORS)), operand, operand).map(operation), {
    minLength: 40,
    maxLength: 40,
  });
  await fc.assert(
    fc.asyncProperty(operations, async (list) => {
      const { stdout, stderr } = await runC(`void run(void) { ${list.map(({ code }) => code).join('\n')} }`);
      expect(stdout + stderr).toBe(list.map(({ printed }) => printed).join(''));
    }),
    propertyRuns(40),
  );
});

/** Damaged source must give a compile error, or JavaScript that loads. */
async function buildsOrIsRefused(path, content) {
  let program: Awaited<ReturnType<typeof compile>>;
  try {
    program = await compile([{ path, content }], {
      dialect: 'vely',
      databases: [{ name: 'db', vendor: 'sqlite', configuration: '' }],
    });
  } catch (error) {
    if (error.name !== 'CompileError') throw error;
    return;
  }
  await Application.load(program, nodeHost());
}

/** `text` with a few of its words dropped, or replaced by others of its own. */
function damaged(text) {
  const words = text.split(/(?<=\W)|(?=\W)/);
  const position = fc.nat(words.length - 1);
  return fc.array(fc.tuple(position, fc.option(position)), { minLength: 1, maxLength: 2 }).map((edits) => {
    const copy = [...words];
    for (const [at, from] of edits) copy[at] = from === null ? '' : words[from];
    return copy.join('');
  });
}

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

test.each(['aggregates', 'control', 'macros'])('damage to %s.c never crashes the compiler', async (name) => {
  const sources = damaged(read(`fixtures/programs/${name}.c`));
  await fc.assert(
    fc.asyncProperty(sources, (source) => buildsOrIsRefused('main.c', source)),
    propertyRuns(100),
  );
});

test('damage to Vely statements never crashes the compiler', async () => {
  const pages = ['database', 'json', 'memory', 'older-forms', 'output'].map((name) =>
    read(`../../specs/vely-${name}.md`),
  );
  const fragments = pages.flatMap((page) => [...page.matchAll(/```vely\n(.*?)```/gs)].map(([, code]) => code));
  const sources = fc
    .oneof(...fragments.map(damaged))
    .map((body) => `request-handler /t\n${body}\nend-request-handler\n`);
  await fc.assert(
    fc.asyncProperty(sources, (source) => buildsOrIsRefused('t.vely', source)),
    propertyRuns(300),
  );
});

test('text in a string stays text', async () => {
  const piece = fc.constantFrom('"', '\\', '`', '${', '}', "'", '*/', '</script>', '\u2028', ');throw 1;(', '%');
  await fc.assert(
    fc.asyncProperty(fc.array(piece), async (pieces) => {
      const text = pieces.join('');
      const { stdout } = await runC(`void run(void) { fputs("${text.replace(/["\\]/g, '\\$&')}", stdout); }`);
      expect(stdout).toBe(Buffer.from(text).toString('latin1'));
    }),
    propertyRuns(50),
  );
});

test('printf writes a double so that it reads back the same', () => {
  fc.assert(
    fc.property(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.constantFrom('%.17g', '%.16e', '%.1080f'),
      (value, format) => {
        expect(Number(printf(format, [value]))).toBe(value);
      },
    ),
    propertyRuns(),
  );
});

test('printf gives text or a FormatError for any format', () => {
  const format = fc.array(fc.constantFrom(...'%%%-+ #0*.19lhdxsfegac')).map((characters) => characters.join(''));
  fc.assert(
    fc.property(
      format,
      fc.array(fc.oneof(fc.integer({ min: -99, max: 99 }), fc.double(), fc.string())),
      (text, args) => {
        try {
          expect(printf(text, args)).toBeTypeOf('string');
        } catch (error) {
          expect(error).toBeInstanceOf(FormatError);
        }
      },
    ),
    propertyRuns(),
  );
});
