import type { Dialect } from '../dialects/dialect.ts';
import type { BuildOptions, CompiledProgram, SourceFile } from '../program.ts';
import { check } from './check/check.ts';
import { emit } from './emit/emit.ts';
import { lex } from './lex/lex.ts';
import { parse } from './parse/parse.ts';

/** Compiles Gliimly, Golf or RimStone to JavaScript. Throws a `CompileError` for the first fault that it finds. */
export function compileGolf(files: readonly SourceFile[], dialect: Dialect, options: BuildOptions): CompiledProgram {
  const statements = files.flatMap((file) => parse(lex(file), dialect));
  const program = check(statements, dialect, options);
  return emit(program, dialect, options);
}
