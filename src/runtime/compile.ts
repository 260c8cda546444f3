import { compileGolf } from './compiler/compile-golf.ts';
import { detectDialect } from './dialects/detect.ts';
import { DIALECTS, isCFile } from './dialects/dialect.ts';
import type { BuildOptions, CompiledProgram, SourceFile } from './program.ts';
import type { ExtendedCall } from './statements/extended/index.ts';

/**
 * Builds an application from its source files. Throws a `CompileError`, whose message is ready to print.
 * The C front end is loaded only for Vely, and for a program that calls into C.
 */
export async function compile(files: readonly SourceFile[], options: BuildOptions = {}): Promise<CompiledProgram> {
  const dialect = options.dialect ? DIALECTS[options.dialect] : detectDialect(files);
  if (dialect.name === 'vely') return (await import('./vely/compile-vely.ts')).compileVely(files, options);
  const sources = files.filter(({ path }) => !isCFile(path));
  const calls: ExtendedCall[] = [];
  const program = compileGolf(sources, dialect, { ...options, extension: { calls, waits: false } });
  if (calls.length === 0) return program;

  const { compileExtension } = await import('./c/extension/compile-extension.ts');
  const { code, waits, needs } = compileExtension(files, calls, dialect, options);
  // Only now is it known whether the handlers that call into C must be able to wait.
  const caller = waits ? compileGolf(sources, dialect, { ...options, extension: { calls: [], waits } }) : program;
  return {
    ...caller,
    code: `"use strict";\n${code}\n${caller.code}`,
    usesC: true,
    needs: [...new Set([...caller.needs, ...needs])],
  };
}
