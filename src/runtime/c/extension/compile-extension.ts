import { lex } from '../../compiler/lex/lex.ts';
import { parse } from '../../compiler/parse/parse.ts';
import type { Dialect } from '../../dialects/dialect.ts';
import type { BuildOptions, Capability, SourceFile } from '../../program.ts';
import { CALL_INTO_C, type ExtendedCall, extendedMode } from '../../statements/extended/index.ts';
import { vocabularyOf } from '../../table/table.ts';
import { emitProgram } from '../emit/program.ts';
import { fail } from '../errors.ts';
import { capabilitiesOf } from '../libc/index.ts';
import { type Token, tokenize } from '../preprocess/lexer.ts';
import { Sources } from '../sources.ts';
import { type Environment, translateFile } from '../translate.ts';
import { type FunctionSymbol, Program } from '../tree.ts';

export interface Extension {
  /** JavaScript that declares the function through which the program calls its C. */
  code: string;
  waits: boolean;
  needs: Capability[];
}

const HEADER_NAMES = ['golf.h', 'rim.h', 'gliim.h'];
const C_TYPES = { number: 'long', string: 'char *', bool: 'bool', double: 'double' };

/** The server's API, where `$` is the prefix of its names. A handle for memory is simply its address. */
const SERVER_API = `
#pragma once
typedef long num, $num;
typedef double $dbl;
static bool $path_changed;
#define $malloc malloc
#define $calloc calloc
#define $strdup strdup
#define $mem_get_id(memory) (($num)(memory))
#define $realloc(id, size) realloc((void *)(id), size)
#define $mem_get_len(id) (($num)malloc_usable_size((void *)(id)) - 1)
#define $mem_set_len(id, length) __shorten_allocation((void *)(id), length)
static char *$strdupl(char *text, long from, long length) { return memcpy(calloc(length + 1, 1), text + from, length); }
`;

/** Compiles the C files of a Golf application, and a function for each of its call-extended statements. */
export function compileExtension(
  files: readonly SourceFile[],
  calls: readonly ExtendedCall[],
  dialect: Dialect,
  options: BuildOptions,
): Extension {
  const sources = new Sources(files);
  return sources.reporting(() => {
    checkExtendedMode(sources, calls, dialect);
    const program = new Program();
    const environment = environmentOf(sources, dialect, options);
    const include = tokenize(`#include "${HEADER_NAMES[0]}"`, calls[0]);
    for (const file of sources.withExtension('.c')) translateFile(sources.tokensOf(file), program, environment);
    translateFile([...include, ...calls.flatMap(wrapperOf)], program, environment);
    const wrappers = calls.map((_, index) => program.externalFunctions.get(`__call${index}`) as FunctionSymbol);
    for (const { definition } of wrappers) if (definition) definition.isWrapper = true;
    const { code, waiting } = emitProgram(program, wrappers);
    const types = JSON.stringify(calls.map(({ args }) => args.map(({ type }) => type)));
    return {
      code: `const ${CALL_INTO_C} = link.library('c')(${code}, ${types});`,
      waits: wrappers.some((wrapper) => waiting.has(wrapper)),
      needs: capabilitiesOf(program),
    };
  });
}

function checkExtendedMode(sources: Sources, calls: readonly ExtendedCall[], dialect: Dialect): void {
  for (const file of sources.withExtension('')) {
    const call = calls.find((found) => found.file === file.path);
    if (call && parse(lex(file), dialect)[0].definition !== extendedMode) {
      fail(call, 'call-extended needs extended-mode as the first statement of its file');
    }
  }
}

/** It takes a pointer to each argument, so that the function or macro can change it. */
function wrapperOf({ name, file, line, args }: ExtendedCall, index: number): Token[] {
  const parameters = args.map(({ type }, position) => `${C_TYPES[type]} *__${position}`);
  const values = args.map(({ isReference }, position) => (isReference ? `__${position}` : `(*__${position})`));
  return tokenize(`void __call${index}(${parameters.join(', ')}) { ${name}(${values.join(', ')}); }`, { file, line });
}

/** The server's header brings in every header of the application. */
function environmentOf(sources: Sources, dialect: Dialect, options: BuildOptions): Environment {
  const api = tokenize(SERVER_API.replaceAll('$', dialect.constantPrefix.toLowerCase()), {
    file: HEADER_NAMES[0],
    line: 0,
  });
  const constants = [...vocabularyOf(dialect).constants].map(([name, value]) => [name, `(${JSON.stringify(value)})`]);
  return {
    defines: { ...Object.fromEntries(constants), ...options.defines },
    findHeader: sources.headerFinder(HEADER_NAMES, api, sources.withExtension('.h')),
  };
}
