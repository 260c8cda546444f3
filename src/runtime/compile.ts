import { compileGolf } from './compiler/compile-golf.ts';
import { detectDialect } from './dialects/detect.ts';
import { DIALECTS } from './dialects/dialect.ts';
import type { BuildOptions, CompiledProgram, SourceFile } from './program.ts';

/** Builds an application from its source files. Throws a `CompileError`, whose message is ready to print. */
export async function compile(files: readonly SourceFile[], options: BuildOptions = {}): Promise<CompiledProgram> {
  const dialect = options.dialect ? DIALECTS[options.dialect] : detectDialect(files);
  if (dialect.name === 'vely') return (await import('./vely/compile-vely.ts')).compileVely(files, options);
  const sources = files.filter(({ path }) => !/\.[ch]$/.test(path));
  return compileGolf(sources, dialect, options);
}
