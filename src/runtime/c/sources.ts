import { CompileError } from '../compiler/errors.ts';
import { sourceLines } from '../compiler/lex/source-text.ts';
import type { SourceFile } from '../program.ts';
import { type Location, SourceError } from './errors.ts';
import { type Token, tokenize } from './preprocess/lexer.ts';
import type { Headers } from './preprocess/preprocessor.ts';

/** The files of an application, as the C front end reads them. */
export class Sources {
  private readonly byPath: Map<string, SourceFile>;
  private readonly tokens = new Map<string, Token[]>();

  constructor(files: readonly SourceFile[]) {
    this.byPath = new Map(files.map((file) => [file.path, file]));
  }

  withExtension(extension: string): SourceFile[] {
    return [...this.byPath.values()].filter(({ path }) => path.endsWith(extension));
  }

  /** Of a file that is plain C. */
  tokensOf(file: SourceFile): Token[] {
    const tokens = this.tokens.get(file.path) ?? tokenize(sourceLines(file).join('\n'), startOf(file));
    this.tokens.set(file.path, tokens);
    return tokens;
  }

  /**
   * Finds the headers that files include. Each of `names` gives the language's own header, `builtIn`, followed by the
   * `automatic` headers of the application. Those are read once, however else they are included.
   */
  headerFinder(names: readonly string[], builtIn: Token[], automatic: readonly SourceFile[]): Headers['find'] {
    const directive = (text: string, file: string): Token[] => tokenize(`#${text}`, { file, line: 1 });
    const includes = automatic.flatMap(({ path }) => directive(`include "${path}"`, builtIn[0].at.file));
    return (name, includedFrom) => {
      if (names.includes(name)) return [...builtIn, ...includes];
      const file = this.header(name, includedFrom);
      return file && [...(automatic.includes(file) ? directive('pragma once', file.path) : []), ...this.tokensOf(file)];
    };
  }

  /** Looks beside the file that includes it, and then at the top of the application. */
  private header(name: string, includedFrom: string): SourceFile | undefined {
    const beside = includedFrom.split('/').slice(0, -1);
    for (const segment of name.split('/')) {
      if (segment === '..') beside.pop();
      else if (segment !== '.') beside.push(segment);
    }
    return this.byPath.get(beside.join('/')) ?? this.byPath.get(name);
  }

  /** Runs a part of the build, and turns a fault in the C into a `CompileError` that shows its line. */
  reporting<Result>(build: () => Result): Result {
    try {
      return build();
    } catch (error) {
      if (error instanceof SourceError) throw this.compileError(error.at, error.message);
      // Each kind of nesting has its limit, but typedefs can stack up a type without any.
      if (!(error instanceof RangeError) || this.byPath.size === 0) throw error;
      throw this.compileError(startOf([...this.byPath.values()][0]), 'the program is too large or too deeply nested');
    }
  }

  private compileError({ file: path, line }: Location, message: string): CompileError {
    const file = this.byPath.get(path);
    const sourceLine = (file && sourceLines(file)[line - startOf(file).line]) ?? '';
    return new CompileError(
      { file: path, line, column: Math.max(sourceLine.search(/\S/), 0) + 1, sourceLine },
      message,
    );
  }
}

export function startOf({ path, firstLine = 1 }: SourceFile): Location {
  return { file: path, line: firstLine };
}
