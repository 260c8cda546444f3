import type { Location } from './errors.ts';
import { SYSTEM_MACROS, SYSTEM_TYPES } from './libc/headers.ts';
import { findNative } from './libc/index.ts';
import { declareFunction, parseFile } from './parse/declarations.ts';
import { parseDeclarator } from './parse/declarators.ts';
import { Parser } from './parse/parser.ts';
import { parseSpecifiers } from './parse/specifiers.ts';
import { type Token, tokenize } from './preprocess/lexer.ts';
import { type Headers, preprocess } from './preprocess/preprocessor.ts';
import type { Program } from './tree.ts';
import type { FunctionType } from './types.ts';

/** What the language around the C adds to every file. */
export interface Environment {
  findHeader: Headers['find'];
  /** Object-like macros, by name. */
  defines: Readonly<Record<string, string | number>>;
}

const BUILT_IN: Location = { file: '<built in>', line: 1 };
const systemTypes = tokenize(SYSTEM_TYPES, BUILT_IN);

/** Preprocesses, parses and checks one source file, and adds what it defines to `program`. */
export function translateFile(tokens: readonly Token[], program: Program, environment: Environment): void {
  const macros = new Map(SYSTEM_MACROS);
  for (const [name, value] of Object.entries(environment.defines)) macros.set(name, `${name} ${value}`);
  const expanded = preprocess(tokens, { find: environment.findHeader, macros });
  parseFile(new Parser([...systemTypes, ...expanded], program, BUILT_IN, declareNative));
}

/** The library's functions are declared as they are used: that is quick, and leaves their names free for programs. */
function declareNative(parser: Parser, name: string): void {
  const native = findNative(name);
  if (!native) return;
  const reader = new Parser(tokenize(native.prototype, parser.at), parser.program, parser.at);
  reader.scopes[0] = parser.scopes[0];
  const { type, at } = parseDeclarator(reader, parseSpecifiers(reader));
  declareFunction(reader, name, type as FunctionType, at, 'static');
}
