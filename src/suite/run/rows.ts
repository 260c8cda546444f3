import type { Block, StatedResult } from '../../../extract/model.ts';
import { holdsStatements } from '../../../extract/model.ts';
import { type Result, worstOf } from '../results.ts';
import type { Subject } from './examine.ts';
import type { Ruling } from './rulings.ts';

/** A row for each stated result, and one for each other program and fragment, which shares the example's verdict. */
export function rowsOf({ example, blocks }: Subject, rulings: Ruling[]): Result[] {
  const blockOf = (id: string): Block => blocks.find((block) => block.id === id) as Block;
  const row = (
    { id, file, line, code }: Block,
    { check, verdict, actual, message, ...more }: Ruling,
    result?: StatedResult,
  ): Result => ({
    id,
    file,
    line,
    check,
    verdict,
    expected: result?.text ?? '',
    actual,
    message,
    ...more,
    code,
    example: example.id,
  });
  const stated = example.results.map((result, index): Result => {
    const { line, form, channel, variable, exact, variant } = result;
    return {
      ...row(blockOf(result.block), rulings[index], result),
      variant,
      stated: { line, form, channel, variable, exact },
    };
  });
  const shared = worstOf(rulings);
  const others = example.blocks
    .map(blockOf)
    .filter((block) => holdsStatements(block) && !stated.some(({ id }) => id === block.id));
  return [...others.map((block) => row(block, shared, example.results[rulings.indexOf(shared)])), ...stated];
}
