import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decimalText } from '../../src/runtime/library/decimal.ts';
import { parseInteger } from '../../src/runtime/library/parse-number.ts';
import { remainderOfProduct, toInt } from '../../src/runtime/values/int.ts';
import { propertyRuns } from '../support/property.ts';
import { runGolf } from '../support/run-golf.ts';

const nearEdge = fc
  .tuple(fc.constantFrom(0n, 8n, 26n, 31n, 32n, 52n, 53n, 62n, 63n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
  .map(([bits, offset, sign]) => BigInt.asIntN(64, sign * (2n ** bits + offset)));
const int64 = fc.oneof(nearEdge, fc.bigInt(-50n, 50n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n));

const OPERATIONS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

const literal = (value) => `0x${BigInt.asUintN(64, value).toString(16)}`;

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(int64, fc.constantFrom('a', 'b', 'c', 's[0]')),
    fc.tuple(fc.constantFrom('-', '~'), tie('tree')),
    fc.tuple(fc.constantFrom(...Object.keys(OPERATIONS)), tie('tree'), tie('tree')),
    fc.tuple(fc.constantFrom('+', '-', '*'), tie('tree'), tie('tree')),
    fc.tuple(tie('tree'), int64, int64, int64).map(([a, b, c, modulus]) => ['%', ['+', ['*', a, b], c], modulus]),
  ),
}));

function sourceOf(node) {
  if (!Array.isArray(node)) return typeof node === 'bigint' ? literal(node) : node;
  const [operator, left, right] = node;
  return right === undefined ? `${operator}(${sourceOf(left)})` : `(${sourceOf(left)} ${operator} ${sourceOf(right)})`;
}

function modelOf(node, variables) {
  if (!Array.isArray(node)) return variables[node] ?? node;
  const [operator, ...operands] = node;
  const [left, right] = operands.map((operand) => modelOf(operand, variables));
  if (right === undefined) return BigInt.asIntN(64, operator === '-' ? -left : ~left);
  return BigInt.asIntN(64, OPERATIONS[operator](left, right));
}

test('compiled arithmetic agrees with BigInt, and each value has one form', async () => {
  await fc.assert(
    fc.asyncProperty(tree, int64, int64, int64, async (node, a, b, c) => {
      let expected;
      try {
        expected = modelOf(node, { a, b, c, 's[0]': 200n });
      } catch {}
      const { stdout, stderr } = await runGolf(
        `set-number a = ${literal(a)}\nset-number b = ${literal(b)}\nset-number c = ${literal(c)}\nset-string s = "\\xc8"
        set-number r = ${sourceOf(node)}
        set-bool same = r equal ${literal(expected ?? 0n)}
        print-out r, " ", same, " ", copysign(1, dbl(r))`,
        { dialect: 'rimstone', allowUnusedVariables: true },
      );
      if (expected === undefined) expect(stderr).toContain('division by zero');
      else expect(stdout).toBe(`${expected} 1 ${expected < 0n ? '-' : ''}1.000000`);
    }),
    propertyRuns(600),
  );
});

test('a number written in any base reads back', () => {
  fc.assert(
    fc.property(int64, fc.integer({ min: 2, max: 36 }), (value, base) => {
      expect(parseInteger(value.toString(base), base)).toEqual({ value: toInt(value), status: 0 });
    }),
    propertyRuns(1000),
  );
});

const ofAnyWidth = fc
  .tuple(fc.bigInt(0n, 2n ** 53n), fc.bigInt(0n, 53n))
  .map(([value, shift]) => ((value * 0x9e3779b97f4a7c15n) % 2n ** 53n) >> shift);

test('the remainder of a product is exact, whatever the widths', () => {
  const term = fc.oneof({ arbitrary: ofAnyWidth, weight: 9 }, { arbitrary: int64, weight: 1 });
  fc.assert(
    fc.property(term, term, term, term, (a, b, c, modulus) => {
      fc.pre(modulus !== 0n);
      const expected = toInt(BigInt.asIntN(64, a * b + c) % modulus);
      expect(remainderOfProduct(toInt(a), toInt(b), toInt(c), toInt(modulus))).toBe(expected);
    }),
    propertyRuns(5000),
  );
});

test('a number is written in decimal as BigInt writes it', () => {
  const nearPower = fc.tuple(fc.bigInt(0n, 12n), fc.bigInt(-2n, 2n)).map(([power, offset]) => 10n ** power + offset);
  fc.assert(
    fc.property(fc.oneof(int64, ofAnyWidth, nearPower), (value) => {
      expect(decimalText(toInt(value))).toBe(String(value));
    }),
    propertyRuns(1000),
  );
});

test("arithmetic on a loop's counter wraps too, also where the body changes the counter", async () => {
  const wrapped = (value) => BigInt.asIntN(64, value);
  await fc.assert(
    fc.asyncProperty(int64, int64, int64, fc.option(int64), async (start, stride, factor, jump) => {
      const expected = [];
      for (let pass = 0, i = start; pass < 3; pass++, i = wrapped(i + stride)) {
        i = wrapped(i + (jump ?? 0n));
        expected.push(`${wrapped(i * factor + 1n)} `);
      }
      const { stdout } = await runGolf(
        `start-loop repeat 3 use i start-with ${literal(start)} add ${literal(stride)}
        ${jump === null ? '' : `if-true 1 equal 2\nelse-if\nset-number i = i + ${literal(jump)}\nend-if`}
        print-out i * ${literal(factor)} + 1, " "
        end-loop`,
        { dialect: 'rimstone' },
      );
      expect(stdout).toBe(expected.join(''));
    }),
    propertyRuns(300),
  );
});
