import { DIGITS, LETTERS_AND_DIGITS, pooled, randomFrom } from '../../library/crypto/random.ts';
import { perProcess } from '../../request/request.ts';
import { flag, input, output } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import type { Int } from '../../values/int.ts';
import { lengthWithin, MAX_STRING_LENGTH, Str } from '../../values/str.ts';

const DEFAULT_LENGTH = 20;

const clauses = { to: output('string'), length: input('number').optional() };

// Programs make session tokens with random-string, so it too draws on the secure source.
const randomSource = perProcess(({ host }) => pooled((length) => host.crypto.randomBytes(length)));

function checkedLength(length: Int = DEFAULT_LENGTH): number {
  return lengthWithin(length, MAX_STRING_LENGTH);
}

const randomString = statement({
  name: 'random-string',
  clauses: { ...clauses, number: flag(), binary: flag() },
  atMostOne: [['number', 'binary']],
  run(request, args) {
    const source = randomSource(request);
    const length = checkedLength(args.length);
    const alphabet = args.number ? DIGITS : LETTERS_AND_DIGITS;
    return { to: Str.fromBytes(args.binary ? source(length) : randomFrom(alphabet, length, source)) };
  },
});

const randomCrypto = statement({
  name: 'random-crypto',
  clauses,
  run: (request, args) => ({ to: Str.fromBytes(randomSource(request)(checkedLength(args.length))) }),
});

export const randomEntries = [randomString, randomCrypto];
