import type { Block } from '../../../extract/model.ts';
import { languageOf } from '../languages/language.ts';
import type { Result } from '../results.ts';
import { edited } from '../sidecars/edits.ts';
import type { Erratum, ForDialect } from '../sidecars/format.ts';
import { ownDialectFirst } from '../sidecars/format.ts';

/** Holds a SYNTAX block against the statement table. */
export async function checkSyntaxBlock(
  block: Block,
  page: string,
  errata: ForDialect<Erratum>[] | undefined,
): Promise<Result> {
  const language = await languageOf(block.dialect);
  const { id, file, line, code } = block;
  const row: Result = { id, file, line, check: 'syntax', verdict: 'pass', expected: '', actual: '', message: '', code };
  const problems = language.checkSyntax(code, page).join('; ');
  for (const { reason, damaged = false, edits, dialect } of ownDialectFirst(errata, block)) {
    if (problems === '' && dialect === block.dialect) {
      return { ...row, verdict: 'fail', message: 'It has an erratum, but is accepted uncorrected.' };
    }
    const after = edits.reduce((text, edit) => edited(text, edit) ?? text, code);
    if (problems === '' || language.checkSyntax(after, page).length > 0) continue;
    const corrections = [{ target: 'code' as const, block: id, line, before: code, after }];
    return {
      ...row,
      verdict: 'erratum',
      message: reason,
      fault: 'page',
      erratum: { reason, damaged, uncorrected: problems, corrections },
    };
  }
  return problems === '' ? row : { ...row, verdict: 'fail', message: `${problems}.`, fault: 'unknown' };
}
