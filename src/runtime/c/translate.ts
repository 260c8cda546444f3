import type { Location } from './errors.ts';
import { SYSTEM_MACROS, SYSTEM_TYPES } from './libc/headers.ts';
import { findNative } from './libc/index.ts';
import { bind, declareFunction, parseFile } from './parse/declarations.ts';
import { parseDeclarator } from './parse/declarators.ts';
import { Parser } from './parse/parser.ts';
import { parseSpecifiers } from './parse/specifiers.ts';
import { type Token, tokenize } from './preprocess/lexer.ts';
import { type Headers, preprocess } from './preprocess/preprocessor.ts';
import type { Program } from './tree.ts';

/** What the language around the C adds to every file. */
export interface Environment {
  findHeader: Headers['find'];
  /** Object-like macros, by name. */
  defines: Readonly<Record<string, string | number>>;
  /** Functions of the program that every file may call as `void name()`, without declaring them. */
  knownFunctions?: ReadonlySet<string>;
  /** For code that need not be whole: the C type of a variable that is never declared. */
  typeOfFree?(name: string): string;
}

const BUILT_IN: Location = { file: '<built in>', line: 1 };
const systemTypes = tokenize(SYSTEM_TYPES, BUILT_IN);

/** Preprocesses, parses and checks one source file, and adds what it defines to `program`. */
export function translateFile(tokens: readonly Token[], program: Program, environment: Environment): void {
  const macros = new Map(SYSTEM_MACROS);
  for (const [name, value] of Object.entries(environment.defines)) macros.set(name, `${name} ${value}`);
  const expanded = preprocess(tokens, { find: environment.findHeader, macros });
  const declare = (parser: Parser, name: string): void => declareOnDemand(parser, name, environment);
  parseFile(new Parser([...systemTypes, ...expanded], program, BUILT_IN, declare));
}

/** The library's functions are declared as they are used: that is quick, and leaves their names free for programs. */
function declareOnDemand(parser: Parser, name: string, { knownFunctions, typeOfFree }: Environment): void {
  const isVariable = typeOfFree && !parser.sees('(') && !/^[A-Z_\d]+$/.test(name);
  const isKnown = knownFunctions?.has(name);
  const prototype = isKnown ? `void ${name}()` : findNative(name)?.prototype;
  const declaration = isVariable ? `${typeOfFree(name)} ${name}` : prototype;
  if (!declaration) return;
  const { at } = parser.peek(-1);
  const reader = new Parser(tokenize(declaration, at), parser.program, at);
  reader.scopes[0] = parser.scopes[0];
  const { type } = parseDeclarator(reader, parseSpecifiers(reader));
  if (type.kind === 'function') declareFunction(reader, name, type, at, isKnown ? undefined : 'static');
  else bind(reader, Object.assign(reader.newVariable(name, type, at), { isFree: true }));
}
