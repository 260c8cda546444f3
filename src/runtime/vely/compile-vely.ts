import { emitProgram } from '../c/emit/program.ts';
import { fail } from '../c/errors.ts';
import { capabilitiesOf } from '../c/libc/index.ts';
import { type Token, tokenize } from '../c/preprocess/lexer.ts';
import { Sources, startOf } from '../c/sources.ts';
import { type Environment, translateFile } from '../c/translate.ts';
import { type FunctionSymbol, Program } from '../c/tree.ts';
import { sourceLines } from '../compiler/lex/source-text.ts';
import { dialectOfFile, isCFile } from '../dialects/dialect.ts';
import type { BuildOptions, Capability, CompiledProgram, DatabaseDeclaration, SourceFile } from '../program.ts';
import { logicalLines } from './source/lines.ts';
import { readVely, type StatementUse } from './source/reader.ts';
import { VELY_DEFINES, VELY_HEADER } from './source/vely-header.ts';

export const HOOKS = ['_startup', '_before', '_after'];

/** Compiles a Vely application to JavaScript. Throws a `CompileError` for the first fault that it finds. */
export function compileVely(files: readonly SourceFile[], options: BuildOptions): CompiledProgram {
  const sources = new Sources(files);
  const databases = options.databases ?? [];
  return sources.reporting(() => {
    const { units, uses } = readApplication(sources, databases);
    const program = new Program();
    const environment = environmentOf(sources, options);
    for (const unit of units) translateFile(unit, program, environment);
    const entryPoints = findEntryPoints(sources, program);
    const names = entryPoints.map(({ name }) => name);
    const { code } = emitProgram(program, entryPoints);
    return {
      dialect: 'vely',
      code: `return link.library('vely')(${code}, ${JSON.stringify(names)});`,
      frontEnd: 'vely',
      usesC: true,
      parameters: [],
      databases,
      handlers: names.filter((name) => !HOOKS.includes(name)).map((name) => ({ path: `/${name}`, isPublic: true })),
      needs: needsOf(program, uses),
      warnings: [],
    };
  });
}

/** Turns each Vely file into the tokens of a C file. */
export function readApplication(
  sources: Sources,
  databases?: DatabaseDeclaration[],
): { units: Token[][]; uses: StatementUse[] } {
  const files = velyFiles(sources).map((file) => {
    const { tokens, uses } = readVely(logicalLines(sourceLines(file), startOf(file)), databases);
    return { unit: [...tokenize('#include "vely.h"', startOf(file)), ...tokens], uses };
  });
  const plainC = sources.withExtension('.c').map((file) => sources.tokensOf(file));
  return { units: [...files.map(({ unit }) => unit), ...plainC], uses: files.flatMap(({ uses }) => uses) };
}

/** What the statements and the C library functions of a program need of their host. */
export function needsOf(program: Program, uses: readonly StatementUse[]): Capability[] {
  return [...new Set([...uses.flatMap(({ form }) => form.needs ?? []), ...capabilitiesOf(program)])];
}

/** By their extension. Where none has it, whatever is not plain C. */
function velyFiles(sources: Sources): SourceFile[] {
  const files = sources.withExtension('').filter(({ path }) => !isCFile(path));
  const named = files.filter(({ path }) => dialectOfFile(path)?.name === 'vely');
  return named.length > 0 ? named : files;
}

/** The function that a file is named after. */
function functionOf({ path }: SourceFile): string {
  return path.slice(path.lastIndexOf('/') + 1).replace(/\.[^.]*$/, '');
}

/** vely.h also declares each file's function, and brings in the application's header if it has just one. */
export function environmentOf(sources: Sources, options: BuildOptions): Environment {
  const builtIn = tokenize(VELY_HEADER, { file: 'vely.h', line: 0 });
  const headers = sources.withExtension('.h');
  return {
    defines: { ...VELY_DEFINES, ...options.defines },
    knownFunctions: new Set(velyFiles(sources).map(functionOf)),
    findHeader: sources.headerFinder(['vely.h', 'vfcgi.h'], builtIn, headers.length === 1 ? headers : []),
  };
}

/** A file whose name starts with an underscore handles no request. */
function findEntryPoints(sources: Sources, program: Program): FunctionSymbol[] {
  return velyFiles(sources).flatMap((file) => {
    const name = functionOf(file);
    if (name.startsWith('_') && !HOOKS.includes(name)) return [];
    if (!/^[A-Za-z_]\w*$/.test(name))
      fail(startOf(file), "a request's file is named with letters, digits and underscores");
    const symbol = program.externalFunctions.get(name);
    if (!symbol?.definition) fail(startOf(file), `this file must define "void ${name}()", as request-handler does`);
    if (symbol.definition.parameters.length > 0)
      fail(symbol.definition.at, `${name} handles requests, so it takes no parameters`);
    return [symbol];
  });
}
