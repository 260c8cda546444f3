import { afterAll } from 'vitest';
import { extractSources } from '../../extract/index.ts';
import { Suite } from '../../src/suite/suite.ts';

export const manualOf = (text, file = 'sample.md') => extractSources([{ file, bytes: Buffer.from(text) }]);

let suite: Suite | undefined;
afterAll(() => suite?.close());

/** Runs one page on workers that the tests of a file share. */
export async function runPage(text, options = {}, file = undefined) {
  suite ??= new Suite({ workers: 1 });
  return suite.run(await manualOf(text, file), options);
}

/** Each row as "verdict check". */
export const summaryOf = ({ results }) => results.map(({ verdict, check }) => `${verdict} ${check}`);
