import { fail, unsupported } from '../errors.ts';
import type { Token } from '../preprocess/lexer.ts';
import * as types from '../types.ts';
import { parseTypeName } from './declarators.ts';
import { parseExpression } from './expressions.ts';
import type { Parser } from './parser.ts';
import { parseEnum, parseRecord } from './tagged-types.ts';

export interface Specifiers {
  type: types.CType;
  storage?: string;
  isConst: boolean;
}

const words = (text: string): Set<string> => new Set(text.split(' '));

const STORAGE = words('typedef extern static');
const QUALIFIERS = words(
  'const volatile restrict __restrict __restrict__ inline __inline __inline__ register auto _Noreturn __extension__',
);
const BASIC = words('void _Bool char short int long signed unsigned float double');
const UNSUPPORTED = words('_Complex _Atomic _Thread_local __thread __int128 _Alignas __auto_type');
const OTHER_TYPE_WORDS = words('struct union enum typeof __typeof__ __attribute__');
const STATEMENT_WORDS = words('if else for while do switch case default break continue return goto sizeof');
/** These change a layout or run code, so ignoring them would give wrong answers. */
const MEANINGFUL_ATTRIBUTE = /^_*(packed|aligned|cleanup|constructor|destructor|mode|vector_size|alias|weak)_*$/;

/** By their words in alphabetical order, without `signed` or a redundant `int`. */
const BASIC_TYPES = new Map<string, types.CType>([
  ['void', types.VOID],
  ['_Bool', types.BOOL],
  ['char', types.CHAR],
  ['char unsigned', types.UNSIGNED_CHAR],
  ['short', types.SHORT],
  ['short unsigned', types.UNSIGNED_SHORT],
  ['', types.INT],
  ['unsigned', types.UNSIGNED_INT],
  ['long', types.LONG],
  ['long long', types.LONG],
  ['long unsigned', types.UNSIGNED_LONG],
  ['long long unsigned', types.UNSIGNED_LONG],
  ['float', types.FLOAT],
  ['double', types.DOUBLE],
]);

function isTypeWord(word: string): boolean {
  return [BASIC, QUALIFIERS, STORAGE, OTHER_TYPE_WORDS, UNSUPPORTED].some((set) => set.has(word));
}

export function isKeyword(word: string): boolean {
  return STATEMENT_WORDS.has(word) || isTypeWord(word);
}

export function startsType(parser: Parser, { kind, text }: Token): boolean {
  return kind === 'word' && (isTypeWord(text) || parser.find(text)?.kind === 'typedef');
}

/** Reads the start of a declaration, up to its first declarator. */
export function parseSpecifiers(parser: Parser): Specifiers {
  const { at } = parser;
  const basic: string[] = [];
  let named: types.CType | undefined;
  let storage: string | undefined;
  let isConst = false;
  for (;;) {
    isConst = skipQualifiers(parser) || isConst;
    const { text } = parser.peek();
    if (UNSUPPORTED.has(text)) unsupported(parser.at, text);
    if (STORAGE.has(text)) storage = parser.next().text;
    else if (BASIC.has(text)) basic.push(parser.next().text);
    else if (named || basic.length > 0) break;
    else named = parser.nested(() => parseNamedType(parser));
  }
  if (named && basic.length === 0) return { type: named, storage, isConst };
  const key = basic
    .filter((word) => word !== 'signed' && word !== 'int')
    .sort()
    .join(' ');
  if (key === 'double long') unsupported(at, 'long double');
  const type = named ? undefined : BASIC_TYPES.get(key);
  return { type: type ?? fail(at, 'these words do not name one type; a ";" may be missing'), storage, isConst };
}

function parseNamedType(parser: Parser): types.CType {
  if (parser.sees('struct') || parser.sees('union')) return parseRecord(parser);
  if (parser.accept('enum')) return parseEnum(parser);
  if (parser.accept('typeof') || parser.accept('__typeof__')) {
    return parser.bracketed(() =>
      startsType(parser, parser.peek()) ? parseTypeName(parser) : parseExpression(parser).type,
    );
  }
  const binding = parser.find(parser.peek().text);
  if (parser.peek().foreign) fail(parser.at, `${parser.peek().text} must be inside a function`);
  if (binding?.kind !== 'typedef') parser.unexpected('a type');
  parser.next();
  return binding.type;
}

/** Passes over qualifiers and attributes, and says whether `const` was among them. */
export function skipQualifiers(parser: Parser): boolean {
  let isConst = false;
  for (;;) {
    if (parser.accept('__attribute__')) skipAttribute(parser);
    else if (QUALIFIERS.has(parser.peek().text)) isConst = parser.next().text === 'const' || isConst;
    else return isConst;
  }
}

function skipAttribute(parser: Parser): void {
  parser.expect('(');
  for (let open = 1; open > 0; ) {
    if (parser.peek().kind === 'end') parser.unexpected('")"');
    const { text, at } = parser.next();
    if (MEANINGFUL_ATTRIBUTE.test(text)) unsupported(at, `the attribute "${text}"`);
    if (text === '(') open++;
    if (text === ')') open--;
  }
}
