import { sourceLines } from '../compiler/lex/source-text.ts';
import type { SourceFile } from '../program.ts';
import { vocabularyOf } from '../table/table.ts';
import { DIALECTS, type Dialect, dialectOfFile } from './dialect.ts';

const VELY_WORDS = /^\s*(#include\s+"vely\.h"|request-handler\s)/;

/** By the files' extension or, where that says nothing, the version that knows most of their words. */
export function detectDialect(files: readonly SourceFile[]): Dialect {
  const named = files.map(({ path }) => dialectOfFile(path)).find(Boolean);
  if (named) return named;
  const lines = files.flatMap(sourceLines);
  if (lines.some((line) => VELY_WORDS.test(line))) return DIALECTS.vely;
  const words = new Set(lines.flatMap((line) => line.match(/[A-Za-z][\w-]*/g) ?? []));
  const knownTo = (dialect: Dialect): number => {
    const { statements, constants } = vocabularyOf(dialect);
    return [...words].filter((word) => statements.has(word) || constants.has(word)).length;
  };
  const { golf, rimstone, gliimly } = DIALECTS;
  return [golf, rimstone, gliimly].reduce((best, dialect) => (knownTo(dialect) > knownTo(best) ? dialect : best));
}
